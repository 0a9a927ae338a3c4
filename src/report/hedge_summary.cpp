#include <fmt/format.h>

#include "flexlot/report.hpp"
#include "model/cost_parts.hpp"
#include "model/text.hpp"
#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "report/opening.hpp"
#include "report/text_table.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostLinksShown = 30;
constexpr std::size_t kMostHedgeFaults = 20;
constexpr std::size_t kFindingWidth = 98;

// Breaks it at spaces, and indents all lines but the first.
std::string wrapped(std::string text, std::string_view indent) {
  for (std::size_t line = 0; text.size() - line > kFindingWidth;) {
    const std::size_t space = text.rfind(' ', line + kFindingWidth);
    if (space == std::string::npos || space <= line + indent.size()) break;
    text.replace(space, 1, fmt::format("\n{}", indent));
    line = space + 1;
  }
  return text + "\n";
}

std::string comparison_text(const Hedge& hedge) {
  if (hedge.comparison.rows.empty()) return "";
  TextTable table("lrrrrl");
  table.add({"links", "spent", "mean cost", "worst tenth", "on time", "against the chosen"});
  for (const ComparisonRow& row : hedge.comparison.rows) {
    table.add({row.name, amount(row.spent), mean_text(row), row.cost ? rough(*row.worst_tenth) : "",
               row.cost ? on_time_text(*row.on_time) : "", difference_text(hedge, row)});
  }
  return fmt::format("\n{}\n{}", table.text(table.size()), wrapped(comparison_note(hedge), ""));
}

std::string services_text(const Instance& instance, const Hedge& hedge) {
  if (hedge.services.empty()) return "";
  TextTable table("llrrl");
  table.add({"item", "machine", "cost", "used in", "protects against"});
  for (const LinkService& service : hedge.services) {
    const Link& link = instance.links[service.link];
    table.add({instance.items[link.item].name, instance.machines[link.machine].name,
               amount(link.cost),
               fmt::format("{} of {}", service.scenarios, hedge.scenarios.size()),
               threat_text(instance, hedge, service,
                           [](std::string_view name) { return std::string(name); })});
  }
  return "\n" + table.text(kMostLinksShown + 1);
}

}  // namespace

std::string summarize(const Instance& instance, const Hedge& hedge) {
  std::string text = summary_opening(instance);
  if (!hedge.is_valid())
    return text + fmt::format("No links to buy: the status is {}.\n", to_string(hedge.status));
  for (const auto& [question, lead, rest] : hedge_findings(instance, hedge, printable))
    text += wrapped(fmt::format("{}: {}{}", question, lead, rest), "  ");
  return fmt::format("{}{}{}\nSeed {}, in {:.2f} s\n", text, comparison_text(hedge),
                     services_text(instance, hedge), hedge.seed, hedge.seconds);
}

std::string summarize(const Instance& instance, const HedgeVerdict& verdict) {
  std::string text = summary_opening(instance);
  const std::string plans = counted(verdict.scenarios.size(), "scenario");
  if (verdict.is_valid()) {
    text += fmt::format(
        "Valid: the plans for {} keep every rule, and their links fit the budget.\n", plans);
  } else {
    text += fmt::format("Not valid: the plans for {} have {}.\n", plans,
                        counted(verdict.faults.size(), "fault"));
    for (std::size_t k = 0; k < std::min(verdict.faults.size(), kMostHedgeFaults); ++k)
      text += fmt::format("  {}\n", verdict.faults[k].message);
    if (verdict.faults.size() > kMostHedgeFaults)
      text += fmt::format("  and {} more\n", verdict.faults.size() - kMostHedgeFaults);
  }
  TextTable costs("lr");
  for (const CostPart& part : cost_parts(instance))
    costs.add({std::string(part.name), amount(part.of(verdict.expected_costs))});
  return fmt::format("{}\nExpected cost {}\n{}\n{} for {}, of a budget of {}\n", text,
                     amount(verdict.expected_costs.total()), costs.text(costs.size()),
                     counted(verdict.new_links.size(), "new link"), amount(verdict.spent),
                     amount(instance.budget));
}

}  // namespace flexlot
