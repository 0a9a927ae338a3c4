#include "prepare/region.hpp"

#include <algorithm>

#include "flexlot/check.hpp"
#include "model/indexes.hpp"
#include "model/link_table.hpp"

namespace flexlot::prepare {
namespace {

// Where links may change: the chance of going on to a machine that a new one could reach.
constexpr double kChanceOfJump = 0.5;

std::vector<bool> held_links(const Instance& plant, std::span<const Lot> lots) {
  const LinkTable table(plant);
  std::vector<bool> is_held;
  is_held.reserve(plant.links.size());
  for (const Link& link : plant.links) is_held.push_back(link.price() == 0);
  for (const Lot& lot : lots) is_held[table.find(lot.item, lot.machine)] = true;
  return is_held;
}

std::vector<int> links_within(const Instance& plant, std::span<const Lot> lots,
                              const Neighbourhood& neighbourhood, RegionLinks which) {
  const std::vector<bool> is_held = held_links(plant, lots);
  std::vector<int> links;
  for (int k = 0; k < plant.link_count(); ++k) {
    if ((which == RegionLinks::kAll || is_held[k]) &&
        std::ranges::binary_search(neighbourhood.items, plant.links[k].item) &&
        std::ranges::binary_search(neighbourhood.machines, plant.links[k].machine)) {
      links.push_back(k);
    }
  }
  return links;
}

// Grows a neighbourhood machine by machine.
class Grower {
 public:
  Grower(const Instance& plant, std::span<const Lot> lots, const std::vector<int>& busy,
         Random& random)
      : busy_(busy),
        random_(random),
        machines_(all_indexes(plant.machine_count())),
        held_items_(plant.machines.size()),
        held_machines_(plant.items.size()),
        other_machines_(plant.items.size()),
        is_emptied_(plant.machines.size()),
        has_item_(plant.items.size()) {
    const std::vector<bool> is_held = held_links(plant, lots);
    for (int k = 0; k < plant.link_count(); ++k) {
      const Link& link = plant.links[k];
      (is_held[k] ? held_machines_ : other_machines_)[link.item].push_back(link.machine);
      if (is_held[k]) held_items_[link.machine].push_back(link.item);
    }
  }

  Neighbourhood grow(int count, double chance_of_jump) && {
    while (std::ssize(found_.items) < count) {
      int machine = random_.chance(chance_of_jump) ? -1 : draw(near_, true);
      if (machine < 0 && chance_of_jump > 0) machine = draw(reachable_, true);
      if (machine < 0) machine = draw(machines_, true);
      if (machine < 0 && found_.items.empty()) machine = draw(machines_, false);
      if (machine < 0) break;
      take_items_of(machine, count);
    }
    std::ranges::sort(found_.items);
    found_.machines = std::move(near_);
    std::ranges::sort(found_.machines);
    found_.machines.erase(std::unique(found_.machines.begin(), found_.machines.end()),
                          found_.machines.end());
    return std::move(found_);
  }

 private:
  // One whose items have not been taken yet, or -1.
  int draw(std::vector<int> machines, bool must_be_free) {
    std::erase_if(machines,
                  [&](int j) { return is_emptied_[j] || (must_be_free && busy_[j] > 0); });
    return machines.empty() ? -1 : random_.one_of(machines);
  }

  // A machine's items come together, unless they are far too many.
  void take_items_of(int machine, int count) {
    is_emptied_[machine] = true;
    near_.push_back(machine);
    std::vector<int> items = held_items_[machine];
    std::erase_if(items, [&](int i) { return has_item_[i]; });
    const auto room = std::max<std::ptrdiff_t>(count - std::ssize(found_.items), count / 2);
    for (auto left = std::min(room, std::ssize(items)); left > 0; --left) {
      const int item = random_.one_of(items);
      std::erase(items, item);
      has_item_[item] = true;
      found_.items.push_back(item);
      near_.insert(near_.end(), held_machines_[item].begin(), held_machines_[item].end());
      reachable_.insert(reachable_.end(), other_machines_[item].begin(),
                        other_machines_[item].end());
    }
  }

  const std::vector<int>& busy_;
  Random& random_;
  std::vector<int> machines_;
  std::vector<std::vector<int>> held_items_;
  std::vector<std::vector<int>> held_machines_;
  std::vector<std::vector<int>> other_machines_;
  std::vector<bool> is_emptied_;
  std::vector<bool> has_item_;
  /// Machines, once for each link that the items so far hold, and for each that they could buy.
  std::vector<int> near_;
  std::vector<int> reachable_;
  Neighbourhood found_;
};

}  // namespace

Neighbourhood draw_neighbourhood(const Instance& plant, std::span<const Lot> lots, int count,
                                 RegionLinks links, const std::vector<int>& busy, Random& random) {
  return Grower(plant, lots, busy, random)
      .grow(count, links == RegionLinks::kAll ? kChanceOfJump : 0);
}

Region::Region(const Instance& whole, std::span<const Lot> lots, const Neighbourhood& neighbourhood,
               RegionLinks links)
    : items_(neighbourhood.items),
      part_(whole, items_, neighbourhood.machines, links_within(whole, lots, neighbourhood, links)),
      plant_(part_.plant()),
      lots_(part_.own_lots(lots)) {
  const int periods = whole.period_count();
  const Verdict others = check(whole, without_own({lots.begin(), lots.end()}));
  for (int j = 0; j < plant_.machine_count(); ++j) {
    Machine& machine = plant_.machines[j];
    for (int t = 0; t < periods; ++t) {
      const double load = others.load[neighbourhood.machines[j]][t];
      if (load == 0) continue;
      if (const double over = load - machine.capacity[t]; over > 0 && machine.overtime[t] > 0)
        machine.overtime.set(t, periods, std::max(machine.overtime[t] - over, 0.0));
      machine.capacity.set(t, periods, std::max(machine.capacity[t] - load, 0.0));
    }
  }
  for (int i = 0; plant_.storage && i < whole.item_count(); ++i) {
    for (int t = 0; t < periods && !std::ranges::binary_search(items_, i); ++t) {
      const double space = whole.items[i].space * std::max(others.position[i][t], 0.0);
      plant_.storage->set(t, periods, std::max((*plant_.storage)[t] - space, 0.0));
    }
  }
  plant_.budget = links == RegionLinks::kAll ? std::max(whole.budget - others.spent, 0.0) : 0;
  for (Link& link : plant_.links) link.installed = link.installed || links == RegionLinks::kHeld;
}

std::vector<Lot> Region::without_own(std::vector<Lot> whole) const {
  std::erase_if(whole,
                [&](const Lot& lot) { return std::ranges::binary_search(items_, lot.item); });
  return whole;
}

std::vector<Lot> Region::merged(std::vector<Lot> whole, std::span<const Lot> own) const {
  whole = without_own(std::move(whole));
  part_.add_lots(own, whole);
  return whole;
}

}  // namespace flexlot::prepare
