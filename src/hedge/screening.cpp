#include "hedge/screening.hpp"

#include <algorithm>
#include <cmath>

#include "hedge/flow_state.hpp"
#include "model/budget.hpp"
#include "model/in_parallel.hpp"
#include "model/link_table.hpp"

namespace flexlot::hedging {
namespace {

constexpr int kGreedyTrials = 3;
constexpr int kCoolingsPerThread = 2;
// For each link that is bought, and each candidate for its place.
constexpr double kTrialsPerChoice = 12;
// In the median rise of a trial.
constexpr double kFirstHeat = 0.03;
constexpr double kLastHeat = 0.002;
constexpr int kTrialsToMeasure = 15;
constexpr int kAcceptsPerGuide = 4;
constexpr double kLeastGain = 1e-9;

class LinkAnnealer {
 public:
  LinkAnnealer(const Problem& problem, const FlowModel& model, double budget, Random random)
      : plant_(problem.plant),
        table_(plant_),
        candidates_(problem.candidates()),
        budget_(spending_limit(budget)),
        state_(plant_, model),
        random_(random) {
    std::erase_if(candidates_, [&](int k) { return price(k) > budget_; });
  }

  std::optional<ScreenedSet> run(const LinkSet& start, const Allowance& allowance) {
    allowance_ = allowance;
    if (!state_.try_change({start}, kUnlimited, random_, allowance.deadline)) return std::nullopt;
    state_.accept();
    buy_greedily();
    ScreenedSet best{state_.links(), state_.cost()};
    if (!best.links.empty()) cool(best);
    return best;
  }

  std::optional<ScreenedSet> buy_until_flat(double share, const Allowance& allowance) {
    allowance_ = allowance;
    if (!state_.try_change({}, kUnlimited, random_, allowance.deadline)) return std::nullopt;
    state_.accept();
    const auto rise = state_.try_change({candidates_}, kUnlimited, random_, allowance.deadline);
    if (!rise) return std::nullopt;
    buy_greedily(state_.cost() + (1 - share) * *rise);
    return ScreenedSet{state_.links(), state_.cost()};
  }

 private:
  double price(int link) const { return plant_.links[link].price(); }

  bool is_over() const {
    return allowance_.deadline.has_passed() ||
           state_.work() >= allowance_.work.value_or(kUnlimited);
  }

  void renew_guide() {
    promises_ = state_.promises();
    flows_ = state_.flows();
    for (const int k : candidates_) {
      promises_[k] /= price(k);
      flows_[k] /= price(k);
    }
  }

  void buy_greedily(double enough = 0) {
    for (std::vector<int> open = candidates_; state_.cost() > enough;) {
      renew_guide();
      const double left = budget_ - state_.spent();
      std::erase_if(open, [&](int k) { return state_.has(k) || price(k) > left; });
      std::ranges::stable_sort(open, std::greater(), [&](int k) { return promises_[k]; });
      if (open.empty() || promises_[open[0]] == 0 || allowance_.deadline.has_passed()) return;
      std::pair<double, int> best = {0, open[0]};
      for (int rank = 0;
           rank < std::min<std::ptrdiff_t>(kGreedyTrials, std::ssize(open)) && !is_over(); ++rank) {
        const int k = open[rank];
        const auto rise = state_.try_change({{k}}, kUnlimited, random_, allowance_.deadline);
        best = std::min(best, {rise.value_or(0) / price(k), k});
      }
      if (!state_.try_change({{best.second}}, kUnlimited, random_, allowance_.deadline)) return;
      state_.accept();
    }
  }

  bool is_for_sale(int link, const LinkChange& change) const {
    return link != kNoLink && price(link) > 0 && price(link) <= budget_ && !state_.has(link) &&
           std::ranges::count(change.added, link) == 0;
  }

  // The most promising of a few that `draw` gives, or kNoLink.
  template <typename Draw>
  int promising(const LinkChange& change, int most_draws, const Draw& draw) {
    int best = kNoLink;
    for (int draws = 1 + random_.below(most_draws); draws > 0; --draws) {
      const int k = draw();
      if (is_for_sale(k, change) && (best == kNoLink || promises_[k] > promises_[best])) best = k;
    }
    return best;
  }

  int any_bought() {
    const int one = random_.one_of(state_.links());
    const int other = random_.one_of(state_.links());
    return random_.chance(0.5) && flows_[other] < flows_[one] ? other : one;
  }

