/// @file
/// The answer: which links to buy, what to make where and when, and how good that is.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/design.hpp"
#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// The parts of a plan's cost. Links are paid from the budget, and are not among them.
struct Costs {
  /// With the changeovers.
  double setup = 0;
  double production = 0;
  double holding = 0;
  double backlog = 0;
  double overtime = 0;
  /// For stock under the safety stock.
  double shortfall = 0;
  double lost_sales = 0;

  double total() const {
    return setup + production + holding + backlog + overtime + shortfall + lost_sales;
  }
};

/// A plan is optimal when its proven gap is no more than this.
inline constexpr double kOptimalGap = 1e-6;

enum class Status {
  kOptimal,     ///< Valid, and proven within kOptimalGap of the best.
  kFeasible,    ///< Valid.
  kInfeasible,  ///< Proven: no plan exists.
  kUnknown,     ///< No plan was found within the limits.
};

FLEXLOT_API std::string_view to_string(Status status);

/// One step of a heuristic. Round 0 plans with the installed links.
struct Round {
  int number = 0;
  /// Indexes into Instance::links: what this round chose. Later plans need not use them all.
  std::vector<int> links;
  /// Of the heuristic's plan after this round, if it has one; or of the linear relaxation.
  std::optional<double> cost;
  bool is_relaxed = false;
  double seconds = 0;  ///< Of this round alone.
};

/// What one new link of a plan saves.
struct LinkWorth {
  int link = 0;  ///< Index into Instance::links.
  /// How much the cost rose when the plant was planned again with the plan's other links only.
  /// Absent if that found no plan, or if no time was left for it.
  std::optional<double> rise;
  /// Proven: the plan's other links allow no plan.
  bool is_essential = false;
};

/// Estimates, since each compares two plans that need not be the best.
struct Worth {
  /// Of the best plan found with no new link.
  std::optional<Costs> costs_without;
  /// Proven: there is no such plan.
  bool needs_links = false;
  /// One for each of Plan::new_links.
  std::vector<LinkWorth> links;
};

/// Its indexes refer to the instance that it was made for. Unless is_valid(), it has no lots.
struct Plan {
  Status status = Status::kUnknown;
  Costs costs;
  /// No plan for the whole problem costs less. Proven, or absent.
  std::optional<double> lower_bound;
  /// Indexes into Instance::links: the candidates that some lot uses.
  std::vector<int> new_links;
  /// Those of one machine and period are in running order.
  std::vector<Lot> lots;
  /// Why there is no plan, when there is none.
  std::string reason;

  /// These three say how it was made.
  std::string method;
  std::uint64_t seed = 0;
  double seconds = 0;
  /// How many moves the native search priced, on all threads.
  std::int64_t moves = 0;
  /// From the paper's heuristics only.
  std::vector<Round> rounds;
  /// The design that it was held to, if any.
  std::optional<Design> design;
  /// No plan under the design costs less. Other links may do better.
  std::optional<double> design_bound;
  /// Of the new links, if it was asked for.
  std::optional<Worth> worth;
  /// Those of the instance that it was made for.
  std::vector<std::string> assumptions;
  /// The lots that it began from, if any. Its files and reports say what changed against them.
  std::optional<std::vector<Lot>> start;

  bool is_valid() const { return status == Status::kOptimal || status == Status::kFeasible; }
  double cost() const { return costs.total(); }
  /// (cost - lower_bound) / cost, and 0 when both are 0.
  FLEXLOT_API std::optional<double> gap() const;
};

}  // namespace flexlot
