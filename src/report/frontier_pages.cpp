#include "report/frontier_pages.hpp"

#include <fmt/format.h>

#include <map>

#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "report/opening.hpp"
#include "report/plan_facts.hpp"
#include "report/sentences.hpp"

namespace flexlot {
namespace {

using sheets::Entry;
using sheets::Look;
using sheets::Page;

void add_plan_columns(Page& page, const Instance& instance) {
  page.columns.insert(page.columns.end(),
                      {{"spent", "On the links that the plan uses."},
                       {"links", "How many those are."},
                       {"cost", "Of the plan. The links are paid from the budget."},
                       {"saving", "Against the lowest budget that has a plan."},
                       {"share_of_saving", "Of the saving that any budget was found to give."},
                       {"lower_bound", "It is proven that no plan of this row costs less."},
                       {"gap", "The most that a better plan could save."},
                       {"status"}});
  for (const CostPart& part : cost_parts(instance))
    page.columns.push_back({std::string(part.name)});
}

void add_plan_cells(std::vector<Entry>& row, const Instance& instance, const Frontier& frontier,
                    double spent, const Plan& plan) {
  const std::string status(to_string(plan.status));
  if (!plan.is_valid()) {
    row.insert(row.end(), {{}, {}, {}, {}, {}, {}, {}, status});
    return;
  }
  const FrontierPoint* const baseline = frontier.baseline();
  const std::optional<double> bound = plan.design ? plan.design_bound : plan.lower_bound;
  row.insert(
      row.end(),
      {{spent, Look::kAmount},
       static_cast<double>(plan.new_links.size()),
       {plan.cost(), Look::kAmount},
       baseline == nullptr ? Entry() : Entry(baseline->plan.cost() - plan.cost(), Look::kAmount),
       {share_saved(frontier, plan), Look::kFine},
       {bound, Look::kAmount},
       {Plan{plan.status, plan.costs, bound}.gap(), Look::kFine},
       status});
  for (const CostPart& part : cost_parts(instance))
    row.emplace_back(part.of(plan.costs), Look::kAmount);
}

Page designs_page(const Instance& instance, const Frontier& frontier) {
  Page page{.name = "designs",
            .columns = {{"design", "A standard pattern of links.", true},
                        {"price", "Of all its links, whether the plan uses them or not."}}};
  add_plan_columns(page, instance);
  for (const DesignPoint& design : frontier.designs) {
    page.rows.push_back({std::string(to_string(design.design)), {design.price, Look::kAmount}});
    add_plan_cells(page.rows.back(), instance, frontier, design.spent, design.plan);
  }
  return page;
}

Page links_by_budget_page(const Instance& instance, const Frontier& frontier) {
  Page page{.name = "links to buy",
            .columns = {{"item",
                         "Each further column is a budget, and marks the links of its plan.", true},
                        {.heading = "machine", .holds_text = true},
                        {"cost"}},
            .frozen_columns = 3};
  std::map<int, std::size_t> rows;
  for (const FrontierPoint& point : frontier.points) {
    page.columns.push_back({"at " + amount(point.budget)});
    for (const int k : point.plan.new_links) {
      const Link& link = instance.links[k];
      if (rows.emplace(k, page.rows.size()).second) {
        page.rows.push_back({instance.items[link.item].name,
                             instance.machines[link.machine].name,
                             {link.cost, Look::kAmount}});
      }
      page.rows[rows[k]].resize(page.columns.size(), "");
      page.rows[rows[k]].back() = "buy";
    }
  }
  return page;
}

Page findings_page(const Instance& instance, const Frontier& frontier, const char* subject,
                   const std::string& remark) {
  Page page{.name = "summary",
            .columns = {{.heading = "figure", .holds_text = true},
                        {.heading = "value", .holds_text = true}},
            .frozen_columns = 0};
  add_assumption_rows(page, instance);
  page.rows.insert(
      page.rows.end(),
      {{{"Plant", Look::kTitle}, instance.name},
       {{"Finding", Look::kTitle}, {frontier_finding(frontier), Look::kProse}},
       {{"Possible saving", Look::kTitle}, {frontier.possible_saving(), Look::kAmount}}});
  if (!remark.empty()) page.rows.push_back({{subject, Look::kTitle}, {remark, Look::kProse}});
  for (const int percent : {90, 99}) {
    const FrontierPoint* const point = frontier.reaching(percent / 100.0);
    page.rows.push_back(
        {{fmt::format("Budget for {}%", percent), Look::kTitle},
         point == nullptr ? Entry("not reached") : Entry(point->spent, Look::kAmount)});
  }
  return page;
}

}  // namespace

Page curve_page(const Instance& instance, const Frontier& frontier) {
  Page page{.name = "frontier", .columns = {{"budget", "The most that new links may cost."}}};
  add_plan_columns(page, instance);
  for (const FrontierPoint& point : frontier.points) {
    add_plan_cells(page.rows.emplace_back(1, Entry(point.budget, Look::kAmount)), instance,
                   frontier, point.spent, point.plan);
  }
  page.charted_column = 3;
  return page;
}

std::vector<Page> frontier_pages(const Instance& instance, const Frontier& frontier) {
  return {findings_page(instance, frontier, "No lots", why_idle(instance, frontier)),
          curve_page(instance, frontier), designs_page(instance, frontier),
          links_by_budget_page(instance, frontier)};
}

std::vector<Page> frontier_pages(const Instance& instance, const HedgedFrontier& frontier) {
  const Frontier& curve = frontier.curve;
  return {findings_page(instance, curve, "Scenarios", hedged_frontier_note(frontier)),
          curve_page(instance, curve), designs_page(instance, curve),
          links_by_budget_page(instance, curve)};
}

}  // namespace flexlot
