#include "report/setup_facts.hpp"

#include <fmt/format.h>

#include "model/lot_rules.hpp"
#include "report/figures.hpp"

namespace flexlot {
namespace {

std::string effort_text(double time, double cost, const SetupUse& all) {
  return fmt::format("a time of {} ({} of the time used) and a cost of {}", quantity(time),
                     all.time > 0 ? percent(time, all.time) : "0%", rough(cost));
}

std::string setups_finding(const SetupUse& all) {
  if (all.setups == 0) return "none, for " + counted(all.lots, "lot");
  std::string text = fmt::format("{} for {}, with {}", amount(all.setups), counted(all.lots, "lot"),
                                 effort_text(all.setup_time, all.setup_cost, all));
  if (all.bare_setups > 0) text += fmt::format("; {} with a lot of 0", amount(all.bare_setups));
  return text;
}

std::string changeovers_finding(const SetupUse& all) {
  if (all.changeovers == 0) return "none";
  return fmt::format("{}, which add{} {}", amount(all.changeovers), all.changeovers == 1 ? "s" : "",
                     effort_text(all.changeover_time, all.changeover_cost, all));
}

}  // namespace

void SetupUse::add(const TimedLot& timed) {
  ++lots;
  time += timed.end - timed.start;
  if (!timed.needs_setup) return;
  ++setups;
  bare_setups += timed.lot.quantity == 0 ? 1 : 0;
  changeovers += timed.previous_item ? 1 : 0;
  setup_time += timed.setup_time;
  setup_cost += timed.setup_cost;
  changeover_time += timed.changeover_time;
  changeover_cost += timed.changeover_cost;
}

std::vector<TimedLot> timetable_if_ordered(const Instance& instance, std::span<const Lot> lots) {
  return keeps_setups(instance) ? timetable(instance, lots) : std::vector<TimedLot>();
}

std::vector<SetupUse> setup_uses(const Instance& instance, std::span<const TimedLot> table) {
  std::vector<SetupUse> uses(instance.machines.size());
  for (const TimedLot& timed : table) uses[timed.lot.machine].add(timed);
  return uses;
}

std::string setups_text(const SetupUse& use) {
  if (use.setups == 0) return "no setup";
  return fmt::format("{}, taking {}", counted(use.setups, "setup"),
                     quantity(use.setup_time + use.changeover_time));
}

std::vector<RuleAtWork> all_rules_at_work(const Instance& instance, const Verdict& verdict,
                                          std::span<const TimedLot> table) {
  std::vector<RuleAtWork> found = rules_at_work(instance, verdict);
  if (table.empty()) return found;
  SetupUse all;
  for (const TimedLot& timed : table) all.add(timed);
  if (!instance.changeovers.empty())
    found.insert(found.begin(), {"Changeovers", changeovers_finding(all)});
  found.insert(found.begin(), {"Setups", setups_finding(all)});
  return found;
}

}  // namespace flexlot
