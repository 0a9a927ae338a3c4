#include "mip/relaxation.hpp"

#include <algorithm>

#include "mip/formulation.hpp"
#include "mip/highs.hpp"
#include "model/link_table.hpp"

namespace flexlot::mip {
namespace {

// In scaled units. A smaller value is the solver's rounding.
constexpr double kLeastValue = 1e-7;

}  // namespace

std::optional<Relaxation> solve_relaxation(const Instance& instance, const LinkLimits& limits,
                                           const Deadline& deadline) {
  const Formulation formulation(instance, limits);
  LinearModel model = formulation.model();
  model.is_integer.assign(model.is_integer.size(), false);
  const HighsOutcome outcome = run_highs(model, {.deadline = deadline});
  if (!outcome.bound) return std::nullopt;

  Relaxation relaxation{formulation.in_money(*outcome.bound),
                        std::vector<double>(instance.items.size()),
                        std::vector<double>(instance.links.size())};
  const LinkTable links(instance);
  for (int column = 0; column < std::ssize(outcome.values); ++column) {
    const double value = outcome.values[column];
    const Meaning& meaning = model.column_meaning[column];
    if (value < kLeastValue) continue;
    if (meaning.role == Role::kBacklog) {
      relaxation.backlog_cost[meaning.item] += formulation.in_money(model.cost[column] * value);
    } else if (meaning.role == Role::kSetup) {
      double& share = relaxation.link_share[links.find(meaning.item, meaning.machine)];
      share = std::max(share, value);
    }
  }
  return relaxation;
}

}  // namespace flexlot::mip
