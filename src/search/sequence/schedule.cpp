#include "search/sequence/schedule.hpp"

#include <algorithm>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::search::sequence {
namespace {

// Of the finest cost: a setup that is free and of no use should go.
constexpr double kLeastSetupCost = 1e-8;
// In periods, on each side of a lot that comes or goes.
constexpr int kLoosenedReach = 2;
// In a machine's times. No more is needed to tell that a setup does not fit.
constexpr double kLongestSetup = 2;

bool contains(std::span<const int> links, int link) {
  return std::ranges::find(links, link) != links.end();
}

}  // namespace

Draft::Draft(const Schedule& schedule)
    : schedule_(schedule), runs_(schedule.plant().bucket_count()), is_listed_(runs_.size()) {}

void Draft::clear() {
  for (const int bucket : buckets_) is_listed_[bucket] = 0;
  buckets_.clear();
}

std::vector<int>& Draft::runs(int bucket) {
  if (std::exchange(is_listed_[bucket], 1) == 0) {
    buckets_.push_back(bucket);
    runs_[bucket].clear();
    schedule_.append_runs(bucket, runs_[bucket]);
  }
  return runs_[bucket];
}

Schedule::Schedule(const Plant& plant, const Quantities::Penalties& penalties, Random& random)
    : plant_(plant), quantities_(plant), buckets_(plant.bucket_count()) {
  for (const Link& link : plant.instance.links) has_link_.push_back(link.price() == 0 ? 1 : 0);
  quantities_.reprice(penalties, random);
  for (int bucket = 0; bucket < plant.bucket_count(); ++bucket) {
    buckets_[bucket].mounted = plant.machines[plant.machine_of(bucket)].initial_link;
    allow_lots(bucket);
  }
  quantities_.reprice(penalties, random);
}

bool Schedule::breaks_a_limit() const {
  return quantities_.has(Quantities::kLate) || quantities_.has(Quantities::kOverload) ||
         quantities_.has(Quantities::kOverstock);
}

double Schedule::carried_quantity(int bucket) const {
  const int link = mounted(bucket);
  if (link == kUnmounted) return 0;
  const double quantity = quantities_.quantity(link, plant_.period_of(bucket));
  if (quantity == 0 || !contains(setups(bucket), link)) return quantity;
  const Link& own = plant_.link(link);
  return std::max(quantity - lot_at_least(own, own.min_lot), 0.0);
}

void Schedule::append_runs(int bucket, std::vector<int>& runs) const {
  const Bucket& own = buckets_[bucket];
  if (own.mounted != kUnmounted) {
    const bool is_needed =
        contains(plant_.firm_links(bucket), own.mounted) && !contains(own.setups, own.mounted);
    if (is_needed || carried_quantity(bucket) > 0) runs.push_back(own.mounted);
  }
  runs.insert(runs.end(), own.setups.begin(), own.setups.end());
}

bool Schedule::is_set_up(int link, int period) const {
  return contains(setups(plant_.bucket_of(link, period)), link);
}

bool Schedule::may_run(int link, int period) const {
  return is_set_up(link, period) || mounted(plant_.bucket_of(link, period)) == link;
}

bool Schedule::is_usable(int link, int period) const {
  return link != kUnmounted && has_link(link) && is_open(plant_.link(link), period);
}

void Schedule::set_link(int link, bool is_held) {
  if (has_link(link) == is_held) return;
  has_link_[link] = is_held ? 1 : 0;
  toggled_links_.push_back(link);
  for (int t = 0; t < plant_.periods && mounted(plant_.bucket_of(link, t)) == link; ++t) {
    if (is_usable(link, t)) {
      quantities_.allow(link, t, false);
    } else {
      quantities_.forbid(link, t);
    }
  }
}

int Schedule::last_of(int bucket) const {
  if (!plant_.machines[plant_.machine_of(bucket)].keeps_setup) return kUnmounted;
  return setups(bucket).empty() ? mounted(bucket) : setups(bucket).back();
}

// Of two setups for one link, the later stays, since the machine may carry it on.
bool Schedule::rewrite(int bucket, int mounted, std::span<const int> runs) {
  const int t = plant_.period_of(bucket);
  const int j = plant_.machine_of(bucket);
  if (saved_count_ == saved_.size()) saved_.emplace_back();
  Bucket& next = saved_[saved_count_].bucket;
  next.setups.clear();
  next.mounted = mounted;
  next.effort = {};
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const bool is_carried = next.setups.empty() && runs[k] == mounted;
    if (!is_carried && !contains(runs.subspan(k + 1), runs[k])) next.setups.push_back(runs[k]);
  }
  Bucket& own = buckets_[bucket];
  work_ += 2 + std::ssize(runs) / 2;
  for (const int link : plant_.firm_links(bucket)) {
    if (link != mounted && !contains(next.setups, link)) return false;
  }
  if (next.mounted == own.mounted && next.setups == own.setups) return true;
  const double longest =
      kLongestSetup * (most_time(plant_.instance.machines[j], t) + plant_.machines[j].typical);
  int before = mounted;
  for (const int link : next.setups) {
    if (!is_usable(link, t)) return false;
    const SetupEffort effort = plant_.setup(before, link, t);
    next.effort.time += std::min(effort.time, longest);
    next.effort.cost += effort.cost + kLeastSetupCost * plant_.fine_cost;
    before = link;
  }
  setup_cost_ += next.effort.cost - own.effort.cost;
  std::swap(own, next);
  saved_[saved_count_++].index = bucket;
  return true;
}

