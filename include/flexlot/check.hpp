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
  kLot,             ///< A lot has indexes within the instance, and a quantity above zero; or zero,
                    ///< if its machine keeps its setup.
  kLink,            ///< Its item and machine have a link.
  kCapacity,        ///< A machine's lots fit into each period, with its overtime.
  kNeverLate,       ///< An item without a cost for backlog or lost sales is on time.
  kOverproduction,  ///< No more is made than total demand less initial stock, unless a rule needs
                    ///< it.
  kBudget,          ///< The candidates in use are within the budget.
  kMinLot,          ///< A lot that needs a setup and is not firm is at least its link's minimum.
  kLotMultiple,     ///< A lot that is not firm is a whole multiple of its link's.
  kAvailability,    ///< No lot comes before its link is available.
  kFirmLot,         ///< Each firm lot is made exactly.
  kFrozen,          ///< A frozen period has no other lot.
  kMaxStock,        ///< An item's stock is within its maximum.
  kStorage,         ///< All stock fits the store.
  kOneSetup,  ///< A machine that keeps its setup is set up for an item once in a period at most.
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
  /// [item][period]: the sales lost in the period. The row is empty for an item without such a
  /// cost.
  std::vector<std::vector<double>> lost;
  /// For each period, the space that all stock takes, and the most that it may. Both are empty for
  /// a plant without a limit on storage.
  std::vector<double> space_taken;
  std::vector<double> space_limit;

  bool is_valid() const { return faults.empty(); }
};

/// Costs the lots from scratch and holds them against every rule. The instance must be valid.
/// A limit may be passed by one part in a million, which allows for rounded quantities.
FLEXLOT_API Verdict check(const Instance& instance, std::span<const Lot> lots);

}  // namespace flexlot
