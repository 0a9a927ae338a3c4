#include "report/study_markdown.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "model/text.hpp"
#include "report/markup.hpp"
#include "study/means.hpp"
#include "study/profile.hpp"

namespace flexlot {
namespace {

using study::Comparison;
using study::Contest;
using study::Means;
using Cells = std::vector<std::string>;

constexpr std::array kCostFactors = {1.0, 1.02, 1.35, 2.0};
constexpr std::array kTimeFactors = {1.0, 2.0, 10.0};
constexpr std::size_t kMostRunsListed = 30;

std::string markdown_row(const Cells& cells) {
  return fmt::format("| {} |\n", fmt::join(cells, " | "));
}

// The first columns are text, and one of numbers follows for each method.
std::string method_heading(Cells cells, const Comparison& comparison) {
  std::string rule = "|";
  for (std::size_t c = 0; c < cells.size(); ++c) rule += "---|";
  for (const std::string& method : comparison.methods) {
    cells.push_back(markdown_text(method));
    rule += "--:|";
  }
  return markdown_row(cells) + rule + "\n";
}

std::string mean_cell(const study::Mean& mean, int runs) {
  const std::optional<double> value = mean.value();
  if (!value) return "none";
  // Rounding must not print -0.00.
  const std::string number = fmt::format("{:.2f}", std::abs(*value) < 0.005 ? 0 : *value);
  return mean.count() == runs ? number : fmt::format("{} ({} of {})", number, mean.count(), runs);
}

std::string means_row(const std::vector<Contest>& contests, std::string capacity,
                      study::Mean Means::*figure) {
  Cells cells = {study::size_of(contests.front().front().spec.subject), std::move(capacity),
                 std::to_string(contests.size())};
  for (const Means& means : study::means_of(contests)) {
    cells.push_back(mean_cell(means.*figure, means.runs));
  }
  return markdown_row(cells);
}

std::string means_table(const Comparison& comparison, study::Mean Means::*figure) {
  std::string text = method_heading({"size", "capacity", "runs"}, comparison);
  for (const std::vector<Contest>& size : study::by_size(comparison.contests)) {
    const std::vector<std::vector<Contest>> classes = study::by_class(size);
    for (const std::vector<Contest>& contests : classes) {
      const std::optional<double> capacity = contests.front().front().spec.subject.capacity;
      text += means_row(contests, capacity ? number_text(*capacity) : "as given", figure);
    }
    if (classes.size() > 1) text += means_row(size, "**all**", figure);
  }
  return text;
}

std::string profile_table(const Comparison& comparison, study::Measure measure,
                          std::span<const double> factors) {
  std::string text = method_heading({"size", "factor"}, comparison);
  for (const std::vector<Contest>& size : study::by_size(comparison.contests)) {
    const std::vector<study::Profile> profiles = study::profiles_of(size, measure);
    for (const double factor : factors) {
      Cells cells = {study::size_of(size.front().front().spec.subject), number_text(factor)};
      for (const study::Profile& profile : profiles) {
        cells.push_back(fmt::format("{:.0f}", 100 * profile.share_within(factor)));
      }
      text += markdown_row(cells);
    }
  }
  return text;
}

std::string runs_without_plan(const study::Results& results) {
  std::string rows;
  std::size_t count = 0;
  for (const study::RunRecord& run : results.records) {
    if (run.cost || ++count > kMostRunsListed) continue;
    rows += markdown_row(
        {markdown_text(run.spec.id()), markdown_text(run.status), markdown_text(run.reason)});
  }
  if (count == 0) return "";
  if (count > kMostRunsListed) rows += fmt::format("\nruns.csv lists all {}.\n", count);
  return "\n## Runs without a plan\n\n| run | status | reason |\n|---|---|---|\n" + rows;
}

std::string overview(const study::Results& results, const Comparison& comparison) {
  const auto failed = std::count_if(results.records.begin(), results.records.end(),
                                    [](const study::RunRecord& run) { return run.has_failed(); });
  std::string text = fmt::format("Runs ended: {} of {}. Failed: {}.\n", results.records.size(),
                                 results.records.size() + results.missing.size(), failed);
  if (comparison.unmatched > 0) {
    text += fmt::format(
        "Left out below, because another method has no run on the same instance and seed: {}.\n",
        comparison.unmatched);
  }
  return text +
         "\nA size is items x machines x periods. Each figure is a mean over instances and seeds;\n"
         "\"(3 of 4)\" means that only three runs have that figure.\n";
}

}  // namespace

std::string study_markdown(const study::Results& results, const Comparison& comparison) {
  const std::string baseline = markdown_text(comparison.methods.front());
  const auto section = [](std::string_view title, const std::string& table) {
    return fmt::format("\n## {}\n\n{}", title, table);
  };
  return "# Study\n\n" + overview(results, comparison) +
         section(fmt::format("Cost, in % of {}'s", baseline),
                 means_table(comparison, &Means::cost_percent)) +
         section(fmt::format("Gap to {}'s bound, in % of the cost", baseline),
                 means_table(comparison, &Means::gap_percent)) +
         section("Seconds", means_table(comparison, &Means::seconds)) +
         section("Runs within a factor of the least cost, in %",
                 profile_table(comparison, study::Measure::kCost, kCostFactors)) +
         section("Runs within a factor of the least time, in %",
                 profile_table(comparison, study::Measure::kTime, kTimeFactors)) +
         runs_without_plan(results);
}

}  // namespace flexlot
