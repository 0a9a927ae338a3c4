#include "explain/unused_setups.hpp"

#include <fmt/format.h>

#include <set>

#include "model/lot_rules.hpp"
#include "model/text.hpp"

namespace flexlot {

void warn_of_unused_setups(const Instance& instance, const WarningHandler& on_warning) {
  if (!on_warning) return;
  std::set<int> machines;
  const auto is_lost_on = [&](int j) {
    if (!instance.machines[j].keeps_setup) machines.insert(j);
    return !instance.machines[j].keeps_setup;
  };
  const bool keeps_none = !keeps_setups(instance);
  bool has_initial = false;
  bool has_changeovers = keeps_none && !instance.changeovers.empty();
  for (int j = 0; j < instance.machine_count(); ++j) {
    if (instance.machines[j].initial_setup && is_lost_on(j)) has_initial = true;
  }
  for (const Changeover& entry : instance.changeovers) {
    if (entry.machine && is_lost_on(*entry.machine)) has_changeovers = true;
  }
  if (!has_initial && !has_changeovers) return;
  const std::string what = fmt::format("{}{}{}", has_initial ? "initial_setup" : "",
                                       has_initial && has_changeovers ? " and " : "",
                                       has_changeovers ? "changeovers" : "");
  std::string where = "any machine";
  if (!keeps_none || !has_changeovers) {
    where = quote(instance.machines[*machines.begin()].name);
    if (machines.size() > 1) where += fmt::format(" and {} more", machines.size() - 1);
  }
  on_warning(fmt::format(
      "{} {} no effect on {}: each lot there pays its link's setup, and no more. Set keeps_setup "
      "to true for a machine that stays set up.",
      what, has_changeovers ? "have" : "has", where));
}

}  // namespace flexlot
