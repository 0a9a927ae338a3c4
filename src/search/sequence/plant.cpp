#include "search/sequence/plant.hpp"

#include <algorithm>
#include <map>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/typical.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr std::size_t kMostTabledChangeovers = 4'000'000;

double or_one(double value) { return value > 0 ? value : 1; }

}  // namespace

Plant::Plant(const Instance& prepared)
    : instance(prepared),
      periods(prepared.period_count()),
      link_table(prepared),
      table_(prepared),
      family_on_machine_(prepared.links.size()),
      firm_links_(bucket_count()) {
  add_items();
  for (const Machine& machine : instance.machines) {
    const double time = ordinary_mean(machine.capacity) + ordinary_mean(machine.overtime);
    machines.push_back({.keeps_setup = machine.keeps_setup, .typical = or_one(time)});
  }
  add_links();
  const std::vector<SetupEffort> greatest = greatest_changeovers(instance);
  std::size_t room = kMostTabledChangeovers;
  for (int j = 0; j < instance.machine_count(); ++j) {
    machines[j].has_changeovers = greatest[j].time > 0 || greatest[j].cost > 0;
    if (machines[j].has_changeovers) add_changeovers(j, room);
  }
  for (const Lot& lot : instance.firm_lots)
    firm_links_[bucket(lot.machine, lot.period)].push_back(link_table.find(lot.item, lot.machine));
  measure_costs();
}

void Plant::add_items() {
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    const StockCost cost(item, periods);
    const double demand = typical_demand(item);
    const double supplied = item.receipts.sum(periods) + item.safety_stock.max();
    items.push_back({.stock_cost = cost,
                     .limits = LotLimits(instance, i, cost),
                     .typical = or_one(demand > 0 ? demand : item.safety_stock.max()),
                     .range = item.demand.sum(periods) + supplied,
                     .may_have_surplus = supplied > 0,
                     .may_hold_back_sales =
                         cost.loses_sales() && item.shortfall_cost && item.safety_stock.max() > 0});
    has_held_back_sales = has_held_back_sales || items.back().may_hold_back_sales;
  }
}

void Plant::add_links() {
  for (int k = 0; k < instance.link_count(); ++k) {
    const Link& own = link(k);
    if (!is_ever_open(own) || !is_affordable(instance, own)) continue;
    PlantItem& item = items[own.item];
    PlantMachine& machine = machines[own.machine];
    item.links.push_back(k);
    item.range += periods * (own.min_lot + multiple_of(own));
    item.may_have_surplus = item.may_have_surplus || is_sized(own);
    machine.links.push_back(k);
    if (machine.keeps_setup && instance.machines[own.machine].initial_setup == own.item)
      machine.initial_link = k;
    if (own.price() > 0) candidates.push_back(k);
    has_multiples = has_multiples || multiple_of(own) > 0;
  }
}

void Plant::add_changeovers(int j, std::size_t& room) {
  PlantMachine& machine = machines[j];
  std::map<int, int> numbers;
  std::vector<int> families;
  for (const int k : machine.links) {
    const int family = table_.families().of_item(link(k).item);
    const auto [entry, is_new] = numbers.emplace(family, families.size());
    if (is_new) families.push_back(family);
    family_on_machine_[k] = entry->second;
  }
  machine.families = static_cast<int>(families.size());
  const std::size_t size = (families.size() + 1) * families.size();
  if (size > room) return;
  room -= size;
  const auto add_row = [&](int from) {
    for (const int to : families) {
      const Changeover* entry = from == kNoFamily ? nullptr : table_.find(j, from, to);
      machine.changeovers.push_back(entry != nullptr ? SetupEffort{entry->time, entry->cost}
                                                     : SetupEffort{});
    }
  };
  for (const int from : families) add_row(from);
  const std::optional<int> initial = instance.machines[j].initial_setup;
  add_row(initial ? table_.families().of_item(*initial) : kNoFamily);
}

SetupEffort Plant::look_up(int from, int to) const {
  const int j = link(to).machine;
  return table_.between(
      j, from == kUnmounted ? instance.machines[j].initial_setup : link(from).item, link(to).item);
}

bool Plant::is_firm(int k, int period) const {
  return !instance.firm_lots.empty() && std::ranges::count(firm_links(bucket_of(k, period)), k) > 0;
}

void Plant::measure_costs() {
  std::vector<double> setups;
  std::vector<double> holding;
  std::vector<double> lateness;
  std::vector<double> making;
  for (const PlantMachine& machine : machines) {
    int before = machine.links.empty() ? kUnmounted : machine.links.back();
    for (const int k : machine.links) {
      setups.push_back(setup(before == k ? kUnmounted : before, k, periods - 1).cost);
      making.push_back(link(k).unit_cost.max() * items[link(k).item].typical);
      before = k;
    }
  }
  double steepest = 0;
  for (int i = 0; i < instance.item_count(); ++i) {
    const PlantItem& item = items[i];
    holding.push_back(instance.items[i].holding_cost.max() * item.typical);
    lateness.push_back(item.stock_cost.late_rate(0) * item.typical);
    const double saved = item.stock_cost.most_saved_by_a_unit().front() * item.typical;
    if (saved < kUnlimited) steepest = std::max(steepest, saved);
  }
  std::vector<double> kinds;
  for (std::vector<double>* costs : {&setups, &holding, &making, &lateness}) {
    if (const double cost = median_above_zero(std::move(*costs)); cost > 0) kinds.push_back(cost);
  }
  if (kinds.empty()) return;
  typical_cost = kinds.front();
  fine_cost = std::ranges::min(kinds);
  steep_cost = 10 * std::max(steepest, std::ranges::max(kinds) * periods);
}

}  // namespace flexlot::search::sequence