  // Moves one end of a link, passes machines on among links, or buys another.
  LinkChange first_step() {
    LinkChange change{.dropped = {any_bought()}};
    const Link& old = plant_.links[change.dropped[0]];
    const auto add = [&](int link) {
      if (is_for_sale(link, change)) change.added.push_back(link);
    };
    const int kind = random_.below(5);
    if (kind == 0) {
      add(promising(change, 4,
                    [&] { return table_.find(old.item, random_.below(plant_.machine_count())); }));
    } else if (kind == 1) {
      add(promising(change, 8,
                    [&] { return table_.find(random_.below(plant_.item_count()), old.machine); }));
    } else if (kind < 4) {
      // Passing the machines on among two links splits or joins chains. Among three, it can keep
      // a chain whole and change its order.
      while (std::ssize(change.dropped) < kind) {
        const int other = random_.one_of(state_.links());
        if (std::ranges::count(change.dropped, other) > 0) break;
        change.dropped.push_back(other);
      }
      for (std::size_t k = 0; k < change.dropped.size(); ++k) {
        const int next = change.dropped[(k + 1) % change.dropped.size()];
        add(table_.find(plant_.links[change.dropped[k]].item, plant_.links[next].machine));
      }
    }
    if (change.added.size() == change.dropped.size()) return change;
    change = {};
    add(promising(change, 40, [&] { return random_.one_of(candidates_); }));
    return change;
  }

  // Drops more until the change fits the budget, and then spends what is left.
  LinkChange propose() {
    LinkChange change = first_step();
    double left = budget_ - state_.spent() - spent_on(plant_, change.added) +
                  spent_on(plant_, change.dropped);
    while (left < 0) {
      if (change.dropped.size() == state_.links().size()) return {};
      const int k = any_bought();
      if (std::ranges::count(change.dropped, k) > 0) continue;
      change.dropped.push_back(k);
      left += price(k);
    }
    for (;;) {
      const int k = promising(change, 40, [&] {
        const int link = random_.one_of(candidates_);
        return price(link) <= left ? link : kNoLink;
      });
      if (k == kNoLink) return change;
      change.added.push_back(k);
      left -= price(k);
    }
  }

  double usual_rise() {
    std::vector<double> rises = {0};
    for (int trial = 0; trial < kTrialsToMeasure && !is_over(); ++trial) {
      if (const auto rise = state_.try_change(propose(), kUnlimited, random_, allowance_.deadline))
        rises.push_back(std::abs(*rise));
    }
    std::ranges::sort(rises);
    return rises[rises.size() / 2];
  }

  void cool(ScreenedSet& best) {
    renew_guide();
    const double rise = usual_rise();
    const double trials =
        kTrialsPerChoice * static_cast<double>(best.links.size() * candidates_.size());
    const double seconds = allowance_.deadline.seconds_left();
    int accepted = 0;
    for (int trial = 0; trial < trials && !is_over(); ++trial) {
      const double by_time =
          std::isinf(seconds) ? 0 : 1 - allowance_.deadline.seconds_left() / seconds;
      const double done =
          std::max({trial / trials, by_time, state_.work() / allowance_.work.value_or(kUnlimited)});
      const double heat = rise * kFirstHeat * std::pow(kLastHeat / kFirstHeat, done);
      const double limit = -heat * std::log(1 - random_.fraction());
      const LinkChange change = propose();
      if (change.added.empty()) continue;
      if (state_.try_change(change, limit, random_, allowance_.deadline).value_or(kUnlimited) >
          limit)
        continue;
      state_.accept();
      if (++accepted % kAcceptsPerGuide == 0) renew_guide();
      if (state_.cost() < best.cost * (1 - kLeastGain)) best = {state_.links(), state_.cost()};
    }
  }

  const Instance& plant_;
  LinkTable table_;
  LinkSet candidates_;
  double budget_;
  FlowState state_;
  Random random_;
  Allowance allowance_;
  // For each link, over its price.
  std::vector<double> promises_;
  std::vector<double> flows_;
};

}  // namespace

std::vector<ScreenedSet> screen_links(const Problem& problem, const FlowModel& model,
                                      const Screening& screening, const Allowance& allowance) {
  if (model.cases().empty()) return {};
  const int threads = screening.threads;
  std::vector<std::optional<ScreenedSet>> found(threads * kCoolingsPerThread);
  in_parallel(threads, [&](int thread) {
    for (int turn = 0; turn < kCoolingsPerThread; ++turn) {
      const int cooling = turn * threads + thread;
      const Allowance own = {allowance.deadline.share(1.0 / (kCoolingsPerThread - turn)),
                             allowance.share(1.0 / kCoolingsPerThread).work};
      found[cooling] =
          LinkAnnealer(problem, model, screening.budget, Random(screening.seed, cooling))
              .run(screening.starts[cooling % screening.starts.size()], own);
    }
  });
  std::vector<ScreenedSet> sets;
  for (std::optional<ScreenedSet>& set : found) {
    if (set && std::ranges::count(sets, set->links, &ScreenedSet::links) == 0)
      sets.push_back(std::move(*set));
  }
  std::ranges::stable_sort(sets, {}, &ScreenedSet::cost);
  return sets;
}

std::optional<ScreenedSet> buy_until_flat(const Problem& problem, const FlowModel& model,
                                          double share, const Allowance& allowance) {
  if (model.cases().empty()) return std::nullopt;
  return LinkAnnealer(problem, model, problem.plant.budget, Random(0))
      .buy_until_flat(share, allowance);
}

}  // namespace flexlot::hedging
