#include "mip/polish.hpp"

#include <algorithm>
#include <cmath>

#include "flexlot/timetable.hpp"
#include "mip/formulation.hpp"
#include "mip/highs.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::mip {
namespace {

constexpr int kMostRounds = 4;

std::ptrdiff_t setups_in(const Instance& instance, std::span<const Lot> lots) {
  if (!keeps_setups(instance)) return std::ssize(lots);
  return std::ranges::count_if(timetable(instance, lots), &TimedLot::needs_setup);
}

}  // namespace

std::optional<std::vector<Lot>> polish(const Instance& instance, std::span<const Lot> lots,
                                       const Deadline& deadline) {
  std::optional<std::vector<Lot>> best;
  for (int round = 0; round < kMostRounds && !deadline.has_passed(); ++round) {
    if (lots.empty() && !keeps_setups(instance)) break;
    const Formulation formulation(instance, lots);
    HighsOptions options;
    options.deadline = deadline;
    const HighsOutcome outcome = run_highs(formulation.model(), options);
    if (outcome.values.empty()) break;
    const std::ptrdiff_t setups = setups_in(instance, lots);
    best = formulation.lots_of(outcome.values);
    lots = *best;
    if (setups_in(instance, lots) == setups) break;
  }
  return best;
}

double polish_seconds(const Instance& instance) {
  // The item-periods, and a lot in every second one.
  const double size = 1.5 * instance.item_count() * instance.period_count();
  return 0.005 + 2e-6 * std::pow(size, 1.25);
}

}  // namespace flexlot::mip
