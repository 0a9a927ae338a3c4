// The opening: what to buy, what that saves, what is still late, and how sure that is.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/budget.hpp"
#include "report/figures.hpp"
#include "report/forced_links.hpp"
#include "report/html/elements.hpp"
#include "report/html/parts.hpp"
#include "report/markup.hpp"
#include "report/sentences.hpp"

namespace flexlot::html {
namespace {

constexpr std::size_t kMostNamed = 4;

std::string figure(std::string_view id, double value) {
  return fmt::format("<b id=\"{}\">{}</b>", id, rough(value));
}

std::string what_to_buy(const Subject& subject, bool is_suggested) {
  const std::vector<int>& links = subject.verdict.new_links;
  if (links.empty()) {
    return fmt::format("<b>{}</b> The plan uses the installed links only. The budget is {}.",
                       no_link_text(subject.instance), amount(subject.instance.budget));
  }
  std::vector<std::string> names;
  for (const int k : by_falling_worth(subject.plan))
    names.push_back(link_name(subject.instance, k));
  return fmt::format("<b>{}</b> for {}{}: {}.", counted(links.size(), "link"),
                     figure("spent", subject.verdict.spent),
                     is_suggested ? ", a budget taken from the frontier below"
                                  : ", of a budget of " + amount(subject.instance.budget),
                     listed(names, kMostNamed));
}

std::string what_it_saves(const Subject& subject) {
  const Plan& plan = subject.plan;
  std::string cost = fmt::format("The plan costs {}.", figure("cost", plan.cost()));
  if (plan.new_links.empty() || !plan.worth) return cost;
  if (!check(subject.instance, subject.instance.firm_lots).new_links.empty()) {
    return cost +
           " Its firm lots need a new link, so there is no plan without any to compare it with.";
  }
  if (!plan.worth->costs_without) {
    return cost +
           (plan.worth->needs_links
                ? " Without new links there is no plan that keeps every never-late item on time."
                : " No plan without new links was found to compare it with.");
  }
  const double without = plan.worth->costs_without->total();
  if (without <= plan.cost()) {
    return fmt::format("{} A plan without new links costs {}, so these links save nothing.", cost,
                       figure("without", without));
  }
  return fmt::format(
      "{} The best plan found without new links costs {}, so the links save about {} ({}) over "
      "these {}, before their own price.",
      cost, figure("without", without), figure("saving", without - plan.cost()),
      percent(without - plan.cost(), without), counted(subject.instance.periods.size(), "period"));
}

std::string what_is_late(const Subject& subject) {
  if (subject.late.empty()) {
    return subject.lost.empty() ? "<b>Nothing.</b> All demand is met on time."
                                : "<b>Nothing.</b> All demand that is not lost is met on time.";
  }
  std::vector<std::string> items;
  for (const Lateness& late : subject.late) {
    items.push_back(fmt::format("{} (at worst {} in period {})",
                                name(subject.instance.items[late.item].name), quantity(late.worst),
                                name(subject.instance.periods[late.worst_period])));
  }
  const auto unmet =
      std::ranges::count_if(subject.late, [](const auto& late) { return late.never_made > 0; });
  return fmt::format("<b>{}</b>, at a cost of {}: {}. {}", counted(items.size(), "item"),
                     rough(subject.plan.costs.backlog), listed(items, kMostNamed - 1),
                     unmet == 0 ? "All of it is made by the last period."
                                : counted(unmet, "item") + (unmet == 1 ? " is" : " are") +
                                      " still short after the last period.");
}

std::string what_is_lost(const Subject& subject) {
  if (subject.lost.empty()) return "<b>No sale.</b>";
  std::vector<std::string> items;
  for (const Deficit& loss : subject.lost) {
    items.push_back(fmt::format("{} of {}", quantity(loss.units),
                                name(subject.instance.items[loss.item].name)));
  }
  return fmt::format("<b>Sales of {}</b>, at a cost of {}: {}.", counted(items.size(), "item"),
                     rough(subject.plan.costs.lost_sales), listed(items, kMostNamed - 1));
}

std::string what_changed(const Instance& instance, const Changes& changes) {
  const auto links = [&](const std::vector<int>& indexes, std::string_view verb) {
    std::vector<std::string> names;
    names.reserve(indexes.size());
    for (const int k : indexes) names.push_back(link_name(instance, k));
    return names.empty() ? "" : fmt::format(" It {} {}.", verb, listed(names, kMostNamed - 1));
  };
  return fmt::format("<b>{}.</b>{}{}{}", changes_text(changes), links(changes.links_added, "adds"),
                     links(changes.links_dropped, "no longer buys"),
                     changes.cost_before
                         ? fmt::format(" The start would cost {}.", rough(*changes.cost_before))
                         : "");
}

std::string what_the_rules_do(const Subject& subject) {
  std::string lines;
  for (const RuleAtWork& rule :
       all_rules_at_work(subject.instance, subject.verdict, subject.timed)) {
    lines += fmt::format("{}<b>{}:</b> {}.", lines.empty() ? "" : "<br>", rule.rule,
                         xml_text(rule.finding));
  }
  return lines;
}

std::string how_sure(const Subject& subject) {
  const Plan& plan = subject.plan;
  std::string scope = plan.design ? fmt::format("under the design {}", to_string(*plan.design))
                                  : "within a budget of " + amount(subject.budget);
  if (subject.rules.has(LotRule::kFirmLots)) scope += " that keeps the firm lots";
  const std::optional<double> bound = plan.design ? plan.design_bound : plan.lower_bound;
  const std::string caveat = " That holds for the data as given: demand is taken as certain.";
  if (!bound) return "The plan keeps every rule, but nothing is proven about cheaper plans.";
  if (gap_text(plan) == "optimal") {
    return fmt::format("<b>Proven optimal.</b> No plan {} costs less.{}", scope, caveat);
  }
  return fmt::format(
      "<b>Within <span id=\"gap\">{}</span> of the best.</b> It is proven that no plan {} costs "
      "less than {}.{}",
      gap_text(plan), scope, figure("bound", *bound >= 1000 ? std::floor(*bound) : *bound), caveat);
}

}  // namespace

std::string decision_section(const Subject& subject, const Frontier* frontier) {
  const bool is_suggested = subject.verdict.spent > spending_limit(subject.instance.budget);
  std::string answers;
  const auto answer = [&](std::string_view question, const std::string& text) {
    answers += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", question, text);
  };
  if (subject.plan.lots.empty())
    answer("What to make", name(subject.explanations.front().sentence));
  answer("What to buy",
         what_to_buy(subject, is_suggested) + forced_links_text(subject.instance, name));
  answer("What it saves", what_it_saves(subject));
  answer("What is late", what_is_late(subject));
  if (subject.rules.has(LotRule::kLostSales)) answer("What is lost", what_is_lost(subject));
  if (subject.changes) answer("What changed", what_changed(subject.instance, *subject.changes));
  if (const std::string rules = what_the_rules_do(subject); !rules.empty())
    answer("The rules", rules);
  answer("How sure", how_sure(subject));
  if (frontier != nullptr) answer("Other budgets", frontier_finding(*frontier));
  return section("decision", "The decision", "<dl>\n" + answers + "</dl>\n");
}

}  // namespace flexlot::html
