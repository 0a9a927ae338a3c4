#include <fmt/format.h>

#include "io/tables/plan_id.hpp"
#include "report/opening.hpp"
#include "report/plan_facts.hpp"
#include "report/plan_pages.hpp"
#include "report/rule_facts.hpp"
#include "report/sentences.hpp"
#include "report/setup_facts.hpp"

namespace flexlot {
namespace {

using sheets::Entry;
using sheets::Look;

std::string meaning_of_status(const Plan& plan) {
  if (!plan.is_valid()) return plan.reason;
  if (plan.status == Status::kOptimal) return "It is proven that no plan costs less.";
  if (!plan.design) return "The plan keeps every rule. A cheaper one may exist.";
  return fmt::format("The plan keeps every rule, with the links of design {}.",
                     to_string(*plan.design));
}

Entry count_of(std::size_t count) { return static_cast<double>(count); }

}  // namespace

sheets::Page summary_page(const Instance& instance, const Plan& plan, const Verdict& verdict,
                          std::span<const Explanation> explanations) {
  sheets::Page page{.name = std::string(tables::kSummarySheet),
                    .columns = {{.heading = "figure", .holds_text = true},
                                {.heading = "value"},
                                {.heading = "meaning", .holds_text = true}},
                    .frozen_columns = 0};
  const auto add = [&](std::string_view name, Entry value, std::string meaning = "") {
    const Look look = name.starts_with(' ') ? Look::kPlain : Look::kTitle;
    page.rows.push_back({{std::string(name), look}, std::move(value)});
    if (!meaning.empty()) page.rows.back().emplace_back(std::move(meaning), Look::kProse);
  };
  add_assumption_rows(page, instance);
  add("Plant", instance.name);
  add("Status", std::string(to_string(plan.status)), meaning_of_status(plan));
  if (!plan.is_valid()) return page;
  if (plan.lots.empty()) add("No lots", "", explanations.front().sentence);

  add(tables::kCostRow, {plan.cost(), Look::kTitle},
      "The sum of the parts below. New links are paid from the budget.");
  for (const CostPart& part : cost_parts(instance)) {
    add(fmt::format("   {}", part.name), {part.of(plan.costs), Look::kAmount});
  }
  if (plan.lower_bound) {
    add("Lower bound", {plan.lower_bound, Look::kAmount}, "It is proven that no plan costs less.");
    add("Gap", {plan.gap(), Look::kFine}, "The most that a better plan could save.");
  }
  page.rows.emplace_back();
  add("Links to buy", count_of(verdict.new_links.size()), "The next sheet lists them.");
  add("   their cost", {verdict.spent, Look::kAmount});
  add("   the budget", {instance.budget, Look::kAmount});
  if (plan.worth && plan.worth->costs_without && !plan.new_links.empty()) {
    add("   their saving", {plan.worth->costs_without->total() - plan.cost(), Look::kAmount},
        "An estimate: against the best plan found without new links.");
  }
  add("Lots", count_of(plan.lots.size()),
      "Edit the lots or the schedule, and flexlot check says what that breaks or costs. The other "
      "sheets do not follow such edits.");
  const std::size_t late = late_items(instance, verdict).size();
  add("Late items", count_of(late),
      late > 0
          ? "The sheet why gives each one's cause, and the stock sheet marks each backlog as late."
          : "");
  if (uses<LotRule::kLostSales>(instance)) {
    const std::size_t losing = lost_sales(instance, verdict).size();
    add("Items that lose sales", count_of(losing),
        losing > 0 ? "The sheet lost sales lists them by period." : "");
  }
  const MachineUse all = sum_of(machine_uses(instance, verdict));
  add("Machine load", {all.share(), Look::kShare},
      all.overtime_allowed > 0 ? "Time used, of the capacity. Overtime can take it past 100%."
                               : "Time used, of all the time there is.");
  add("   full periods", count_of(all.full_periods),
      "The load sheet marks them as full, and the schedule puts a * before their lots.");
  for (const RuleAtWork& rule :
       all_rules_at_work(instance, verdict, timetable_if_ordered(instance, plan.lots)))
    add(rule.rule, "", as_sentence(rule.finding));
  if (plan.start) {
    const Changes changes = changes_between(instance, *plan.start, plan.lots);
    add("Changed lots", count_of(changes.lots.size()),
        fmt::format("Against the start: {}. The sheet changes lists them.", changes_text(changes)));
    if (changes.cost_before) add("   the start's cost", {changes.cost_before, Look::kAmount});
  }
  page.rows.emplace_back();
  add("Method", plan.method, fmt::format("With seed {}, in {:.2f} s.", plan.seed, plan.seconds));
  add(tables::kPlanIdRow, tables::plan_id(instance, plan.lots),
      "Lets flexlot tell which sheet was edited.");
  return page;
}

}  // namespace flexlot
