// For callers that solve many related plants, and so know something of each beforehand.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "flexlot/solve.hpp"

namespace flexlot {

/// Of one solve among several of the same plant, which share no memory.
enum class Role : std::uint8_t { kAlone, kProves, kSearches };

struct SolveHints {
  /// The search begins from these lots, which may overspend or be late.
  const std::vector<Lot>* sketch = nullptr;
  /// See search::SearchOptions.
  double skipped_cooling = 0;
  /// Proven for this plant.
  std::optional<double> bound;
  /// If not, all threads search, unless the plant is small enough to be solved outright.
  bool wants_bounds = true;
  /// Polishing may then not take much longer than the limit, since other solves wait.
  bool is_hurried = false;
  /// One of several parts of a plant, whose gaps matter only in their sum.
  bool is_part = false;
  /// Too brief for anything but one cooling.
  bool only_anneals = false;
  Role role = Role::kAlone;
};

/// As solve(), for a valid instance and options that checked_options() has returned.
Plan solve_with_hints(const Instance& instance, const SolveOptions& options,
                      const SolveHints& hints);

}  // namespace flexlot
