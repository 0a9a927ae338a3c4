// The sections of the HTML report. The page has no script: all that it shows is worked out here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "explain/explain.hpp"
#include "flexlot/check.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/replan.hpp"
#include "report/plan_facts.hpp"
#include "report/rule_facts.hpp"
#include "report/setup_facts.hpp"

namespace flexlot::html {

/// A valid plan, and what follows from it.
struct Subject {
  const Instance& instance;
  const Plan& plan;
  /// That which the plan's bound holds for.
  double budget;
  Verdict verdict = check(instance, plan.lots);
  std::vector<LinkUse> uses = link_uses(instance, plan.lots);
  std::vector<TimedLot> timed = timetable_if_ordered(instance, plan.lots);
  std::vector<Lateness> late = late_items(instance, verdict);
  std::vector<Deficit> lost = lost_sales(instance, verdict);
  std::vector<Explanation> explanations = explain_within(instance, plan, budget);
  LotRules rules = rules_in(instance);
  FirmPlaces firm{instance};
  std::optional<Changes> changes =
      plan.start ? std::optional(changes_between(instance, *plan.start, plan.lots)) : std::nullopt;
};

/// These five are empty if there is nothing to say.
std::string assumptions_section(const Instance& instance);
std::string why_section(const Subject& subject);
std::string changes_section(const Subject& subject);
std::string lost_section(const Subject& subject);
std::string order_section(const Subject& subject);

std::string decision_section(const Subject& subject, const Frontier* frontier);
std::string links_section(const Subject& subject);
std::string link_graph(const Instance& instance, const std::vector<LinkUse>& uses);
std::string schedule_section(const Subject& subject);
std::string stock_section(const Subject& subject);
std::string costs_section(const Subject& subject);
/// `shown` is the point that the rest of the page describes, or null.
std::string frontier_section(const Instance& instance, const Frontier& frontier,
                             const FrontierPoint* shown);
std::string frontier_chart(const Frontier& frontier, const FrontierPoint* shown);
/// The letter that stands for a design in that chart.
char design_letter(Design design);

/// How the cost of each row of the comparison spreads over the futures.
std::string spread_chart(const HedgeComparison& comparison);
/// What a design's links are.
std::string_view meaning_of(Design design);

std::string document(const Instance& instance, std::string_view nav, std::string_view body,
                     std::string_view footer);
/// A whole page that gives the reason, and then the `rest`.
std::string without_plan(const Instance& instance, const std::string& reason,
                         std::string_view rest);

std::string_view style_sheet();
/// What order_section() needs beside.
std::string_view order_style_sheet();

}  // namespace flexlot::html
