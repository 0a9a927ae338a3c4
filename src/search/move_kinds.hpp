#pragma once

#include <span>

#include "search/attempt.hpp"

namespace flexlot::search {

/// A move, with how often to try it where machine-periods hold one lot and where they hold several.
struct MoveKind {
  const char* name;
  /// Drafts the move, and returns whether there is anything to price.
  bool (*propose)(Attempt&);
  double single_weight;
  double shared_weight;
};

std::span<const MoveKind> move_kinds();

}  // namespace flexlot::search
