#include "report/study_report.hpp"

#include "support/testing.hpp"
#include "support/worked_study.hpp"

namespace flexlot::test {
namespace {

std::string report_file(const std::vector<study::RunRecord>& runs, std::string_view name) {
  for (const NamedText& file : study_report({runs}, study::compare(runs))) {
    if (file.name == name) return file.text;
  }
  return "no such file";
}

TEST(StudyReport, TablesShowTheWorkedStudyAndItsFailure) {
  EXPECT_THAT(report_file(worked_study(), "report.md"),
              AllOf(HasSubstr("| 6x6x15 | 100 | 2 | 100.00 | 95.00 | 130.00 |"),
                    HasSubstr("| 6x6x15 | 120 | 2 | 100.00 | 87.50 | 25.50 (1 of 2) |"),
                    HasSubstr("| 6x6x15 | 1.35 | 75 | 75 | 50 |"),
                    HasSubstr("| c.heur2.1 | failed | Out of memory. |")));
  EXPECT_THAT(report_file(worked_study(), "tables.csv"),
              HasSubstr("6,6,15,100,mip,2,2,0,150,100,17.5,9\r\n"));
}

TEST(StudyReport, DrawsTheWorkedStudysSteps) {
  // Shares from 0 to 1 run from y = 364 to 64, and factors from 1 to 10 from x = 70 to 530.8 by
  // their logarithm. For mip's times of 1, 2, 4 and 10, x = 70 + 460.8 log10(factor).
  EXPECT_THAT(report_file(worked_study(), "time.svg"),
              HasSubstr("M70 289.0H208.7V214.0H347.4V139.0H530.8V64.0H550"));
}

TEST(StudyReport, KeepsNamesAsText) {
  std::vector<study::RunRecord> runs = worked_study();
  for (study::RunRecord& run : runs) {
    if (run.spec.method == "heur2") run.spec.method = "<b>|*";
    if (run.spec.subject.name == "a") run.spec.subject.name = "=1+1,\"x\"";
  }
  EXPECT_THAT(report_file(runs, "cost.svg"),
              AllOf(HasSubstr("&#60;b&#62;"), Not(HasSubstr("<b>"))));
  EXPECT_THAT(report_file(runs, "report.md"), HasSubstr(R"(| \<b\>\|\* |)"));
  EXPECT_THAT(report_file(runs, "runs.csv"), HasSubstr("\n\"'=1+1,\"\"x\"\"\",6,"));
}

}  // namespace
}  // namespace flexlot::test