bool Schedule::apply(Draft& draft) {
  const std::size_t first_change = saved_count_;
  std::vector<int>& listed = draft.buckets();
  std::ranges::sort(listed);
  int done = -1;
  for (const int first : listed) {
    if (first <= done) continue;
    if (!rewrite(first, mounted(first), draft.runs(first))) return false;
    // What the machine carries has changed, as far as the next setup.
    for (done = first; plant_.period_of(done + 1) > 0 && mounted(done + 1) != last_of(done);
         ++done) {
      const int next = done + 1;
      scratch_runs_.clear();
      if (!draft.has(next)) append_runs(next, scratch_runs_);
      if (!rewrite(next, last_of(done), draft.has(next) ? draft.runs(next) : scratch_runs_))
        return false;
    }
  }
  for (std::size_t k = first_change; k < saved_count_; ++k) update_lots(saved_[k]);
  for (std::size_t k = first_change; k < saved_count_; ++k)
    quantities_.set_setup_time(saved_[k].index, setup_time(saved_[k].index));
  return true;
}

void Schedule::allow_lots(int bucket) {
  const Bucket& own = buckets_[bucket];
  const int t = plant_.period_of(bucket);
  if (is_usable(own.mounted, t) && !contains(own.setups, own.mounted))
    quantities_.allow(own.mounted, t, false);
  for (const int link : own.setups) quantities_.allow(link, t, true);
}

void Schedule::update_lots(const SavedBucket& before) {
  const Bucket& old = before.bucket;
  const Bucket& own = buckets_[before.index];
  const int t = plant_.period_of(before.index);
  const bool has_pins = plant_.has_pins();
  const auto each_only_in = [&](const Bucket& one, const Bucket& other, const auto& visit) {
    const auto consider = [&](int link) {
      if (link != kUnmounted && link != other.mounted && !contains(other.setups, link)) visit(link);
    };
    consider(one.mounted);
    for (const int link : one.setups) consider(link);
  };
  const auto loosen_near = [&](int link) {
    if (has_pins) loosen(plant_.link(link).item, t - kLoosenedReach, t + kLoosenedReach);
  };
  each_only_in(old, own, [&](int link) {
    quantities_.forbid(link, t);
    loosen_near(link);
  });
  allow_lots(before.index);
  if (has_pins) each_only_in(own, old, loosen_near);
  work_ += std::ssize(own.setups);
}

void Schedule::loosen(int item, int first, int last) {
  first = std::max(first, 0);
  last = std::min(last, plant_.periods - 1);
  for (int t = first; plant_.instance.storage && t <= last; ++t) quantities_.lift_cap(item, t);
  quantities_.free_sales(item);
  if (!plant_.has_multiples) return;
  for (const int link : plant_.items[item].links) {
    if (has_link(link) && quantities_.is_rounded(link)) allow_runs(link, first, last);
  }
}

void Schedule::allow_runs(int link, int first, int last) {
  for (int t = first; t <= last; ++t) {
    if (may_run(link, t) && is_usable(link, t)) quantities_.allow(link, t, is_set_up(link, t));
  }
}

void Schedule::round_from(double share, Random& random) {
  const double before = quantities_.least_rounded();
  if (!plant_.has_multiples || share == before) return;
  const Mark start = mark();
  std::vector<int> changed;
  for (int link = 0; link < plant_.instance.link_count(); ++link) {
    const Link& own = plant_.link(link);
    const double typical = plant_.items[own.item].typical;
    if ((multiple_of(own) > before * typical) != (multiple_of(own) > share * typical))
      changed.push_back(link);
  }
  quantities_.round_from(share);
  for (const int link : changed) {
    allow_runs(link, 0, plant_.periods - 1);
    quantities_.free_sales(plant_.link(link).item);
  }
  if (settle(kUnlimited, random)) return commit();
  quantities_.round_from(before);
  undo(start);
}

Schedule::Mark Schedule::mark() {
  return {quantities_.mark(), saved_count_, toggled_links_.size(), setup_cost_};
}

void Schedule::undo(const Mark& mark) {
  quantities_.undo(mark.quantities);
  while (saved_count_ > mark.buckets) {
    SavedBucket& saved = saved_[--saved_count_];
    std::swap(buckets_[saved.index], saved.bucket);
  }
  for (; toggled_links_.size() > mark.links; toggled_links_.pop_back())
    has_link_[toggled_links_.back()] ^= 1U;
  setup_cost_ = mark.setup_cost;
}

void Schedule::commit() {
  quantities_.commit();
  saved_count_ = 0;
  toggled_links_.clear();
}

}  // namespace flexlot::search::sequence
