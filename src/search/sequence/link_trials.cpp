#include "search/sequence/link_trials.hpp"

#include <algorithm>
#include <cmath>

#include "model/budget.hpp"
#include "model/deadline.hpp"

namespace flexlot::search::sequence {
namespace {

// One setup serves several periods' demand.
constexpr double kSetupShareInPromise = 0.3;
// At most, in square roots of the number of candidates.
constexpr double kGuidedDraws = 2;
constexpr double kChanceOfTakingOver = 0.3;
// In work, the first for each link-period in focus. Each round is twice as long as the last.
constexpr double kFirstRound = 40;
constexpr double kLongestRound = 4e5;
// A trial ends if this many times its last round's gain would not be enough.
constexpr double kHope = 1.2;
constexpr double kWorkPerFailedDraw = 100;

}  // namespace

int LinkTrials::run_count(int link) const {
  int count = 0;
  for (int t = 0; t < plant_.periods; ++t)
    count += schedule_.is_set_up(link, t) || schedule_.quantities().quantity(link, t) > 0 ? 1 : 0;
  return count;
}

// At today's prices: what a typical demand made on the link would save in each period.
double LinkTrials::promise(int link) const {
  const Link& own = plant_.link(link);
  const Quantities& quantities = schedule_.quantities();
  double sum = 0;
  for (int t = 0; t < plant_.periods; ++t) {
    const double time_price = quantities.time_price(plant_.bucket(own.machine, t));
    const double margin =
        quantities.item_price(own.item, t) - own.unit_cost[t] - own.unit_time[t] * time_price;
    if (is_open(own, t))
      sum +=
          std::max(margin * plant_.items[own.item].typical -
                       kSetupShareInPromise * (own.setup_cost[t] + own.setup_time[t] * time_price),
                   0.0);
  }
  return sum / std::sqrt(own.price());
}

// The most promising of a few that are not held.
int LinkTrials::choose_candidate(double budget) {
  const double share = random_.fraction();
  const int draws =
      1 + static_cast<int>(share * share * kGuidedDraws * std::sqrt(plant_.candidates.size()));
  int best = kNoLink;
  double most = -1;
  for (int draw = 0; draw < draws; ++draw) {
    const int link = random_.one_of(plant_.candidates);
    if (schedule_.has_link(link) || plant_.link(link).price() > budget ||
        std::ranges::count(opened_, link) > 0)
      continue;
    if (const double gain = promise(link); gain > most) {
      most = gain;
      best = link;
    }
  }
  return best;
}

bool LinkTrials::choose_change() {
  opened_.clear();
  dropped_.clear();
  double left = spending_limit(plant_.instance.budget);
  const int wanted = choose_candidate(left);
  if (wanted == kNoLink) return false;
  opened_.push_back(wanted);
  left -= plant_.link(wanted).price();
  std::vector<int> held;
  for (const int link : plant_.candidates) {
    if (!schedule_.has_link(link)) continue;
    const bool is_used = run_count(link) > 0;
    (is_used ? held : dropped_).push_back(link);
    if (is_used) left -= plant_.link(link).price();
  }
  const auto rank = [&](int link) {
    const bool is_rival = plant_.link(link).item == plant_.link(wanted).item;
    return is_rival ? 0 : run_count(link) / plant_.link(link).price();
  };
  while (left < 0 && !held.empty()) {
    int gone = random_.one_of(held);
    for (int rivals = random_.below(2 + static_cast<int>(held.size()) / 3); rivals > 0; --rivals) {
      if (const int other = random_.one_of(held); rank(other) < rank(gone)) gone = other;
    }
    std::erase(held, gone);
    dropped_.push_back(gone);
    left += plant_.link(gone).price();
  }
  for (int more = 0; more < 2 && !dropped_.empty(); ++more) {
    const int link = choose_candidate(left);
    if (link == kNoLink) continue;
    opened_.push_back(link);
    left -= plant_.link(link).price();
  }
  return true;
}

// The runs of a dropped link go to the item's others, and a new link may take over those of one.
bool LinkTrials::force_change() {
  Proposal& move = walker_.proposal();
  move.draft.clear();
  const auto hand_over = [&](int from, int to) {
    for (int t = 0; t < plant_.periods; ++t) {
      if (schedule_.may_run(from, t) && move.remove({from, t}) && to != kNoLink &&
          !move.has_run({to, t}))
        move.insert({to, t});
    }
  };
  for (const int link : dropped_) {
    for (int t = 0; t < plant_.periods; ++t) move.runs_at({link, t});
  }
  for (const int link : opened_) schedule_.set_link(link, true);
  for (const int link : dropped_) schedule_.set_link(link, false);
  for (const int link : dropped_) hand_over(link, move.other_link_of_item(link));
  for (const int link : opened_) {
    const int other = move.other_link_of_item(link);
    if (other != kNoLink && random_.chance(kChanceOfTakingOver)) hand_over(other, link);
  }
  return schedule_.apply(move.draft) && schedule_.settle(kUnlimited, random_);
}

void LinkTrials::focus_on_change() {
  focus_.clear();
  const auto add = [&](const std::vector<int>& links) {
    for (const int link : links) {
      if (schedule_.has_link(link)) focus_.push_back(link);
    }
  };
  for (const std::vector<int>* changed : {&opened_, &dropped_}) {
    for (const int link : *changed) {
      const std::vector<int>& of_item = plant_.items[plant_.link(link).item].links;
      add(of_item);
      for (const int near : of_item) {
        if (near == link || schedule_.has_link(near))
          add(plant_.machines[plant_.link(near).machine].links);
      }
    }
  }
}

bool LinkTrials::walk_until_below(double limit, double temperature) {
  double last = schedule_.cost();
  const double first_round = kFirstRound * static_cast<double>(focus_.size()) * plant_.periods;
  for (double round = std::min(first_round, kLongestRound); round <= kLongestRound; round *= 2) {
    walker_.walk({focus_, 0, plant_.periods}, round, temperature, true);
    const double now = schedule_.cost();
    if (now <= limit) return run_count(opened_.front()) > 0 || std::ssize(opened_) > 1;
    if (now - kHope * (last - now) > limit) return false;
    last = now;
  }
  return false;
}

void LinkTrials::try_change(double temperature) {
  if (!choose_change()) return walker_.walk({}, kWorkPerFailedDraw, temperature, false);
  const double limit = schedule_.cost() - temperature * std::log(1 - random_.fraction());
  const Schedule::Mark mark = schedule_.mark();
  const bool is_forced = force_change();
  if (is_forced) focus_on_change();
  if (is_forced && walk_until_below(limit, temperature)) {
    schedule_.commit();
  } else {
    schedule_.undo(mark);
  }
}

}  // namespace flexlot::search::sequence
