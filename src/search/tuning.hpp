#pragma once

#include <array>
#include <span>

#include "search/link_change.hpp"
#include "search/schedule.hpp"

namespace flexlot::search {

/// The search's settings. None has a unit: temperatures are in typical lots, and the rest are
/// ratios.
///
/// Two kinds of plant want different searches. Where a machine-period holds a single lot, a nearly
/// greedy search with many short link trials does best. Where several items share it, the lots need
/// real annealing and each trial needs longer. Settings for plants in between are blended.
struct Tuning {
  /// From 0, for single lots, to 1, for shared machine-periods.
  double sharing;

  struct Cooling {
    double start;            ///< The least starting temperature.
    double per_lot_cost;     ///< Hotter if the plan costs this many times more for each lot,
    double per_backlog;      ///< but no hotter than this share of being a period's demand late.
    double while_relinking;  ///< The factor by which it cools until the links are fixed.
    double end;
    double relinking_until;  ///< The share of a run after which the links are fixed.
    double relinking_share;  ///< The share of the work until then that goes to link trials.
  } cooling;

  struct Trials {
    double first_round;   ///< Work for each link in focus and each period.
    double hope;          ///< A trial goes on while this many times its last gain would be enough.
    double heat;          ///< The temperature for links, over that for lots.
    double reach;         ///< The chance that the focus spreads from a link to its neighbours.
    double rivals;        ///< How many changes are drawn, to try the one that came closest before.
    double guided_draws;  ///< How many links are drawn, to try the one that the guide values most.
    std::array<double, kLinkChangeKinds> weights;  ///< In the order of LinkChangeKind.
  } trials;

  struct Budget {
    double step;         ///< How fast the price of overspending moves, for each trial.
    double within;       ///< The share of trials that should end within the budget.
    double least_price;  ///< Of an average link, in temperatures.
  } budget;

  /// How strongly the mix of moves follows what they achieve: 0 not at all, 1 in proportion.
  double adaptivity;
  /// The chance that a move is followed by returning spare allocation to idle time.
  double trim_chance;
};

/// The settings for the plant, judged by how a first plan for it shares machine-periods.
Tuning tuning_for(const ScaledPlant& plant, std::span<const ScheduledLot> first_plan);

/// Between two positive settings, on a logarithmic scale.
double blend(double single, double shared, double sharing);

}  // namespace flexlot::search
