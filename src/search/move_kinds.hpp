#pragma once

#include <span>

#include "search/attempt.hpp"

namespace flexlot::search {

/// A move, with how often to try it where machine-periods hold one lot and where they hold several.
struct MoveKind {
  const char* name;
  bool (*without_rules)(Attempt&);
  bool (*with_rules)(Attempt&);
  double single_weight;
  double shared_weight;

  /// Drafts the move, and returns whether there is anything to price.
  bool propose(Attempt& attempt) const {
    return (attempt.has_rules ? with_rules : without_rules)(attempt);
  }
};

std::span<const MoveKind> move_kinds();

}  // namespace flexlot::search
