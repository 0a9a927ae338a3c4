#include <fmt/format.h>

#include <algorithm>

#include "flexlot/report.hpp"
#include "model/text.hpp"
#include "report/figures.hpp"
#include "report/forced_links.hpp"
#include "report/opening.hpp"
#include "report/plan_facts.hpp"
#include "report/rule_facts.hpp"
#include "report/sentences.hpp"
#include "report/setup_facts.hpp"
#include "report/text_table.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostRows = 12;
constexpr std::size_t kMostExplanations = 5;
constexpr std::size_t kMostLotChanges = 8;
constexpr std::size_t kMostLinks = 60;
constexpr std::size_t kMostFaults = 50;

std::string cost_section(const Instance& instance, const Costs& costs, std::string_view remark) {
  TextTable parts("lrr");
  for (const CostPart& part : cost_parts(instance)) {
    const double cost = part.of(costs);
    parts.add({in_words(part.name), amount(cost), percent(cost, costs.total())});
  }
  return fmt::format("Cost {}{}\n{}\n", amount(costs.total()), remark, parts.text(kMostRows));
}

std::string links_section(const Instance& instance, const Verdict& verdict, const Plan& plan) {
  std::string forced = forced_links_text(instance, printable);
  if (!forced.empty()) forced = " " + forced + "\n";
  if (verdict.new_links.empty()) {
    return fmt::format("Links to buy: none (the budget is {})\n{}\n", amount(instance.budget),
                       forced);
  }
  TextTable links("lllrl");
  for (const int k : verdict.new_links) {
    const Link& link = instance.links[k];
    const LinkWorth* const worth = worth_of(plan, k);
    links.add({instance.items[link.item].name, "on " + instance.machines[link.machine].name, "cost",
               amount(link.cost),
               worth == nullptr ? "" : "estimated worth: " + worth_text(*worth)});
  }
  return fmt::format("Links to buy: {}, for {} of the budget of {}\n{}{}\n", links.size(),
                     amount(verdict.spent), amount(instance.budget), links.text(kMostLinks),
                     forced);
}

std::string changes_section(const Instance& instance, const Plan& plan) {
  if (!plan.start) return "";
  const Changes changes = changes_between(instance, *plan.start, plan.lots);
  const auto side = [&](const Lot& lot) {
    return fmt::format("{} on {} in {}", quantity(lot.quantity),
                       instance.machines[lot.machine].name, instance.periods[lot.period]);
  };
  TextTable lots("llll");
  for (const LotChange& change : changes.lots) {
    const Lot& lot = change.before ? *change.before : *change.after;
    std::string now;
    if (change.kind == Change::kMoved) now = "now " + side(*change.after);
    if (change.kind == Change::kResized) now = "now " + quantity(change.after->quantity);
    lots.add({instance.items[lot.item].name, std::string(to_string(change.kind)), side(lot), now});
  }
  TextTable links("lll");
  const auto add_links = [&](const std::vector<int>& indexes, const char* verb) {
    for (const int k : indexes) {
      const Link& link = instance.links[k];
      links.add(
          {verb, instance.items[link.item].name, "on " + instance.machines[link.machine].name});
    }
  };
  add_links(changes.links_added, "link added:");
  add_links(changes.links_dropped, "link dropped:");
  return fmt::format("Against the start{}: {}\n{}{}\n",
                     changes.cost_before ? ", which costs " + amount(*changes.cost_before) : "",
                     changes_text(changes), lots.text(kMostLotChanges), links.text(kMostRows));
}

std::string lost_section(const Instance& instance, const Verdict& verdict) {
  if (!uses<LotRule::kLostSales>(instance)) return "";
  TextTable table("lrll");
  for (const Deficit& loss : lost_sales(instance, verdict)) {
    table.add({instance.items[loss.item].name, amount(loss.units),
               "in " + counted(loss.periods, "period"),
               fmt::format("at worst {} in period {}", amount(loss.worst),
                           instance.periods[loss.worst_period])});
  }
  if (table.size() == 0) return "Lost sales: none\n\n";
  return fmt::format("Lost sales: {}, the dearest first\n{}\n", counted(table.size(), "item"),
                     table.text(kMostRows));
}

std::string rules_section(const Instance& instance, const Verdict& verdict,
                          std::span<const TimedLot> timed) {
  TextTable rules("ll");
  for (const RuleAtWork& rule : all_rules_at_work(instance, verdict, timed))
    rules.add({rule.rule, rule.finding});
  if (rules.size() == 0) return "";
  std::string text = fmt::format("Rules:\n{}\n", rules.text(kMostRows));
  TextTable under("lll");
  for (const Deficit& short_of : safety_shortfalls(instance, verdict)) {
    under.add({instance.items[short_of.item].name, "in " + counted(short_of.periods, "period"),
               fmt::format("at worst by {} in period {}", amount(short_of.worst),
                           instance.periods[short_of.worst_period])});
  }
  if (under.size() == 0) return text;
  return fmt::format("{}Under safety stock: {}, the dearest first\n{}\n", text,
                     counted(under.size(), "item"), under.text(kMostExplanations));
}

