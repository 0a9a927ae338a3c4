#include "prepare/parts.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "model/budget.hpp"
#include "model/changeovers.hpp"
#include "model/disjoint_sets.hpp"
#include "model/link_table.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::prepare {
namespace {

int place_of(int index, const std::vector<int>& rising) {
  const auto found = std::ranges::lower_bound(rising, index);
  return found != rising.end() && *found == index ? static_cast<int>(found - rising.begin()) : -1;
}

// Of the items, then the machines, the store and the budget.
class Components : public DisjointSets {
 public:
  explicit Components(const Instance& plant)
      : DisjointSets(plant.item_count() + plant.machine_count() + 2),
        first_machine_(plant.item_count()) {}

  int of_item(int item) { return root(item); }
  int of_machine(int machine) { return root(first_machine_ + machine); }
  int of_store() { return root(count() - 2); }
  int of_budget() { return root(count() - 1); }

 private:
  int first_machine_;
};

// For each component its bundle, or -1 if it is empty. The largest goes to the lightest bundle.
std::vector<int> bundles_of(const std::vector<double>& sizes, int most) {
  std::vector<int> order;
  for (int c = 0; c < std::ssize(sizes); ++c) {
    if (sizes[c] > 0) order.push_back(c);
  }
  std::ranges::stable_sort(order, [&](int a, int b) { return sizes[a] > sizes[b]; });
  std::vector<double> loads(std::min<std::size_t>(order.size(), most));
  std::vector<int> bundles(sizes.size(), -1);
  for (const int c : order) {
    const auto lightest = std::ranges::min_element(loads);
    *lightest += sizes[c];
    bundles[c] = static_cast<int>(lightest - loads.begin());
  }
  return bundles;
}

struct Members {
  std::vector<int> items;
  std::vector<int> machines;
  std::vector<int> links;
};

}  // namespace

Part::Part(const Instance& whole, std::vector<int> items, std::vector<int> machines,
           std::vector<int> links)
    : plant_{whole.name, whole.periods, whole.budget},
      items_(std::move(items)),
      machines_(std::move(machines)),
      links_(std::move(links)) {
  for (const int i : items_) plant_.items.push_back(whole.items[i]);
  for (const int j : machines_) plant_.machines.push_back(whole.machines[j]);
  for (const int k : links_) {
    Link& link = plant_.links.emplace_back(whole.links[k]);
    link.item = place_of(link.item, items_);
    link.machine = place_of(link.machine, machines_);
    assert(link.item >= 0 && link.machine >= 0);
  }
  for (Machine& machine : plant_.machines) {
    const int item = machine.initial_setup ? place_of(*machine.initial_setup, items_) : -1;
    machine.initial_setup = item < 0 ? std::nullopt : std::optional(item);
  }
  take_changeovers(whole);
  const auto takes_space = [](const Item& item) { return item.space > 0; };
  if (std::ranges::any_of(plant_.items, takes_space)) plant_.storage = whole.storage;
  plant_.frozen_periods = whole.frozen_periods;
  if (!whole.firm_lots.empty()) plant_.firm_lots = own_lots(whole.firm_lots);
}

void Part::take_changeovers(const Instance& whole) {
  if (whole.changeovers.empty() || !keeps_setups(plant_)) return;
  const Families families(plant_.items);
  for (const Changeover& entry : whole.changeovers) {
    const int machine = entry.machine ? place_of(*entry.machine, machines_) : 0;
    if (machine < 0 || families.named(entry.from) == kNoFamily ||
        families.named(entry.to) == kNoFamily) {
      continue;
    }
    Changeover& own = plant_.changeovers.emplace_back(entry);
    if (own.machine) own.machine = machine;
  }
}

double Part::size() const {
  return 1.0 * (plant_.item_count() + plant_.link_count()) * plant_.period_count();
}

int Part::own_link(int link) const {
  const int place = place_of(link, links_);
  return place < 0 ? kNoLink : place;
}

std::vector<Lot> Part::own_lots(std::span<const Lot> lots) const {
  const LinkTable links(plant_);
  std::vector<Lot> own;
  for (Lot lot : lots) {
    lot.machine = place_of(lot.machine, machines_);
    lot.item = lot.machine < 0 ? -1 : place_of(lot.item, items_);
    const int k = lot.item < 0 ? kNoLink : links.find(lot.item, lot.machine);
    if (k != kNoLink && is_open(plant_.links[k], lot.period)) own.push_back(lot);
  }
  return own;
}

void Part::add_lots(std::span<const Lot> own, std::vector<Lot>& whole) const {
  for (const Lot& lot : own) {
    whole.push_back({items_[lot.item], machines_[lot.machine], lot.period, lot.quantity});
  }
}

std::vector<Part> split(const Instance& plant, int most) {
  assert(most >= 1);
  std::vector<int> links;
  for (int k = 0; k < plant.link_count(); ++k) {
    if (is_ever_open(plant.links[k])) links.push_back(k);
  }
  const bool budget_binds = spent_on(plant, links) > spending_limit(plant.budget);
  Components components(plant);
  std::vector<bool> is_linked(plant.items.size());
  for (const int k : links) {
    const Link& link = plant.links[k];
    is_linked[link.item] = true;
    components.join(components.of_item(link.item), components.of_machine(link.machine));
    if (budget_binds && link.price() > 0) {
      components.join(components.of_item(link.item), components.of_budget());
    }
  }
  for (int j = 0; !plant.changeovers.empty() && j < plant.machine_count(); ++j) {
    const Machine& machine = plant.machines[j];
    if (machine.keeps_setup && machine.initial_setup)
      components.join(components.of_item(*machine.initial_setup), components.of_machine(j));
  }
  for (int i = 0; plant.storage && i < plant.item_count(); ++i) {
    if (plant.items[i].space > 0) components.join(components.of_item(i), components.of_store());
  }
  std::vector<double> sizes(components.count());
  for (const int k : links) ++sizes[components.of_item(plant.links[k].item)];
  for (int i = 0; i < plant.item_count(); ++i) {
    const Item& item = plant.items[i];
    if (is_linked[i] || item.demand.max() > 0 || item.safety_stock.max() > 0)
      ++sizes[components.of_item(i)];
  }

  const std::vector<int> bundles = bundles_of(sizes, most);
  std::vector<Members> members(std::ranges::max(bundles) + 1);
  for (int i = 0; i < plant.item_count(); ++i) {
    if (const int b = bundles[components.of_item(i)]; b >= 0) members[b].items.push_back(i);
  }
  for (int j = 0; j < plant.machine_count(); ++j) {
    if (const int b = bundles[components.of_machine(j)]; b >= 0) members[b].machines.push_back(j);
  }
  for (const int k : links) {
    members[bundles[components.of_item(plant.links[k].item)]].links.push_back(k);
  }
  std::vector<Part> parts;
  parts.reserve(members.size());
  for (Members& own : members) {
    parts.emplace_back(plant, std::move(own.items), std::move(own.machines), std::move(own.links));
  }
  return parts;
}

}  // namespace flexlot::prepare
