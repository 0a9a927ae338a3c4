// The steps of hedge(), for callers that spread one over workers that share no memory.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "flexlot/hedge.hpp"

namespace flexlot::hedging {

/// Of a hedge's time.
inline constexpr double kComparisonShare = 0.27;

struct HedgeHints {
  /// For all but the draws, which follow the options' seed.
  std::optional<std::uint64_t> search_seed;
  /// It ends before the comparison, whose rows then have only their names and links.
  bool only_chooses = false;
  /// Now and then, with cheaper plans than before. Only for a run on one thread.
  std::function<void(const Hedge&)> on_hedge;
};

Hedge hedge_with_hints(const Instance& instance, const HedgeOptions& options,
                       const HedgeHints& hints);

/// Gives the hedge these lots, and the costs and links that the checker finds. They must be valid.
void take_scenarios(const Instance& instance, std::vector<ScenarioPlan> scenarios, Hedge& hedge);

/// Gives a valid hedge the best of these bounds that its cost does not contradict.
void take_bounds(std::span<const double> bounds, Hedge& hedge, const WarningHandler& on_warning);

}  // namespace flexlot::hedging
