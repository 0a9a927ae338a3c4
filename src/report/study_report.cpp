#include "report/study_report.hpp"

#include <fmt/format.h>

#include "report/profile_svg.hpp"
#include "report/study_csv.hpp"
#include "report/study_markdown.hpp"

namespace flexlot {

std::vector<NamedText> study_report(const study::Results& results,
                                    const study::Comparison& comparison) {
  std::vector<NamedText> files = {{"tables.csv", tables_csv(comparison)},
                                  {"runs.csv", runs_csv(results)}};
  std::string page = study_markdown(results, comparison) + "\n## Profiles\n";
  const auto draw = [&](const std::vector<study::Contest>& contests, const std::string& suffix,
                        const std::string& scope) {
    const std::string subtitle = fmt::format("{}; runs of each method: {}", scope, contests.size());
    for (const auto& [noun, measure] :
         {std::pair("cost", study::Measure::kCost), std::pair("time", study::Measure::kTime)}) {
      files.push_back({fmt::format("{}{}.svg", noun, suffix),
                       profile_svg(subtitle, measure, comparison.methods,
                                   study::profiles_of(contests, measure))});
      page += fmt::format("\n![Profile of {}. {}]({})\n", noun, scope, files.back().name);
    }
  };
  draw(comparison.contests, "", "All instances");
  if (const auto sizes = study::by_size(comparison.contests); sizes.size() > 1) {
    for (const std::vector<study::Contest>& contests : sizes) {
      const std::string size = study::size_of(contests.front().front().spec.subject);
      draw(contests, "-" + size, "Size " + size);
    }
  }
  files.push_back({"report.md", page});
  return files;
}

}  // namespace flexlot
