#include "study/means.hpp"

namespace flexlot::study {
namespace {

std::optional<double> percent_of(std::optional<double> part, std::optional<double> whole) {
  if (!part || !whole) return std::nullopt;
  if (*part == *whole) return 100;
  return *whole > 0 ? std::optional(100 * *part / *whole) : std::nullopt;
}

}  // namespace

std::vector<Means> means_of(const std::vector<Contest>& contests) {
  std::vector<Means> methods(contests.empty() ? 0 : contests.front().size());
  for (const Contest& contest : contests) {
    const RunRecord& baseline = contest.front();
    for (std::size_t m = 0; m < contest.size(); ++m) {
      const RunRecord& run = contest[m];
      Means& means = methods[m];
      ++means.runs;
      if (run.has_failed()) {
        ++means.failed;
        continue;
      }
      means.cost.add(run.cost);
      means.cost_percent.add(percent_of(run.cost, baseline.cost));
      if (const auto proven = percent_of(baseline.lower_bound, run.cost)) {
        means.gap_percent.add(100 - *proven);
      }
      means.seconds.add(run.seconds);
    }
  }
  return methods;
}

}  // namespace flexlot::study
