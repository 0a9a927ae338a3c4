#include "report/hedge_pages.hpp"

#include <fmt/format.h>

#include "io/tables/table_formats.hpp"
#include "model/cost_parts.hpp"
#include "report/hedge_findings.hpp"
#include "report/opening.hpp"
#include "report/plan_pages.hpp"

namespace flexlot {
namespace {

using sheets::Entry;
using sheets::Look;
using sheets::Page;

// A larger sheet takes seconds to write, and is no longer read by eye.
constexpr double kMostRowsOfAllScenarios = 80'000;

std::string as_it_stands(std::string_view name) { return std::string(name); }

Page decision_page(const Instance& instance, const Hedge& hedge) {
  Page page{.name = "summary",
            .columns = {{.heading = "figure", .holds_text = true},
                        {.heading = "value"},
                        {.heading = "meaning", .holds_text = true}},
            .frozen_columns = 0};
  const auto add = [&](std::string_view name, Entry value, std::string meaning = "") {
    page.rows.push_back(
        {{std::string(name), Look::kTitle}, std::move(value), {std::move(meaning), Look::kProse}});
  };
  add_assumption_rows(page, instance);
  add("Plant", instance.name);
  add("Status", std::string(to_string(hedge.status)), hedge.reason);
  if (!hedge.is_valid()) return page;
  for (const auto& [question, lead, rest] : hedge_findings(instance, hedge, as_it_stands))
    add(question, {}, lead + rest);
  page.rows.emplace_back();
  add("Spent", {hedge.spent, Look::kAmount}, "On the links of the next sheet.");
  add("Expected cost", {hedge.expected_cost(), Look::kAmount});
  add("Lower bound", {hedge.lower_bound, Look::kAmount});
  add("Gap", {hedge.gap(), Look::kFine});
  if (!hedge.comparison.rows.empty()) add("Comparison", {}, comparison_note(hedge));
  add("Method", "hedge", fmt::format("With seed {}, in {:.2f} s.", hedge.seed, hedge.seconds));
  return page;
}

Page comparison_page(const Hedge& hedge) {
  Page page{
      .name = "comparison",
      .columns = {
          {"links", "The chosen ones, those for the forecast alone, or a standard design.", true},
          {"spent", "On all of its links."},
          {"mean", "The cost, on average."},
          {"standard_error"},
          {"worst_tenth", "The mean cost over its dearest tenth of the futures."},
          {"on_time", "The share of demand that is met in its own period."},
          {"difference", "Its cost less that of the chosen links, future by future."},
          {"difference_error", "The standard error of that."},
          {"remark", "", true}}};
  for (const ComparisonRow& row : hedge.comparison.rows) {
    std::vector<Entry>& cells =
        page.rows.emplace_back(std::vector<Entry>{row.name, {row.spent, Look::kAmount}});
    const auto add = [&](const std::optional<Estimate>& estimate) {
      cells.push_back(estimate ? Entry(estimate->mean, Look::kAmount) : Entry());
      cells.push_back(estimate ? Entry(estimate->standard_error, Look::kAmount) : Entry());
    };
    add(row.cost);
    cells.insert(cells.end(), {{row.worst_tenth, Look::kAmount}, {row.on_time, Look::kFine}});
    add(row.over_chosen);
    cells.emplace_back(row.cost ? difference_text(hedge, row) : mean_text(row));
  }
  return page;
}

Page scenario_costs_page(const Instance& instance, const Hedge& hedge) {
  Page page{.name = "costs",
            .columns = {{"scenario", "", true},
                        {"weight"},
                        {"new_links", "How many its plan uses."},
                        {"cost"}},
            .has_filter = true};
  const std::vector<CostPart> parts = cost_parts(instance);
  for (const CostPart& part : parts) page.columns.push_back({std::string(part.name)});
  for (const auto& [scenario, plan] : hedge.scenarios) {
    page.rows.push_back({scenario.name,
                         {scenario.weight, Look::kFine},
                         static_cast<double>(plan.new_links.size()),
                         {plan.cost(), Look::kAmount}});
    for (const CostPart& part : parts)
      page.rows.back().emplace_back(part.of(plan.costs), Look::kAmount);
  }
  return page;
}

Page scenario_lots_page(const Instance& instance, const Hedge& hedge) {
  Page page = lots_page(instance, {});
  for (sheets::PageColumn& column : page.columns) column.note.clear();
  page.columns.insert(page.columns.begin(), {"scenario", "", true});
  page.has_filter = true;
  for (const auto& [scenario, plan] : hedge.scenarios) {
    for (std::vector<Entry>& row : lots_page(instance, plan).rows) {
      row.insert(row.begin(), scenario.name);
      page.rows.push_back(std::move(row));
    }
  }
  return page;
}

}  // namespace

Page services_page(const Instance& instance, const Hedge& hedge) {
  Page page{.name = "links to buy",
            .columns = {{.heading = "item", .holds_text = true},
                        {.heading = "machine", .holds_text = true},
                        {"cost", "What it takes from the budget."},
                        {"scenarios", "In how many it is used."},
                        {"weight", "Of those scenarios."},
                        {"mean_quantity", "What it makes, on average over all scenarios."},
                        {"protects_against", "What its use rises with.", true}},
            .frozen_columns = 2};
  for (const LinkService& service : hedge.services) {
    const Link& link = instance.links[service.link];
    page.rows.push_back({instance.items[link.item].name,
                         instance.machines[link.machine].name,
                         {link.cost, Look::kAmount},
                         static_cast<double>(service.scenarios),
                         {service.weight, Look::kShare},
                         {service.mean_quantity, Look::kAmount},
                         threat_text(instance, hedge, service, as_it_stands)});
  }
  return page;
}

std::vector<Page> hedge_pages(const Instance& instance, const Hedge& hedge) {
  std::vector<Page> pages = {decision_page(instance, hedge)};
  if (!hedge.is_valid()) return pages;
  pages.insert(pages.end(), {services_page(instance, hedge), comparison_page(hedge),
                             scenario_costs_page(instance, hedge)});
  const double rows =
      static_cast<double>(hedge.scenarios.size()) * instance.item_count() * instance.period_count();
  if (rows > kMostRowsOfAllScenarios) {
    pages.front().rows.push_back(
        {{"Lots", Look::kTitle},
         {},
         {"They are too many for a sheet. The JSON file has them all.", Look::kProse}});
    return pages;
  }
  std::vector<Scenario> scenarios;
  scenarios.reserve(hedge.scenarios.size());
  for (const ScenarioPlan& each : hedge.scenarios) scenarios.push_back(each.scenario);
  pages.push_back(scenario_lots_page(instance, hedge));
  pages.push_back(tables::scenarios_page(instance, scenarios));
  // Those drop-downs would point at sheets that this workbook lacks.
  for (sheets::PageColumn& column : pages.back().columns) column.choices_page.clear();
  return pages;
}

}  // namespace flexlot
