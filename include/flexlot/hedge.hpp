/// @file
/// Choosing links before demand is known. Lots are planned after, so each scenario has its own
/// plan.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/check.hpp"
#include "flexlot/error.hpp"
#include "flexlot/export.hpp"
#include "flexlot/frontier.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/solve.hpp"

namespace flexlot {

inline constexpr double kDefaultHedgeTime = 60;

/// How to draw scenarios, for an instance that lists none.
struct Draws {
  /// Replaces every item's forecast error: 0.25 for 25%.
  std::optional<double> forecast_error;
  /// How many. 0: from 20 to 200, by the plant's size and the time.
  int scenarios = 0;
};

struct HedgeOptions {
  Draws draws;
  /// Seconds for the choice, its proof and the comparison. Absent: 60, or no limit if there is a
  /// work limit.
  std::optional<double> time_limit;
  /// These three are as in SolveOptions. The seed also decides the draws.
  std::optional<double> work_limit;
  int threads = 0;
  std::uint64_t seed = 1;

  // These are called only on the thread that calls hedge().

  /// With a few words on what is being done, and the expected cost and its bound so far.
  std::function<void(std::string_view stage, const Progress&)> on_progress;
  WarningHandler on_warning;
  /// Polled often. Once it returns true, hedge() soon returns what it has.
  std::function<bool()> should_stop;
};

struct ScenarioPlan {
  /// The weights of a hedge's scenarios add up to 1.
  Scenario scenario;
  /// For in_scenario() of the instance. It uses no other new links than the hedge's.
  Plan plan;
};

/// A mean, and its standard error. That is 0 over listed scenarios, which are no sample.
struct Estimate {
  double mean = 0;
  double standard_error = 0;

  /// Whether it is within two standard errors of 0.
  bool is_within_noise() const { return mean * mean <= 4 * standard_error * standard_error; }
};

/// How one set of links fares over the futures of a HedgeComparison.
struct ComparisonRow {
  /// "chosen"; "forecast", for the links that solve() buys; or a standard design.
  std::string name;
  /// Indexes into Instance::links, and what all of them cost.
  std::vector<int> links;
  double spent = 0;
  /// In each future. Absent where no plan was found.
  std::vector<std::optional<double>> costs;
  /// The weight of those futures. Unless it is 0, the rest are absent.
  double without_plan = 0;
  std::optional<Estimate> cost;
  /// Its cost less that of the chosen links, future by future.
  std::optional<Estimate> over_chosen;
  /// The mean cost over the dearest tenth of its futures.
  std::optional<double> worst_tenth;
  /// The share of all demand that is met in its own period.
  std::optional<double> on_time;
};

/// Sets of links on the same futures, with the same effort for each. The futures are the listed
/// scenarios, or else fresh draws that the choice never saw.
struct HedgeComparison {
  /// Of each future. They add up to 1.
  std::vector<double> weights;
  /// How many more are left out, because no row had a plan for them.
  int left_out = 0;
  /// The chosen links come first. Empty if no time was left to compare.
  std::vector<ComparisonRow> rows;

  /// Null if there is no such row.
  FLEXLOT_API const ComparisonRow* row(std::string_view name) const;
};

/// What the use of a link rises with, from scenario to scenario.
enum class Threat {
  kNone,       ///< Nothing stands out.
  kDemand,     ///< The demand for its own item.
  kLoad,       ///< The demand for all the items of a machine on which its item is installed.
  kBreakdown,  ///< The loss of time on such a machine.
};

/// "none", "demand", "load" or "breakdown".
FLEXLOT_API std::string_view to_string(Threat threat);

/// What one new link does, over the scenarios.
struct LinkService {
  int link = 0;  ///< Index into Instance::links.
  /// In how many it is used, and their weight.
  int scenarios = 0;
  double weight = 0;
  /// What it makes on average, and the index of the scenario in which it makes most.
  double mean_quantity = 0;
  int busiest_scenario = 0;
  Threat threat = Threat::kNone;
  /// Index into Instance::machines, for a load or a breakdown.
  std::optional<int> machine;
};

/// One set of links, and a plan for each scenario. Unless is_valid(), it has neither.
struct Hedge {
  /// Of the whole: optimal means that no links give a lower expected cost over these scenarios.
  Status status = Status::kUnknown;
  /// Why there are no plans, when there are none.
  std::string reason;
  /// Indexes into Instance::links, ascending: the candidates that some scenario uses.
  std::vector<int> new_links;
  double spent = 0;
  /// The mean over the scenarios.
  Costs expected_costs;
  /// Over these scenarios and no others. Proven, or absent.
  std::optional<double> lower_bound;
  /// As they were listed or drawn.
  std::vector<ScenarioPlan> scenarios;
  bool is_drawn = false;
  HedgeComparison comparison;
  /// One for each new link, the most used first.
  std::vector<LinkService> services;
  std::uint64_t seed = 0;
  double seconds = 0;
  /// Those of the instance that it was made for.
  std::vector<std::string> assumptions;

  bool is_valid() const { return status == Status::kOptimal || status == Status::kFeasible; }
  double expected_cost() const { return expected_costs.total(); }
  /// As for a Plan.
  FLEXLOT_API std::optional<double> gap() const;
};

/// The links within the budget that give the least expected cost found. If it is valid, every
/// scenario's plan has passed check(). Throws InputError if the instance or the options are bad, or
/// if nothing is uncertain.
FLEXLOT_API Hedge hedge(const Instance& instance, const HedgeOptions& options = {});

/// The scenarios that hedge() takes with these options: the listed ones, or its draws. Their
/// weights add up to 1. Throws InputError as it does.
FLEXLOT_API std::vector<Scenario> scenarios_of(const Instance& instance,
                                               const HedgeOptions& options = {});

/// Expected cost against the budget for new links.
struct HedgedFrontier {
  /// Each of its plans stands for one plan in every scenario. It has their links, their expected
  /// costs and the bound on those, and no lots.
  Frontier curve;
  int scenarios = 0;
  bool is_drawn = false;
};

/// As frontier(), over one set of scenarios for all budgets. It estimates no link's worth. Throws
/// InputError as hedge() does.
FLEXLOT_API HedgedFrontier hedged_frontier(const Instance& instance,
                                           const FrontierOptions& options = {},
                                           const Draws& draws = {});

/// The checker's verdict on the plans of a hedge.
struct HedgeVerdict {
  /// Each names its scenario, unless it is the budget that the scenarios' links pass together.
  std::vector<Fault> faults;
  /// One for each scenario.
  std::vector<Verdict> scenarios;
  Costs expected_costs;
  /// The candidates that some scenario uses, ascending, and what they cost.
  std::vector<int> new_links;
  double spent = 0;

  bool is_valid() const { return faults.empty(); }
};

/// Of each plan, only the lots count. The instance must be valid.
FLEXLOT_API HedgeVerdict check_hedge(const Instance& instance,
                                     const std::vector<ScenarioPlan>& scenarios);

}  // namespace flexlot
