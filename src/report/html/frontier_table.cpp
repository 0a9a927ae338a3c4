#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/sentences.hpp"

namespace flexlot::html {
namespace {

constexpr std::size_t kMostChanges = 3;

std::string plan_cells(const Frontier& frontier, double spent, const Plan& plan) {
  const bool has_plan = plan.is_valid();
  return cell(cost_text(plan)) + cell(share_saved_text(frontier, plan)) +
         cell(has_plan ? amount(spent) : "-") +
         cell(has_plan ? std::to_string(plan.new_links.size()) : "-") + cell(gap_text(plan));
}

std::string changes(const Instance& instance, const Plan& before, const Plan& after) {
  const auto only_in = [&](const Plan& one, const Plan& other, std::string_view verb) {
    std::vector<std::string> names;
    for (const int k : one.new_links) {
      if (!std::ranges::binary_search(other.new_links, k)) names.push_back(link_name(instance, k));
    }
    if (names.size() > kMostChanges)
      return fmt::format("{} {}. ", verb, counted(names.size(), "link"));
    return names.empty() ? "" : fmt::format("{} {}. ", verb, listed(names, kMostChanges));
  };
  return only_in(after, before, "Adds") + only_in(before, after, "Drops");
}

}  // namespace

std::string_view meaning_of(Design design) {
  switch (design) {
    case Design::kDedicated:
      return "The installed links only.";
    case Design::kClusters:
      return "Machines in pairs, each also making the other's items.";
    case Design::kChain:
      return "Each machine also makes the next one's items, in one long chain.";
    default:
      return "Every link that could be bought.";
  }
}

std::string frontier_section(const Instance& instance, const Frontier& frontier,
                             const FrontierPoint* shown) {
  std::string points;
  const Plan none;
  const Plan* before = &none;
  for (const FrontierPoint& point : frontier.points) {
    points += row(amount(point.budget) + (&point == shown ? " <mark>this plan</mark>" : ""),
                  plan_cells(frontier, point.spent, point.plan) +
                      cell(changes(instance, *before, point.plan), "words"));
    before = &point.plan;
  }
  std::string designs;
  for (const DesignPoint& design : frontier.designs) {
    const std::string price =
        design.price > 0 ? fmt::format(" Its links cost {} in all.", amount(design.price)) : "";
    designs += row(fmt::format("<span class=\"letter\">{}</span> {}", design_letter(design.design),
                               to_string(design.design)),
                   plan_cells(frontier, design.spent, design.plan) +
                       cell(std::string(meaning_of(design.design)) + price, "words"));
  }
  const auto headings = [](const char* first, const char* last) -> std::vector<std::string> {
    return {first, "Cost", "Of the saving", "Spent", "Links", "Proven gap", last};
  };
  return section(
      "frontier", "What other budgets give",
      fmt::format("<p>{}</p>\n", frontier_finding(frontier)) + frontier_chart(frontier, shown) +
          table("Cost by budget", headings("Budget", "Against the row above"), points) +
          table("Standard designs", headings("Design", "Pattern"), designs) +
          "<p class=\"note\">A design is charged only for the links that its plan uses, and "
          "its gap is to the best plan with its own links.</p>\n");
}

}  // namespace flexlot::html
