#include <fmt/format.h>

#include "flexlot/report.hpp"
#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "report/opening.hpp"
#include "report/sentences.hpp"
#include "report/text_table.hpp"

namespace flexlot {
namespace {

std::string sentence_by_line(std::string text) {
  for (std::size_t end = 0; (end = text.find(". ", end)) != std::string::npos;) text[++end] = '\n';
  return text;
}

// `remarks` follow the finding.
std::string curve_text(const Instance& instance, const Frontier& frontier, std::string_view cost,
                       const std::string& remarks) {
  const auto row = [&](std::string name, double spent,
                       const Plan& plan) -> std::vector<std::string> {
    if (!plan.is_valid()) return {std::move(name), "", "", cost_text(plan)};
    return {std::move(name),
            amount(spent),
            std::to_string(plan.new_links.size()),
            cost_text(plan),
            share_saved_text(frontier, plan),
            gap_text(plan)};
  };
  TextTable table("rrrrrr");
  table.add({"budget", "spent", "links", std::string(cost), "of the saving", "proven gap"});
  for (const FrontierPoint& point : frontier.points) {
    table.add(row(amount(point.budget), point.spent, point.plan));
  }
  table.add({});
  for (const DesignPoint& design : frontier.designs) {
    table.add(row(std::string(to_string(design.design)), design.spent, design.plan));
  }
  std::string finding = sentence_by_line(frontier_finding(frontier));
  if (!remarks.empty()) finding += "\n" + remarks;
  return fmt::format("{}{}\n{}\n\n{} in {:.2f} s\n", summary_opening(instance),
                     table.text(table.size()), finding, counted(frontier.points.size(), "budget"),
                     frontier.seconds);
}

}  // namespace

std::string summarize(const Instance& instance, const Frontier& frontier) {
  return curve_text(instance, frontier, "cost", why_idle(instance, frontier));
}

std::string summarize(const Instance& instance, const HedgedFrontier& frontier) {
  return curve_text(instance, frontier.curve, "expected cost",
                    sentence_by_line(hedged_frontier_note(frontier)));
}

}  // namespace flexlot
