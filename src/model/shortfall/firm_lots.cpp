#include <fmt/format.h>

#include "model/link_table.hpp"
#include "model/shortfall/proofs.hpp"
#include "model/text.hpp"

namespace flexlot::shortfall {
namespace {

Proof misplaced_lot(const Instance& instance) {
  const LinkTable links(instance);
  for (const Lot& lot : instance.firm_lots) {
    const int k = links.find(lot.item, lot.machine);
    if (k != kNoLink && lot.period >= instance.links[k].available_from) continue;
    const std::string name = fmt::format(
        "The firm lot of {} on {} in period {}", quote(instance.items[lot.item].name),
        quote(instance.machines[lot.machine].name), quote(instance.periods[lot.period]));
    if (k == kNoLink) return name + " needs a link between the two.";
    return fmt::format("{} comes before its link's available_from, {}. Move one of the two.", name,
                       quote(instance.periods[instance.links[k].available_from]));
  }
  return std::nullopt;
}

Proof overload(const Instance& instance, const Verdict& firm) {
  for (const auto& entry : lots_by_place(instance, instance.firm_lots)) {
    const int t = entry.second.period;
    const int j = entry.second.machine;
    const Machine& machine = instance.machines[j];
    if (!exceeds(firm.load[j][t], most_time(machine, t), 1)) continue;
    std::vector<std::string> names;
    for (const Lot& lot : instance.firm_lots) {
      if (lot.machine == j && lot.period == t)
        names.push_back(quote(instance.items[lot.item].name));
    }
    return fmt::format(
        "The firm lots on {} in period {}, of {}, need {} of its time, and its capacity is {}{}. "
        "Shrink or move a firm lot, freeze fewer periods, or add capacity or overtime.",
        quote(machine.name), quote(instance.periods[t]), listed(names),
        number_text(firm.load[j][t]), number_text(most_time(machine, t)),
        machine.overtime[t] > 0 ? " with overtime" : "");
  }
  return std::nullopt;
}

Proof overspending(const Instance& instance, const Verdict& firm) {
  if (!exceeds(firm.spent, instance.budget, 0)) return std::nullopt;
  std::map<std::pair<int, int>, int> first_periods;
  for (const auto& [place, lot] : lots_by_place(instance, instance.firm_lots)) {
    first_periods.emplace(std::pair(lot.item, lot.machine), lot.period);
  }
  std::vector<std::string> names;
  for (const int k : firm.new_links) {
    const Link& link = instance.links[k];
    names.push_back(fmt::format("{} on {} in period {}", quote(instance.items[link.item].name),
                                quote(instance.machines[link.machine].name),
                                quote(instance.periods[first_periods[{link.item, link.machine}]])));
  }
  return fmt::format(
      "Firm lots buy their links: {}. Those cost {}, and the budget is {}. Raise the budget, or "
      "mark a link as installed if it has been bought.",
      listed(names), number_text(firm.spent), number_text(instance.budget));
}

}  // namespace

Proof firm_lots_clash(const Commitments& commitments) {
  const Instance& instance = commitments.instance();
  if (instance.firm_lots.empty()) return std::nullopt;
  if (Proof found = misplaced_lot(instance)) return found;
  if (Proof found = overload(instance, commitments.firm())) return found;
  return overspending(instance, commitments.firm());
}

}  // namespace flexlot::shortfall
