#include "difference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/budget.hpp"
#include "report/figures.hpp"
#include "report/sentences.hpp"

namespace flexlot::page {
namespace {

constexpr std::size_t kMostLinksListed = 12;

std::string signed_amount(double change) {
  if (change == 0) return "0";
  return (change > 0 ? "+" : "−") + amount(std::abs(change));
}

std::string only_in(const Record& one, const Record& other) {
  std::vector<std::string> names;
  for (const LinkName& link : one.links) {
    if (std::ranges::count(other.links, link) == 0)
      names.push_back(fmt::format("{} on {}", link.item, link.machine));
  }
  return listed(names, kMostLinksListed);
}

// Each cost is only known to lie between its bound and itself.
bool is_proven_apart(const Plan& a, const Plan& b) {
  return a.lower_bound > b.cost() * (1 + kOptimalGap) ||
         b.lower_bound > a.cost() * (1 + kOptimalGap);
}

std::string cost_sentence(const Plan& before, const Plan& now) {
  const double change = now.cost() - before.cost();
  if (std::abs(change) <= kOptimalGap * before.cost()) return "The cost is the same.";
  return fmt::format(
      "The cost {} by {}.{}", change > 0 ? "rises" : "falls", amount(std::abs(change)),
      is_proven_apart(before, now)
          ? ""
          : " That is within the proven gaps, so it may come from the search alone.");
}

}  // namespace

Record::Record(const Job& job, const Answer& answer)
    : plan(answer.plan),
      budget(job.instance().budget),
      spent(spent_on(job.instance(), answer.plan.new_links)),
      forecast_error(job.options().draws.forecast_error) {
  const Instance& instance = job.instance();
  for (const ForcedLink& link : instance.forced_links) {
    links.push_back(link.name);
    budget += link.cost;
    spent += link.cost;
  }
  for (const int k : plan.new_links) {
    const Link& link = instance.links[k];
    links.push_back({instance.items[link.item].name, instance.machines[link.machine].name});
  }
}

nlohmann::json difference_view(const Record& before, const Record& now) {
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const char* what, double old, double current) {
    rows.push_back({what, amount(old), amount(current), signed_amount(current - old)});
  };
  add("Cost", before.plan.cost(), now.plan.cost());
  add("Budget", before.budget, now.budget);
  add("Spent on links", before.spent, now.spent);
  if (before.forecast_error && now.forecast_error)
    add("Forecast error, %", 100 * *before.forecast_error, 100 * *now.forecast_error);
  rows.push_back({"Proven gap", gap_text(before.plan), gap_text(now.plan), ""});

  std::vector<std::string> sentences = {cost_sentence(before.plan, now.plan)};
  if (const std::string added = only_in(now, before); !added.empty())
    sentences.push_back(fmt::format("It now buys {}.", added));
  if (const std::string dropped = only_in(before, now); !dropped.empty())
    sentences.push_back(fmt::format("It no longer buys {}.", dropped));
  if (sentences.size() == 1) sentences.emplace_back("It buys the same links.");
  const std::vector<std::string> headings = {"", "Before", "Now", "Change"};
  return {{"sentences", sentences}, {"table", {{"headings", headings}, {"rows", rows}}}};
}

}  // namespace flexlot::page
