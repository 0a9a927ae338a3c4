#include <fmt/format.h>

#include <algorithm>

#include "flexlot/report.hpp"
#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/sentences.hpp"

namespace flexlot {
namespace {

std::string navigation(bool has_order, bool has_frontier) {
  return fmt::format(
      R"(<nav aria-label="Sections"><a href="#links">Links</a> {}<a href="#schedule">Schedule</a> )"
      R"(<a href="#stock">Stock</a> <a href="#costs">Costs</a>{}</nav>)",
      has_order ? R"(<a href="#order">Running order</a> )" : "",
      has_frontier ? R"( <a href="#frontier">Other budgets</a>)" : "");
}

std::string with_plan(const html::Subject& subject, const Frontier* frontier,
                      const FrontierPoint* shown) {
  std::string body = html::decision_section(subject, frontier) + html::changes_section(subject) +
                     html::why_section(subject) + html::lost_section(subject) +
                     html::links_section(subject) + html::order_section(subject) +
                     html::schedule_section(subject) + html::stock_section(subject) +
                     html::costs_section(subject);
  if (frontier != nullptr) body += html::frontier_section(subject.instance, *frontier, shown);
  return html::document(
      subject.instance, navigation(!subject.timed.empty(), frontier != nullptr), body,
      fmt::format("Made by flexlot. Its checker has held this plan against every rule.{}",
                  frontier != nullptr
                      ? ""
                      : " To see what other budgets give, run <code>flexlot frontier</code>."));
}

bool is_same_plan(const Instance& instance, std::span<const Lot> one, std::span<const Lot> other) {
  return std::ranges::is_permutation(one, other) &&
         (!keeps_setups(instance) || changes_between(instance, one, other).lots.empty());
}

}  // namespace

std::string to_html(const Instance& instance, const Plan& plan, const Frontier* frontier) {
  if (!plan.is_valid()) {
    return html::without_plan(
        instance, plan.reason,
        frontier != nullptr ? html::frontier_section(instance, *frontier, nullptr) : "");
  }
  const FrontierPoint* shown = frontier != nullptr ? frontier->decision(instance.budget) : nullptr;
  if (shown != nullptr && !is_same_plan(instance, shown->plan.lots, plan.lots)) shown = nullptr;
  return with_plan({instance, plan, instance.budget}, frontier, shown);
}

std::string to_html(const Instance& instance, const Frontier& frontier) {
  const FrontierPoint* const shown = frontier.decision(instance.budget);
  if (shown != nullptr) return with_plan({instance, shown->plan, shown->budget}, &frontier, shown);
  return html::without_plan(instance,
                            frontier.points.empty() ? "" : frontier.points.back().plan.reason,
                            html::frontier_section(instance, frontier, nullptr));
}

}  // namespace flexlot
