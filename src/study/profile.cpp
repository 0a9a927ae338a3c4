#include "study/profile.hpp"

#include <algorithm>

#include "flexlot/plan.hpp"
#include "model/deadline.hpp"

namespace flexlot::study {
namespace {

// Ratios of shorter times would show only noise.
constexpr double kLeastSeconds = 0.01;

double score_of(const RunRecord& run, Measure measure) {
  if (!run.cost) return kUnlimited;
  return measure == Measure::kCost ? *run.cost : std::max(run.seconds, kLeastSeconds);
}

}  // namespace

double Profile::share_within(double factor) const {
  const auto within = std::upper_bound(ratios.begin(), ratios.end(), factor) - ratios.begin();
  return static_cast<double>(within) / static_cast<double>(contests);
}

std::vector<Profile> profiles_of(const std::vector<Contest>& contests, Measure measure) {
  std::vector<Profile> profiles(contests.empty() ? 0 : contests.front().size(),
                                {.contests = contests.size()});
  for (const Contest& contest : contests) {
    double best = kUnlimited;
    for (const RunRecord& run : contest) best = std::min(best, score_of(run, measure));
    for (std::size_t m = 0; m < contest.size(); ++m) {
      const double score = score_of(contest[m], measure);
      if (score == kUnlimited) continue;
      // Two optimal plans may differ by the solver's rounding.
      if (score <= best * (1 + kOptimalGap)) {
        profiles[m].ratios.push_back(1);
      } else if (best > 0) {
        profiles[m].ratios.push_back(score / best);
      }
    }
  }
  for (Profile& profile : profiles) std::sort(profile.ratios.begin(), profile.ratios.end());
  return profiles;
}

}  // namespace flexlot::study
