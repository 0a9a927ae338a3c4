#include "model/plant_part.hpp"

namespace flexlot {

PlantPart::PlantPart(const Instance& whole, int machine)
    : plant_{whole.name, whole.periods, whole.budget},
      items_(whole.items.size(), kOutside),
      machines_(whole.machines.size(), kOutside) {
  const auto join = [](int index, std::vector<int>& places, const auto& all, auto& own) {
    if (places[index] != kOutside) return;
    places[index] = static_cast<int>(own.size());
    own.push_back(all[index]);
  };
  join(machine, machines_, whole.machines, plant_.machines);
  for (bool grows = true; grows;) {
    grows = false;
    for (const Link& link : whole.links) {
      if (has_machine(link.machine) == (items_[link.item] != kOutside)) continue;
      join(link.item, items_, whole.items, plant_.items);
      join(link.machine, machines_, whole.machines, plant_.machines);
      grows = true;
    }
  }
  for (const Link& link : whole.links) {
    if (has_machine(link.machine)) plant_.links.push_back(own_link(link));
  }
}

std::vector<Lot> PlantPart::own_lots(const std::vector<Lot>& lots) const {
  std::vector<Lot> own;
  for (const Lot& lot : lots) {
    if (!has_machine(lot.machine)) continue;
    own.push_back({items_[lot.item], machines_[lot.machine], lot.period, lot.quantity});
  }
  return own;
}

Link PlantPart::own_link(Link link) const {
  link.item = items_[link.item];
  link.machine = machines_[link.machine];
  return link;
}

}  // namespace flexlot
