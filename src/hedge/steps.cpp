#include "hedge/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "model/text.hpp"

namespace flexlot::hedging {

void take_scenarios(const Instance& instance, std::vector<ScenarioPlan> scenarios, Hedge& hedge) {
  HedgeVerdict verdict = check_hedge(instance, scenarios);
  if (!verdict.is_valid()) throw std::logic_error(verdict.faults.front().message);
  for (std::size_t s = 0; s < scenarios.size(); ++s) {
    scenarios[s].plan.costs = verdict.scenarios[s].costs;
    scenarios[s].plan.new_links = std::move(verdict.scenarios[s].new_links);
  }
  hedge.scenarios = std::move(scenarios);
  hedge.status = Status::kFeasible;
  hedge.new_links = std::move(verdict.new_links);
  hedge.spent = verdict.spent;
  hedge.expected_costs = verdict.expected_costs;
}

void take_bounds(std::span<const double> bounds, Hedge& hedge, const WarningHandler& on_warning) {
  const double cost = hedge.expected_cost();
  hedge.lower_bound = 0;
  for (const double bound : bounds) {
    if (bound <= cost * (1 + kOptimalGap)) {
      hedge.lower_bound = std::clamp(bound, *hedge.lower_bound, cost);
    } else if (on_warning) {
      on_warning(
          fmt::format("a lower bound is contradicted by checked plans that cost {} on average, "
                      "and is not reported.",
                      number_text(cost)));
    }
  }
  if (hedge.gap() <= kOptimalGap) hedge.status = Status::kOptimal;
}

}  // namespace flexlot::hedging
