#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "flexlot/report.hpp"
#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"

namespace flexlot {
namespace html {
namespace {

constexpr std::size_t kMostScenariosShown = 30;
constexpr std::size_t kDearestShown = 10;

std::string answers_section(const std::vector<Finding>& findings) {
  std::string answers;
  for (const auto& [question, lead, rest] : findings)
    answers += fmt::format("<div><dt>{}</dt><dd><b>{}</b>{}</dd></div>\n", question, lead, rest);
  return section("decision", "The decision", "<dl>\n" + answers + "</dl>\n");
}

std::string_view meaning_of_row(const ComparisonRow& own) {
  if (own.name == "chosen") return "The links to buy.";
  return own.name == "forecast" ? "The links that are best if the forecast comes true."
                                : meaning_of(design_named(own.name));
}

std::string comparison_section(const Hedge& hedge) {
  if (hedge.comparison.rows.empty()) return "";
  std::string rows;
  std::string meanings;
  for (const ComparisonRow& own : hedge.comparison.rows) {
    rows += row(own.name,
                cell(mean_text(own)) + cell(difference_text(hedge, own), "words") +
                    cell(own.cost ? rough(*own.worst_tenth) : "-") +
                    cell(own.cost ? on_time_text(*own.on_time) : "-") + cell(amount(own.spent)),
                own.name == "chosen" ? "sum" : "");
    meanings += fmt::format("<b>{}:</b> {} ", own.name, meaning_of_row(own));
  }
  return section(
      "comparison", "Beside other links",
      fmt::format("<p>{}</p>\n", comparison_note(hedge)) + spread_chart(hedge.comparison) +
          table("The comparison",
                {"Links", "Mean cost", "Against the chosen", "Worst tenth", "On time", "Spent"},
                rows) +
          fmt::format("<p class=\"note\">{}</p>\n", meanings));
}

// The picture shows each link that some scenario uses.
std::string graph_of(const Instance& instance, const Hedge& hedge) {
  std::set<std::pair<int, int>> pairs;
  for (const ScenarioPlan& each : hedge.scenarios) {
    for (const Lot& lot : each.plan.lots) pairs.emplace(lot.item, lot.machine);
  }
  std::vector<Lot> lots;
  lots.reserve(pairs.size());
  for (const auto& [item, machine] : pairs) lots.push_back({item, machine, 0, 1});
  return link_graph(instance, link_uses(instance, lots));
}

std::string services_section(const Instance& instance, const Hedge& hedge) {
  std::string rows;
  for (const LinkService& service : hedge.services) {
    rows += row(link_name(instance, service.link),
                cell(fmt::format("{} of {}", service.scenarios, hedge.scenarios.size())) +
                    cell(threat_text(instance, hedge, service, name), "words") +
                    cell(amount(instance.links[service.link].cost)) +
                    cell(quantity(service.mean_quantity)));
  }
  const std::vector<std::string> headings = {"Link to buy", "Scenarios that use it",
                                             "Protects against", "Price", "Mean units"};
  return section(
      "services", "What each link is for",
      (rows.empty() ? "" : table("Links to buy", headings, rows)) + graph_of(instance, hedge));
}

std::string scenarios_section(const Instance& instance, const Hedge& hedge) {
  std::vector<const ScenarioPlan*> shown;
  shown.reserve(hedge.scenarios.size());
  for (const ScenarioPlan& each : hedge.scenarios) shown.push_back(&each);
  const bool shows_all = shown.size() <= (hedge.is_drawn ? kDearestShown : kMostScenariosShown);
  if (!shows_all) {
    std::ranges::stable_sort(shown, std::greater(),
                             [](const ScenarioPlan* each) { return each->plan.cost(); });
    shown.resize(kDearestShown);
  }
  const std::vector<CostPart> parts = cost_parts(instance);
  const auto cells = [&](std::string_view weight, const Costs& costs) {
    std::string text = cell(weight) + cell(rough(costs.total()));
    for (const CostPart& part : parts) text += cell(rough(part.of(costs)));
    return text;
  };
  std::string rows = row("Expected", cells("", hedge.expected_costs), "sum");
  for (const ScenarioPlan* each : shown)
    rows += row(name(each->scenario.name),
                cells(fmt::format("{:.3g}%", 100 * each->scenario.weight), each->plan.costs));
  std::vector<std::string> headings = {"Scenario", "Weight", "Cost"};
  for (const CostPart& part : parts) {
    std::string heading = as_sentence(in_words(part.name));
    headings.push_back(heading.substr(0, heading.size() - 1));
  }
  return section("scenarios", shows_all ? "The scenarios" : "The dearest scenarios",
                 table("Cost by scenario", headings, rows) +
                     "<p class=\"note\">The workbook and the JSON file have every scenario, with "
                     "its lots.</p>\n");
}

}  // namespace
}  // namespace html

std::string to_html(const Instance& instance, const Hedge& hedge) {
  if (!hedge.is_valid()) return html::without_plan(instance, hedge.reason, "");
  return html::document(
      instance,
      fmt::format(
          R"(<nav aria-label="Sections">{}<a href="#services">Links</a> <a href="#scenarios">Scenarios</a></nav>)",
          hedge.comparison.rows.empty() ? "" : R"(<a href="#comparison">Comparison</a> )"),
      html::answers_section(hedge_findings(instance, hedge, html::name)) +
          html::comparison_section(hedge) + html::services_section(instance, hedge) +
          html::scenarios_section(instance, hedge),
      "Made by flexlot. Its checker has held each scenario's plan against every rule. To see what "
      "other budgets give, run <code>flexlot frontier --hedge</code>.");
}

std::string to_html(const Instance& instance, const HedgedFrontier& frontier) {
  const Frontier& curve = frontier.curve;
  const std::string section = html::frontier_section(instance, curve, nullptr);
  const FrontierPoint* const point = curve.decision(instance.budget);
  if (point == nullptr)
    return html::without_plan(instance, curve.points.empty() ? "" : curve.points.back().plan.reason,
                              section);
  std::vector<std::string> names;
  for (const int k : point->plan.new_links) names.push_back(html::link_name(instance, k));
  const std::vector<Finding> findings = {
      {"What to buy", names.empty() ? "No new link" : counted(names.size(), "link"),
       fmt::format(" at a budget of {}{}{}.", amount(point->budget), names.empty() ? "" : ": ",
                   listed(names, names.size()))},
      {"What to expect", "A cost of " + rough(point->plan.cost()),
       " on average. " + hedged_frontier_note(frontier)}};
  return html::document(
      instance, "", html::answers_section(findings) + section,
      "Made by flexlot. Its checker has held each scenario's plan against every rule.");
}

}  // namespace flexlot
