#include "support/plants.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "flexlot/io.hpp"
#include "model/random.hpp"

namespace flexlot::test {
namespace {

using Draw = std::function<double()>;

PerPeriod each_period(int periods, const Draw& draw) {
  std::vector<double> values(periods);
  for (double& value : values) value = draw();
  return values;
}

PerPeriod sometimes_varying(Random& random, int periods, const Draw& draw) {
  return random.chance(0.3) ? each_period(periods, draw) : PerPeriod(draw());
}

void multiply(PerPeriod& values, double factor) {
  std::vector<double> scaled = values.values();
  for (double& value : scaled) value *= factor;
  values = values.is_constant() ? PerPeriod(values[0] * factor) : PerPeriod(scaled);
}

Instance named_plant(int items, int machines, int periods) {
  Instance plant{.name = "test", .periods = numbered_periods(periods)};
  for (const std::string& number : numbered_periods(items)) plant.items.push_back({"I" + number});
  for (const std::string& number : numbered_periods(machines))
    plant.machines.push_back({"M" + number});
  return plant;
}

// `up_to(most)` draws a number from 0 to `most`.
Instance random_plant(Random& random, Instance plant, const std::function<double(double)>& up_to) {
  const int periods = plant.period_count();
  const auto values = [&](double most) {
    return sometimes_varying(random, periods, [&] { return up_to(most); });
  };
  plant.budget = up_to(2.0 * plant.machine_count());
  for (Item& item : plant.items) {
    item.demand = each_period(periods, [&] { return random.chance(0.2) ? 0 : up_to(3); });
    item.holding_cost = values(4);
    if (random.chance(0.75)) item.backlog_cost = values(random.chance(0.25) ? 3 : 30);
    if (random.chance(0.4)) item.initial_stock = up_to(4);
  }
  const double usual = std::ceil(2.0 * plant.item_count() / plant.machine_count());
  for (Machine& machine : plant.machines) {
    machine.capacity =
        each_period(periods, [&] { return random.chance(0.1) ? 0 : usual + up_to(3); });
  }
  for (int i = 0; i < plant.item_count(); ++i) {
    for (int j = 0; j < plant.machine_count(); ++j) {
      const bool home = j == i % plant.machine_count();
      if (!home && random.chance(0.2)) continue;
      plant.links.push_back(
          {i, j, random.chance(home ? 0.85 : 0.1), up_to(3), 1, values(4), values(2), values(12)});
    }
  }
  return plant;
}

// Adds each rule to about half of the plants, and there to some of the items, links or machines.
class RuleMixer {
 public:
  RuleMixer(std::uint64_t seed, Instance plant, bool is_whole)
      : random_(seed, 1), plant_(std::move(plant)), is_whole_(is_whole) {}

  Instance mix() && {
    add_lot_rules();
    add_stock_rules();
    sometimes(plant_.machines, [&](Machine& machine) {
      machine.overtime = values(3);
      machine.overtime_cost = values(8);
    });
    if (random_.chance(0.4)) add_storage();
    if (random_.chance(0.3)) add_firm_lots();
    if (random_.chance(0.15)) plant_.frozen_periods = random_.below(plant_.period_count() / 2 + 2);
    plant_.frozen_periods = std::min(plant_.frozen_periods, plant_.period_count());
    return std::move(plant_);
  }

 private:
  double up_to(int most) { return is_whole_ ? random_.below(most + 1) : random_.between(0, most); }

  PerPeriod values(int most) {
    return sometimes_varying(random_, plant_.period_count(), [&] { return up_to(most); });
  }

  template <typename Record, typename Change>
  void sometimes(std::vector<Record>& records, Change change) {
    if (random_.chance(0.5)) return;
    for (Record& record : records) {
      if (random_.chance(0.65)) change(record);
    }
  }

  double multiple() { return is_whole_ ? 1 + up_to(2) : 0.1 + up_to(2); }

  void add_lot_rules() {
    sometimes(plant_.links, [&](Link& link) { link.min_lot = 1 + up_to(3); });
    sometimes(plant_.links, [&](Link& link) { link.lot_multiple = multiple(); });
    sometimes(plant_.links, [&](Link& link) {
      if (random_.chance(0.5)) link.available_from = random_.below(plant_.period_count());
    });
  }

  void add_stock_rules() {
    const int periods = plant_.period_count();
    sometimes(plant_.items, [&](Item& item) {
      item.receipts = each_period(periods, [&] { return random_.chance(0.6) ? 0 : up_to(4); });
    });
    sometimes(plant_.items, [&](Item& item) {
      item.lost_sale_cost = up_to(random_.chance(0.25) ? 4 : 30);
      if (random_.chance(0.5)) item.backlog_cost.reset();
    });
    sometimes(plant_.items, [&](Item& item) {
      item.safety_stock = values(3);
      PerPeriod cost = values(16);
      for (int t = 0; item.backlog_cost && t < periods; ++t) {
        if (cost[t] > (*item.backlog_cost)[t]) cost.set(t, periods, (*item.backlog_cost)[t]);
      }
      item.shortfall_cost = cost;
    });
    sometimes(plant_.items, [&](Item& item) { item.max_stock = values(4); });
  }

