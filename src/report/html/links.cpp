#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/sentences.hpp"

namespace flexlot::html {
namespace {

std::string links_table(const Subject& subject) {
  const Plan& plan = subject.plan;
  std::string rows;
  for (const int k : by_falling_worth(plan)) {
    const LinkUse& use = *std::ranges::find(subject.uses, k, &LinkUse::link);
    std::string cells = cell(amount(subject.instance.links[k].cost));
    if (const LinkWorth* worth = worth_of(plan, k)) cells += cell(worth_text(*worth));
    rows += row(link_name(subject.instance, k),
                cells + cell(std::to_string(use.lots)) + cell(quantity(use.total())));
  }
  std::vector<std::string> headings = {"Link to buy", "Price", "Lots", "Units made"};
  if (!plan.worth) return table("Links to buy", headings, rows);
  headings.insert(headings.begin() + 2, "Estimated worth");
  return table("Links to buy", headings, rows) +
         fmt::format("<p class=\"note\"><b>Worth.</b> {}</p>\n", kWorthMeaning);
}

}  // namespace

std::string links_section(const Subject& subject) {
  const std::string bought = subject.plan.new_links.empty() ? "" : links_table(subject);
  return section("links", "Which machine makes which item",
                 bought + link_graph(subject.instance, subject.uses));
}

}  // namespace flexlot::html
