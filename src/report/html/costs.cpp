#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/sentences.hpp"

namespace flexlot::html {

std::string costs_section(const Subject& subject) {
  const Plan& plan = subject.plan;
  const bool compares = !plan.new_links.empty() && plan.worth && plan.worth->costs_without;
  const Costs without = compares ? *plan.worth->costs_without : Costs();
  const auto cells = [&](double cost, double other, const std::string& share) {
    std::string own = cell(rough(cost)) + cell(share);
    if (!compares) return own;
    return own + cell(rough(other)) + cell((cost > other ? "+" : "") + rough(cost - other));
  };
  std::string rows;
  for (const CostPart& part : cost_parts(subject.instance)) {
    const double cost = part.of(plan.costs);
    const std::string share = fmt::format(
        R"(<svg class="share" viewBox="0 0 100 10" aria-hidden="true"><rect width="{:.1f}" height="10"/></svg><span class="percent">{}</span>)",
        plan.cost() > 0 ? 100 * cost / plan.cost() : 0, percent(cost, plan.cost()));
    rows += row(in_words(part.name), cells(cost, part.of(without), share));
  }
  rows += row("total", cells(plan.cost(), without.total(), ""), "sum");
  std::vector<std::string> headings = {"Part", "This plan", "Share"};
  if (compares) headings.insert(headings.end(), {"No new links", "Change"});
  return section("costs", "Where the cost goes", table("The parts of the cost", headings, rows));
}

}  // namespace flexlot::html
