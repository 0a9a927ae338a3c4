#include "study/comparison.hpp"

#include "study/means.hpp"
#include "study/profile.hpp"
#include "support/testing.hpp"
#include "support/worked_study.hpp"

namespace flexlot::test {
namespace {

using study::Measure;

std::vector<study::Profile> profiles_from(const std::vector<study::RunRecord>& runs,
                                          Measure measure) {
  return study::profiles_of(study::compare(runs).contests, measure);
}

TEST(Comparison, PutsTheBaselineFirstAndKeepsOnlyWholeContests) {
  std::vector<study::RunRecord> runs = worked_study();
  EXPECT_THAT(study::compare(runs).methods, ElementsAre("mip", "heur1", "heur2"));
  EXPECT_THAT(study::compare(runs, "heur2").methods, ElementsAre("heur2", "heur1", "mip"));
  EXPECT_THAT(refusal([&] { study::compare(runs, "auto"); }), HasSubstr("heur1, mip, heur2"));
  runs.pop_back();
  EXPECT_EQ(study::compare(runs).contests.size(), 3);
  EXPECT_EQ(study::compare(runs).unmatched, 2);
}

TEST(Profile, OfCostMatchesTheWorkedStudy) {
  const auto profiles = profiles_from(worked_study(), Measure::kCost);
  EXPECT_THAT(profiles[0].ratios, ElementsAre(1, 1, 1.25, 4));
  EXPECT_THAT(profiles[1].ratios, ElementsAre(1, 1, 1.1, 1.5));
  EXPECT_THAT(profiles[2].ratios, ElementsAre(1, 1.02, 2));
  EXPECT_EQ(profiles[0].share_within(1.24), 0.5);
  EXPECT_EQ(profiles[0].share_within(1.25), 0.75);
  EXPECT_EQ(profiles[2].share_within(1e9), 0.75);
}

TEST(Profile, OfTimeMatchesTheWorkedStudyAndAFailureIsNotFast) {
  const auto profiles = profiles_from(worked_study(), Measure::kTime);
  EXPECT_THAT(profiles[0].ratios, ElementsAre(1, 2, 4, 10));
  EXPECT_THAT(profiles[1].ratios, ElementsAre(1, 3, 4, 10));
  EXPECT_THAT(profiles[2].ratios, ElementsAre(1, 1, 2));
}

TEST(Profile, CopesWithACostOrATimeOfZero) {
  std::vector<study::RunRecord> runs = worked_study();
  runs.resize(3);
  runs[1].cost = runs[2].cost = 0;
  runs[1].seconds = 0;
  EXPECT_THAT(profiles_from(runs, Measure::kCost)[0].ratios, ElementsAre(1));
  EXPECT_THAT(profiles_from(runs, Measure::kCost)[1].ratios, IsEmpty());
  EXPECT_THAT(profiles_from(runs, Measure::kTime)[1].ratios, ElementsAre(200));
}

TEST(Means, MatchTheWorkedStudy) {
  const auto classes = study::by_class(study::compare(worked_study()).contests);
  ASSERT_EQ(classes.size(), 2);
  const study::Means heur1 = study::means_of(classes[0])[1];
  EXPECT_EQ(heur1.cost_percent.value(), (110 + 80) / 2);
  EXPECT_THAT(heur1.gap_percent.value().value_or(0), about(100 * (20. / 110 + 10. / 160) / 2));
  EXPECT_EQ(heur1.seconds.value(), 6);

  const study::Means heur2 = study::means_of(classes[1])[2];
  EXPECT_EQ(heur2.failed, 1);
  EXPECT_EQ(heur2.cost_percent.value(), 25.5);
  EXPECT_EQ(heur2.gap_percent.value(), std::nullopt);
}

}  // namespace
}  // namespace flexlot::test