std::string late_section(const Instance& instance, const Verdict& verdict) {
  TextTable table("llll");
  for (const Lateness& late : late_items(instance, verdict)) {
    table.add({instance.items[late.item].name, "in " + counted(late.periods, "period"),
               fmt::format("at worst {} in period {}", amount(late.worst),
                           instance.periods[late.worst_period]),
               late.never_made > 0 ? amount(late.never_made) + " never made" : ""});
  }
  if (table.size() == 0) return "Late: nothing\n\n";
  return fmt::format("Late: {}, the dearest first\n{}\n", counted(table.size(), "item"),
                     table.text(kMostRows));
}

std::string why_section(const Instance& instance, std::span<const Explanation> explanations) {
  if (explanations.empty()) return "";
  const bool makes_nothing = !explanations.front().item;
  std::string text = makes_nothing ? explanations.front().sentence + "\n" : "Why:\n";
  // Each item would only say the same.
  if (makes_nothing && explanations.front().cause == Cause::kNotNeeded) return text + "\n";
  TextTable table("ll");
  for (const Explanation& why : explanations) {
    if (why.item) table.add({instance.items[*why.item].name, why.sentence});
  }
  return text + table.text(kMostExplanations) + "\n";
}

std::string load_section(const Instance& instance, const Verdict& verdict,
                         std::span<const TimedLot> timed) {
  const std::vector<SetupUse> setups = setup_uses(instance, timed);
  std::vector<MachineUse> uses = machine_uses(instance, verdict);
  const MachineUse all = sum_of(uses);
  std::ranges::stable_sort(uses, std::greater(), &MachineUse::share);
  TextTable table(timed.empty() ? "lrll" : "lrlll");
  for (const MachineUse& use : uses) {
    std::vector<std::string> row = {instance.machines[use.machine].name,
                                    percent(use.used, use.available),
                                    fmt::format("full in {} of {}", use.full_periods,
                                                counted(use.working_periods, "working period"))};
    if (!timed.empty()) row.push_back(setups_text(setups[use.machine]));
    row.push_back(use.overtime > 0 ? "overtime " + quantity(use.overtime) : "");
    table.add(std::move(row));
  }
  return fmt::format("Machine load: {}, the fullest first\n{}", percent(all.used, all.available),
                     table.text(kMostRows));
}

std::string sections(const Instance& instance, const Verdict& verdict, std::string_view remark,
                     std::span<const Explanation> explanations, std::span<const Lot> lots,
                     const Plan& plan = {}) {
  const std::vector<TimedLot> timed = timetable_if_ordered(instance, lots);
  return cost_section(instance, verdict.costs, remark) + links_section(instance, verdict, plan) +
         changes_section(instance, plan) + late_section(instance, verdict) +
         lost_section(instance, verdict) + why_section(instance, explanations) +
         rules_section(instance, verdict, timed) + load_section(instance, verdict, timed);
}

std::string design_proof(const Plan& plan, Design design) {
  const std::string under = fmt::format(" under design {}", to_string(design));
  if (!plan.design_bound) return ", the best found" + under;
  if (*plan.design_bound >= (1 - kOptimalGap) * plan.cost()) return ", the least possible" + under;
  return fmt::format("{}, where no plan costs less than {}", under, amount(*plan.design_bound));
}

std::string proof(const Plan& plan) {
  if (plan.status == Status::kOptimal) return ", proven optimal";
  if (plan.design) return design_proof(plan, *plan.design);
  const std::optional<double> gap = plan.gap();
  if (!gap) return ", the best found (no lower bound was proven)";
  return fmt::format(", with a proven gap of {}: no plan costs less than {}", gap_percent(*gap),
                     amount(plan.lower_bound.value_or(0)));
}

}  // namespace

std::string summarize(const Instance& instance, const Plan& plan) {
  if (!plan.is_valid()) {
    return summary_opening(instance) + (plan.status == Status::kInfeasible
                                            ? "No plan exists: infeasible.\n"
                                            : "No plan was found.\n");
  }
  return summary_opening(instance) +
         sections(instance, check(instance, plan.lots), proof(plan), explain(instance, plan),
                  plan.lots, plan) +
         fmt::format("\n{} by method {}, seed {}, in {:.2f} s\n", counted(plan.lots.size(), "lot"),
                     plan.method, plan.seed, plan.seconds);
}

std::string summarize(const Instance& instance, const Verdict& verdict) {
  return summarize(instance, verdict, {});
}

std::string summarize(const Instance& instance, const Verdict& verdict,
                      std::span<const Explanation> explanations) {
  return summarize(instance, verdict, explanations, {});
}

std::string summarize(const Instance& instance, const Verdict& verdict,
                      std::span<const Explanation> explanations, std::span<const Lot> lots) {
  std::string text = summary_opening(instance);
  if (verdict.is_valid())
    return text + "The plan is valid.\n\n" + sections(instance, verdict, "", explanations, lots);
  TextTable faults("l");
  for (const Fault& fault : verdict.faults) faults.add({fault.message});
  return text +
         fmt::format("The plan is not valid: {}\n{}\n", counted(faults.size(), "fault"),
                     faults.text(kMostFaults)) +
         sections(instance, verdict, ", if those faults were allowed", explanations, lots);
}

}  // namespace flexlot
