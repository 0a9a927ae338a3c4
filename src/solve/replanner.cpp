#include "solve/replanner.hpp"

#include <algorithm>
#include <cmath>

#include "flexlot/check.hpp"
#include "mip/branch_and_cut.hpp"

namespace flexlot {
namespace {

// In seconds, or in work.
constexpr double kLongestReplanning = 0.35;
// The number of free setups settles where four rounds in five are solved in time.
constexpr double kFirstFreeSetups = 40;
constexpr double kGrowth = 1.05;
constexpr double kShrinkage = 0.82;
constexpr int kShortestWindow = 5;
constexpr int kLongestWindow = 15;
constexpr int kMostItemPeriodsToReplan = 1500;
// Of the time at most, and of the rounds.
constexpr double kRelaxationShare = 0.4;
constexpr double kGuidedShare = 0.45;
// Links of one item are drawn together this many times as often as links of one machine.
constexpr int kItemAffinity = 4;

std::vector<int> links_in_hand(const Instance& instance, const std::vector<Lot>& lots) {
  std::vector<int> links = check(instance, lots).new_links;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (instance.links[k].installed) links.push_back(k);
  }
  return links;
}

// Marks `count` of the links, which hang together by item or by machine.
std::vector<bool> draw_neighbours(const Instance& instance, std::vector<int> links, int count,
                                  Random& random) {
  std::vector<bool> is_drawn(instance.links.size());
  std::vector<bool> has_item(instance.items.size());
  std::vector<bool> has_machine(instance.machines.size());
  for (; count > 0 && !links.empty(); --count) {
    std::vector<int> near;
    for (const int k : links) {
      const Link& link = instance.links[k];
      const int copies =
          (has_item[link.item] ? kItemAffinity : 0) + (has_machine[link.machine] ? 1 : 0);
      near.insert(near.end(), copies, k);
    }
    const int k = random.one_of(near.empty() ? links : near);
    is_drawn[k] = has_item[instance.links[k].item] = has_machine[instance.links[k].machine] = true;
    std::erase(links, k);
  }
  return is_drawn;
}

// Returns whether the best plan of the formulation was found.
bool replan(Incumbent& incumbent, const Allowance& allowance, const mip::Formulation& formulation,
            const std::vector<Lot>& start, std::uint64_t seed) {
  const Allowance round = allowance.at_most(kLongestReplanning);
  double bound = 0;
  const mip::MipOutcome outcome =
      mip::branch_and_cut(formulation, {.allowance = round,
                                        .wait_until = allowance.deadline,
                                        .seed = seed,
                                        .tactics = mip::Tactics::kOnlyBranch,
                                        .start = start,
                                        .on_bound = [&](double proven) { bound = proven; }});
  if (outcome.lots) incumbent.offer(*outcome.lots);
  return incumbent.cost() <= bound * (1 + kOptimalGap);
}

// For each link, a row of periods: the setups to decide anew.
using Neighbourhood = std::vector<bool>;

Neighbourhood neighbours_in_window(const Instance& instance, const std::vector<int>& links,
                                   double setups, Random& random) {
  const int periods = instance.period_count();
  const bool is_all_free = setups >= static_cast<double>(links.size()) * periods;
  const int window = kShortestWindow + random.below(kLongestWindow - kShortestWindow + 1);
  const int length = is_all_free ? periods : std::min(window, periods);
  const int first = std::clamp(random.below(periods) - length / 2, 0, periods - length);
  const std::vector<bool> is_drawn =
      draw_neighbours(instance, links, std::max(random.round(setups / length), 2), random);
  Neighbourhood is_free(instance.links.size() * periods);
  for (const int k : links) std::fill_n(is_free.begin() + k * periods + first, length, is_drawn[k]);
  return is_free;
}

// As many of the disputed setups as are wanted, from the periods nearest to one that is drawn.
Neighbourhood disputes_in_window(const Instance& instance, const std::vector<int>& links,
                                 const std::vector<bool>& is_disputed, double setups,
                                 Random& random) {
  const int periods = instance.period_count();
  const double middle = random.between(-1, periods);
  std::vector<std::pair<double, int>> by_distance;
  for (const int k : links) {
    for (int t = 0; t < periods; ++t) {
      if (is_disputed[k * periods + t])
        by_distance.emplace_back(std::abs(t - middle) + random.fraction(), k * periods + t);
    }
  }
  std::ranges::sort(by_distance);
  by_distance.resize(std::min(by_distance.size(), static_cast<std::size_t>(setups)));
  Neighbourhood is_free(is_disputed.size());
  for (const auto& [distance, place] : by_distance) is_free[place] = true;
  return is_free;
}

// The relaxation is weak where setups depend on the order.
std::optional<mip::SetupGuide> relax(const Instance& instance, const std::vector<Lot>& start,
                                     const Deadline& deadline) {
  if (!instance.changeovers.empty()) return std::nullopt;
  std::vector<bool> is_in_hand(instance.links.size());
  for (const int k : links_in_hand(instance, start)) is_in_hand[k] = true;
  const auto is_free = [&](int link, int /*period*/) { return is_in_hand[link]; };
  mip::SetupGuide guide(instance, mip::Formulation(instance, start, is_free), deadline);
  return guide.is_solved() ? std::optional(std::move(guide)) : std::nullopt;
}

}  // namespace

Replanner::Replanner(const Instance& instance, Random random, const Deadline& end)
    : instance_(instance),
      random_(random),
      relaxed_by_(end.share(kRelaxationShare)),
      free_setups_{kFirstFreeSetups, kFirstFreeSetups} {}

bool Replanner::suits(const Instance& instance) {
  return instance.item_count() * instance.period_count() <= kMostItemPeriodsToReplan;
}

bool Replanner::improve(Incumbent& incumbent, const Allowance& allowance) {
  const int periods = instance_.period_count();
  for (int round = 1; round * kLongestReplanning <= allowance.work.value_or(kUnlimited); ++round) {
    if (allowance.deadline.has_passed() || !incumbent.can_be_improved()) return false;
    const std::vector<Lot> start = incumbent.lots();
    const std::vector<int> links = links_in_hand(instance_, start);
    if (!relaxed_links_) {
      relaxed_links_ = links;
      if (auto guide = relax(instance_, start, relaxed_by_)) guide_.emplace(std::move(*guide));
    }
    // The other thread may have found a plan on other links.
    const bool is_guided = guide_ && links == relaxed_links_ && random_.chance(kGuidedShare);
    double& setups = free_setups_[is_guided ? 1 : 0];
    const Neighbourhood is_free =
        is_guided
            ? disputes_in_window(instance_, links, guide_->disputed_setups(start), setups, random_)
            : neighbours_in_window(instance_, links, setups, random_);
    mip::Formulation formulation(
        instance_, start, [&](int link, int period) { return is_free[link * periods + period]; });
    formulation.tighten();
    const bool is_solved = replan(incumbent, allowance, formulation, start, random_.bits());
    if (is_solved && !is_guided && setups >= static_cast<double>(links.size()) * periods)
      return true;
    setups *= is_solved ? kGrowth : kShrinkage;
  }
  return false;
}

}  // namespace flexlot
