/// @file
/// The checker, which costs any lots and holds them against the rules of the problem.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

enum class Rule {
  kLot,             ///< A lot has indexes within the instance, and a quantity above zero.
  kLink,            ///< Its item and machine have a link.
  kCapacity,        ///< A machine's lots fit into each period.
  kNeverLate,       ///< An item without a backlog cost is on time.
  kOverproduction,  ///< No more is made than total demand less initial stock.
  kBudget,          ///< The candidates in use are within the budget.
};

/// One breach of a rule. The message names the place and the figures.
struct Fault {
  Rule rule = Rule::kLot;
  std::string message;
};

/// What a set of lots costs and does, and every rule that it breaks.
struct Verdict {
  std::vector<Fault> faults;
  Costs costs;
  /// Indexes into Instance::links, ascending: the candidates that some lot uses.
  std::vector<int> new_links;
  /// On those links.
  double spent = 0;
  /// [machine][period]: time taken by setups and production.
  std::vector<std::vector<double>> load;
  /// [item][period]: stock after the period if positive, backlog if negative.
  std::vector<std::vector<double>> position;

  bool is_valid() const { return faults.empty(); }
};

/// Costs the lots from scratch and holds them against every rule. The instance must be valid.
/// A limit may be passed by one part in a million, which allows for rounded quantities.
FLEXLOT_API Verdict check(const Instance& instance, std::span<const Lot> lots);

}  // namespace flexlot