  void add_storage() {
    plant_.storage = values(5);
    const int free_item = random_.below(plant_.item_count());
    for (int i = 0; i < plant_.item_count(); ++i) {
      plant_.items[i].space = is_whole_ && i == free_item ? 1 : up_to(2);
    }
    for (Link& link : plant_.links) {
      const bool must_be_whole = link.item != free_item && plant_.items[link.item].space > 0;
      if (is_whole_ && must_be_whole && !link.lot_multiple) link.lot_multiple = 1;
    }
  }

  // Most fit their machine and the budget.
  void add_firm_lots() {
    for (const Link& link : plant_.links) {
      for (int t = link.available_from; t < plant_.period_count(); ++t) {
        const double quantity = 1 + up_to(2);
        const double time = link.setup_time[t] + link.unit_time[t] * quantity;
        const bool fits =
            time <= plant_.machines[link.machine].capacity[t] && link.price() <= plant_.budget;
        if (!random_.chance(fits ? 0.2 : 0.02)) continue;
        plant_.firm_lots.push_back({link.item, link.machine, t, quantity});
      }
    }
  }

  Random random_;
  Instance plant_;
  bool is_whole_;
};

}  // namespace

Instance small_plant() { return read_instance(FLEXLOT_SOURCE_DIR "/examples/small.json"); }

std::vector<Lot> small_optimum() {
  return {{0, 0, 0, 102}, {0, 0, 1, 110}, {0, 1, 1, 112}, {0, 1, 2, 56}, {0, 0, 3, 110},
          {1, 1, 0, 40},  {1, 1, 2, 55},  {1, 1, 3, 35},  {2, 1, 0, 100}};
}

Instance tiny_whole_plant(std::uint64_t seed) {
  Random random(seed);
  const int items = 1 + random.below(3);
  const int machines = 1 + random.below(2);
  const int periods = 1 + random.below(items == 3 ? 3 : 4);
  return random_plant(random, named_plant(items, machines, periods),
                      [&](double most) { return random.below(static_cast<int>(most) + 1); });
}

Instance awkward_plant(std::uint64_t seed, int items, int machines, int periods) {
  Random random(seed);
  Instance plant = random_plant(random, named_plant(items, machines, periods), [&](double most) {
    return random.chance(0.05) ? 0 : random.between(0, most);
  });
  for (Link& link : plant.links) {
    link.unit_time = sometimes_varying(random, periods, [&] { return random.between(0.5, 1.5); });
  }
  return plant;
}

Instance tiny_rule_plant(std::uint64_t seed) {
  return RuleMixer(seed, tiny_whole_plant(seed), true).mix();
}

Instance awkward_rule_plant(std::uint64_t seed, int items, int machines, int periods) {
  return RuleMixer(seed, awkward_plant(seed, items, machines, periods), false).mix();
}

Instance square_plant(std::uint64_t seed, int size, int periods) {
  Random random(seed);
  Instance plant = named_plant(size, size, periods);
  plant.budget = size;
  for (int i = 0; i < size; ++i) {
    plant.machines[i].capacity = 125;
    plant.items[i].demand = each_period(periods, [&] { return 70 + random.below(60); });
    plant.items[i].holding_cost = 1 + random.below(5);
    plant.items[i].backlog_cost = 300;
    const double setup_time = 10 + 10 * random.below(5);
    const double setup_cost = 200 + 200 * random.below(5);
    for (int j = 0; j < size; ++j)
      plant.links.push_back({i, j, i == j, 1, 1, 0, setup_time, setup_cost});
  }
  return plant;
}

Instance in_other_units(Instance plant, double money, double time, double quantity) {
  plant.budget *= money;
  for (Item& item : plant.items) {
    multiply(item.demand, quantity);
    multiply(item.holding_cost, money / quantity);
    if (item.backlog_cost) multiply(*item.backlog_cost, money / quantity);
    item.initial_stock *= quantity;
    multiply(item.receipts, quantity);
    multiply(item.safety_stock, quantity);
    if (item.shortfall_cost) multiply(*item.shortfall_cost, money / quantity);
    if (item.max_stock) multiply(*item.max_stock, quantity);
    if (item.lost_sale_cost) *item.lost_sale_cost *= money / quantity;
  }
  if (plant.storage) multiply(*plant.storage, quantity);
  for (Lot& lot : plant.firm_lots) lot.quantity *= quantity;
  for (Changeover& changeover : plant.changeovers) {
    changeover.time *= time;
    changeover.cost *= money;
  }
  for (Machine& machine : plant.machines) {
    multiply(machine.capacity, time);
    multiply(machine.overtime, time);
    multiply(machine.overtime_cost, money / time);
  }
  for (Link& link : plant.links) {
    link.cost *= money;
    multiply(link.unit_time, time / quantity);
    multiply(link.unit_cost, money / quantity);
    multiply(link.setup_time, time);
    multiply(link.setup_cost, money);
    link.min_lot *= quantity;
    if (link.lot_multiple) *link.lot_multiple *= quantity;
  }
  return plant;
}

std::filesystem::path benchmark_file(const std::string& name) {
  return std::filesystem::path(FLEXLOT_SOURCE_DIR) / "../shared/data/trigeiro" / name;
}

}  // namespace flexlot::test
