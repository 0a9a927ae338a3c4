// One term of a cell's disjunction: what its items buy and whether it has guests, with the plans
// and the prices that have been found for just that case.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "bound/conflict_cuts.hpp"
#include "bound/link_sets.hpp"
#include "bound/multipliers.hpp"
#include "bound/offer.hpp"
#include "bound/role.hpp"

namespace flexlot::bound {

struct ItemPlan {
  double cost = 0;
  /// Of the limits that all cells share, and of its case's own. Both are by rising limit.
  std::vector<Use> uses;
  std::vector<Use> own_uses;
  /// The links that it takes from the budget, rising.
  std::vector<int> bought;
  /// On machines that keep their setup.
  std::vector<Visit> visits;
};

/// One item in one case.
struct ItemMix {
  struct Member {
    ItemPlan plan;
    /// They add up to 1.
    double weight = 0;
    double priced_cost = 0;
    int idle = 0;
  };

  LinkCount count;
  std::vector<Member> members;
  /// The candidates that came nearest to being bought when all were last priced.
  std::vector<int> shortlist;
  KnownSets known;
};

enum class Guests : std::uint8_t { kUnknown, kNone, kSome };

struct CellCase {
  /// In the order of the cell's items.
  std::vector<ItemMix> items;
  /// The limits of OwnLimits. They are loaded as if the case had all the weight.
  Multipliers own;
  /// Where the row of periods begins in `own`, for a link's sizes and for a machine's time.
  std::map<int, int> size_limits;
  std::map<int, int> time_limits;
  /// Among its own items, by rising capacity limit. Theirs are the last limits in `own`.
  std::vector<ConflictCut> conflicts;
  Guests guests = Guests::kUnknown;
  /// What it takes of the shared limits, whatever its plans.
  std::vector<Use> fixed_uses;
  /// Those of a cell add up to 1.
  double weight = 1;
  /// Since it was split off.
  int rounds = 0;
  /// If so, it is planned only in rounds that prove.
  bool is_asleep = false;

  /// Whether it has paid for all of the machine's time, which is then no concern of other cells.
  bool has_to_itself(int machine) const {
    return guests == Guests::kNone && time_limits.contains(machine);
  }
  bool is_awake() const { return !is_asleep || weight > 0; }
};

}  // namespace flexlot::bound
