// The second stage: plans for single scenarios, once the links are bought.
#pragma once

#include <optional>
#include <vector>

#include "hedge/crew.hpp"
#include "hedge/problem.hpp"

namespace flexlot::hedging {

/// The options for a solve of any plant within the allowance. Each `turn` has its own random
/// choices.
SolveOptions options_within(const Allowance& allowance, Crew& crew, int threads, int turn);

/// About the least time in which one scenario gets a plan that says something of its links.
double fair_seconds(const Problem& problem);

class Recourse {
 public:
  /// The crew must outlive it.
  Recourse(const Problem& problem, const LinkSet& links, Crew& crew);

  /// Plans the forecast, for scenarios to start from that have too little time to start afresh.
  void sketch(const Allowance& allowance);

  struct Wish {
    /// A plan of an earlier call, or null. The result is no worse.
    const Plan* start = nullptr;
    bool wants_bound = false;
    int turn = 0;
  };

  /// On one thread. The plan's bound holds for these links, and it names none of them as new.
  Plan plan(const Scenario& scenario, const Allowance& allowance, const Wish& wish) const;

 private:
  Instance plant_;
  Crew& crew_;
  double setups_;
  bool is_linear_;
  std::optional<std::vector<Lot>> sketch_;
};

/// Is called on any thread, with the index of a scenario and of a set.
using Turn = std::function<void(int scenario, int set, const Recourse&, const Allowance&)>;

/// Gives each set the same time on each of so many scenarios. If the time runs out, the last
/// scenarios are left out for all sets alike. `are_afresh` says that no plans are known yet.
void plan_side_by_side(const Problem& problem, Crew& crew, const std::vector<LinkSet>& sets,
                       int scenarios, bool are_afresh, const Allowance& allowance,
                       const Turn& turn);

}  // namespace flexlot::hedging
