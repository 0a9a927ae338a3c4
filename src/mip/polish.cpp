#include "mip/polish.hpp"

#include <cmath>

#include "mip/formulation.hpp"
#include "mip/highs.hpp"

namespace flexlot::mip {
namespace {

constexpr int kMostRounds = 4;

}  // namespace

std::optional<std::vector<Lot>> polish(const Instance& instance, std::span<const Lot> lots,
                                       const Deadline& deadline) {
  std::optional<std::vector<Lot>> best;
  for (int round = 0; round < kMostRounds && !lots.empty() && !deadline.has_passed(); ++round) {
    const Formulation formulation(instance, lots);
    HighsOptions options;
    options.deadline = deadline;
    const HighsOutcome outcome = run_highs(formulation.model(), options);
    if (outcome.values.empty()) break;
    const std::size_t setups = lots.size();
    best = formulation.lots_of(outcome.values);
    lots = *best;
    if (lots.size() == setups) break;
  }
  return best;
}

double polish_seconds(const Instance& instance) {
  // The item-periods, and a lot in every second one.
  const double size = 1.5 * instance.item_count() * instance.period_count();
  return 0.005 + 2e-6 * std::pow(size, 1.25);
}

}  // namespace flexlot::mip
