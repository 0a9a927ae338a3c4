// What setups take of a plan for a plant whose machines keep them, for every kind of report.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "flexlot/timetable.hpp"
#include "report/rule_facts.hpp"

namespace flexlot {

struct SetupUse {
  int lots = 0;
  int setups = 0;
  /// The setups whose lot is 0.
  int bare_setups = 0;
  /// The setups that follow another item on a machine that keeps its setup.
  int changeovers = 0;
  /// The links' own, without the changeovers.
  double setup_time = 0;
  double setup_cost = 0;
  double changeover_time = 0;
  double changeover_cost = 0;
  /// With production.
  double time = 0;

  void add(const TimedLot& timed);
};

/// Empty unless some machine keeps its setup.
std::vector<TimedLot> timetable_if_ordered(const Instance& instance, std::span<const Lot> lots);

/// In the instance's order.
std::vector<SetupUse> setup_uses(const Instance& instance, std::span<const TimedLot> table);

/// "12 setups, taking 71", which is their time with the changeovers.
std::string setups_text(const SetupUse& use);

/// The rules_at_work(), after those of setups.
std::vector<RuleAtWork> all_rules_at_work(const Instance& instance, const Verdict& verdict,
                                          std::span<const TimedLot> table);

}  // namespace flexlot
