#include "mip/branch_and_cut.hpp"

#include <cmath>

#include "mip/conditioning.hpp"
#include "mip/highs.hpp"

namespace flexlot::mip {

std::optional<std::int64_t> node_limit(std::optional<double> work) {
  constexpr double kNodesPerWorkUnit = 100;
  return work ? std::optional(std::llround(std::ceil(*work * kNodesPerWorkUnit))) : std::nullopt;
}

MipOutcome branch_and_cut(const Formulation& formulation, const MipOptions& options) {
  const std::optional<double>& work = options.allowance.work;
  const bool is_trusted = is_well_conditioned(formulation.model());
  const auto take_bound = [&](const HighsOutcome& outcome) {
    if (is_trusted && outcome.bound && options.on_bound)
      options.on_bound(formulation.in_money(*outcome.bound));
  };

  HighsOptions highs;
  highs.deadline = options.allowance.deadline;
  highs.wait_until = options.wait_until;
  highs.is_enough = options.is_enough;
  highs.node_limit = node_limit(work);
  highs.seed = options.seed;
  highs.gap = options.gap;
  highs.tactics = options.tactics;
  if (options.start) highs.start = formulation.values_of(*options.start);
  highs.on_news = [&](const HighsOutcome& news) {
    take_bound(news);
    // Which solutions a poll catches depends on timing, and a run counted in work must not.
    if (!news.values.empty() && !work && options.on_plan) {
      options.on_plan(formulation.lots_of(news.values));
    }
  };

  const HighsOutcome outcome = run_highs(formulation.model(), highs);
  take_bound(outcome);
  if (outcome.values.empty())
    return {std::nullopt, is_trusted && outcome.is_infeasible, is_trusted};
  return {formulation.lots_of(outcome.values), false, is_trusted};
}

}  // namespace flexlot::mip
