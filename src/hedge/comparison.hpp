// Sets of links side by side, on the same futures and with the same effort.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "hedge/trials.hpp"

namespace flexlot::hedging {

/// Of one set of links in one future.
struct Outcome {
  bool was_planned = false;
  std::optional<double> cost;
  double demand = 0;
  double late = 0;
};

using Outcomes = std::map<LinkSet, std::vector<Outcome>>;

/// Rows with only their names and links, which are the instance's: the forecast's and the designs'.
std::vector<ComparisonRow> rival_rows(const Instance& instance,
                                      const std::optional<LinkSet>& forecast_links);

/// Plans each row's links on draws that follow the crew's seed. Those of crews with other seeds may
/// be appended.
Outcomes plan_fresh_draws(const std::vector<ComparisonRow>& rows, const Problem& problem,
                          Crew& crew, const Allowance& allowance);

/// The first row is the chosen one.
HedgeComparison compare_on_fresh_draws(std::vector<ComparisonRow> rows, const Problem& problem,
                                       Outcomes outcomes);

/// On the problem's own scenarios, with the plans that the trials have for each row's links.
HedgeComparison compare_on_trials(std::vector<ComparisonRow> rows, const Problem& problem,
                                  const Trials& trials);

/// Those of the rows, each once.
std::vector<LinkSet> sets_of(const std::vector<ComparisonRow>& rows, const Problem& problem);

}  // namespace flexlot::hedging
