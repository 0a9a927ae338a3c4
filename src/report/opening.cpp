#include "report/opening.hpp"

#include <fmt/format.h>

#include "explain/explain.hpp"
#include "model/text.hpp"
#include "report/figures.hpp"

namespace flexlot {

std::string summary_opening(const Instance& instance) {
  std::string text;
  for (const std::string& assumption : instance.assumptions) {
    text += fmt::format("  {}\n", printable(assumption));
  }
  if (!text.empty()) text = fmt::format("Assumptions: {}\n{}\n", instance.assumptions.size(), text);
  return text + plant_heading(instance) + "\n\n";
}

void add_assumption_rows(sheets::Page& page, const Instance& instance) {
  for (const std::string& assumption : instance.assumptions) {
    std::vector<sheets::Entry>& row = page.rows.emplace_back(page.columns.size());
    row.front() = {"Assumption", sheets::Look::kTitle};
    row.back() = {assumption, sheets::Look::kProse};
  }
  if (!instance.assumptions.empty()) page.rows.emplace_back();
}

std::string why_idle(const Instance& instance, const Frontier& frontier) {
  const FrontierPoint* const point = frontier.decision(instance.budget);
  if (point == nullptr || !point->plan.lots.empty()) return "";
  const std::vector<Explanation> why = explain_within(instance, point->plan, point->budget);
  std::string text = fmt::format("At a budget of {}: {}", amount(point->budget), why[0].sentence);
  if (why[0].cause != Cause::kNothingMade) return text;
  return fmt::format("{} {}: {}", text, quote(instance.items[*why[1].item].name), why[1].sentence);
}

}  // namespace flexlot
