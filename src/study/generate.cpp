// Only +, -, *, / and rounding are used here, in a fixed order. They give the same bits everywhere,
// which sin, exp and the standard distributions do not.
#include "flexlot/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/limits.hpp"
#include "model/random.hpp"
#include "model/requirements.hpp"
#include "study/generate_kinds.hpp"
#include "study/generate_rules.hpp"
#include "study/three_digits.hpp"
#include "study/wave.hpp"

namespace flexlot {
namespace {

constexpr double kLoad = 0.95;
constexpr double kHoursPerShift = 40;
// The share of a period that never-late items may need, so that a valid plan surely exists.
constexpr double kNeverLateLoad = 0.6;
constexpr double kCandidatesPerItem = 20;

struct Family {
  double peak;   // where in the horizon demand is highest, from 0 to 1
  double swing;  // how far above and below its mean it goes
  double value;  // what a unit is worth
};

struct MachineTraits {
  int family;
  double hours;
  double speed;
  double cost_share;  // what running it costs per unit, as a share of the unit's value
};

struct ItemTraits {
  int family;
  double value;
  double cycle;  // periods between lots, at the best balance of setups and stock
  double setup_share;
  double effort;
  std::vector<int> homes;
};

class PlantMaker {
 public:
  explicit PlantMaker(const GenerateOptions& options) : size_(options), random_(options.seed) {
    plant_.name =
        fmt::format("plant-{}x{}x{}-{}", size_.items, size_.machines, size_.periods, size_.seed);
    for (int t = 1; t <= size_.periods; ++t) plant_.periods.push_back(fmt::format("W{}", t));
  }

  Instance make() && {
    add_families();
    for (int j = 0; j < size_.machines; ++j) add_machine(j);
    for (int i = 0; i < size_.items; ++i) add_item(i);
    for (int j = size_.items; j < size_.machines; ++j) items_[j % size_.items].homes.push_back(j);
    balance_load();
    for (int i = 0; i < size_.items; ++i) add_links(i);
    forbid_some_backlog();
    // About two cheap links for every three machines or 20 items: fewer than a planner would like.
    const int shares = std::max(std::min(size_.items, size_.machines), size_.items / 7);
    if (size_.machines > 1) plant_.budget = 5000.0 * shares;
    return std::move(plant_);
  }

 private:
  void add_families() {
    const int count = std::clamp((std::min(size_.items, size_.machines) + 2) / 3, 1, 26);
    for (int f = 0; f < count; ++f) {
      families_.push_back(
          {random_.between(0.3, 1), random_.between(0.15, 0.4), random_.between(4, 20)});
    }
  }

  void add_machine(int j) {
    const MachineTraits traits{j % static_cast<int>(families_.size()),
                               kHoursPerShift * (2 + random_.below(2)), random_.between(0.75, 1.3),
                               random_.between(0.09, 0.11)};
    std::vector<double> capacity(size_.periods, traits.hours);
    // About one stop in 20 periods, and never in the first two.
    for (int t = 2 + random_.below(20); t < size_.periods; t += 15 + random_.below(11)) {
      capacity[t] = random_.chance(0.5) ? 0 : traits.hours / 2;
    }
    machines_.push_back(traits);
    plant_.machines.push_back({fmt::format("Line {}", j + 1), std::move(capacity)});
  }

  void add_item(int i) {
    const int home = i % size_.machines;
    const int f = machines_[home].family;
    const Family& family = families_[f];
    const double crowd = std::max(1.0, 1.0 * size_.items / size_.machines);
    const ItemTraits traits{f,
                            family.value * random_.between(0.7, 1.4),
                            random_.between(1, std::min(1 + crowd, 4.0)),
                            random_.between(0.1, 0.3) / std::max(crowd, 2.0),
                            random_.between(0.7, 1.4),
                            {home}};

    const double popularity = random_.fraction();
    const double mean = 150 + 1500 * popularity * popularity;
    const double gaps = 0.3 * (1 - popularity);
    std::vector<double> demand;
    for (int t = 0; t < size_.periods; ++t) {
      const double phase = (t + 0.5) / std::min(size_.periods, 52) - family.peak;
      const double noise = random_.between(0.7, 1.3);
      const double amount = std::round(mean * (1 + family.swing * wave(phase)) * noise);
      demand.push_back(random_.chance(gaps) ? 0 : amount);
    }
    if (*std::max_element(demand.begin(), demand.end()) == 0) demand.back() = std::round(mean);

    Item item{fmt::format("{}-{:03}", static_cast<char>('A' + f), i + 1), std::move(demand)};
    item.holding_cost = to_three_digits(traits.value * random_.between(0.01, 0.02));
    item.backlog_cost = to_three_digits(traits.value * random_.between(0.3, 0.6));
    // Enough to start the horizon without every item needing a setup at once.
    item.initial_stock = std::round(mean * random_.between(0, std::min(traits.cycle, 2.0)));
    items_.push_back(traits);
    plant_.items.push_back(std::move(item));
  }

  double mean_demand(int i) const {
    return plant_.items[i].demand.sum(size_.periods) / size_.periods;
  }

  // Rescales the items' effort to hours per unit, so that the plant as a whole is at kLoad while
  // some machines are overloaded and others have time to spare. That is what links are for.
  void balance_load() {
    std::vector<double> work(size_.machines);
    std::vector<double> setups(size_.machines);
    for (int i = 0; i < size_.items; ++i) {
      for (const int j : items_[i].homes) {
        const auto homes = static_cast<double>(items_[i].homes.size());
        work[j] += mean_demand(i) / homes * items_[i].effort / machines_[j].speed;
        setups[j] += items_[i].setup_share * machines_[j].hours / items_[i].cycle;
      }
    }
    std::vector<double> wanted(size_.machines);
    double available = 0;
    for (int j = 0; j < size_.machines; ++j) {
      const double hours = plant_.machines[j].capacity.sum(size_.periods) / size_.periods;
      wanted[j] = hours * random_.between(0.7, 1.3);
      available += hours;
    }
    const double level = kLoad * available / std::accumulate(wanted.begin(), wanted.end(), 0.0);
    for (ItemTraits& item : items_) {
      double target = 0;
      double present = 0;
      for (const int j : item.homes) {
        target += level * wanted[j] - setups[j];
        present += work[j];
      }
      item.effort *= target / present;
    }
  }

  void add_links(int i) {
    const ItemTraits& item = items_[i];
    const double hours = machines_[item.homes.front()].hours;
    const double setup_cost =
        plant_.items[i].holding_cost[0] * mean_demand(i) * item.cycle * item.cycle / 2;
    const double foreign_chance = std::min(0.4, kCandidatesPerItem / size_.machines);
    for (int j = 0; j < size_.machines; ++j) {
      const MachineTraits& machine = machines_[j];
      const bool installed = std::count(item.homes.begin(), item.homes.end(), j) > 0;
      const bool related = machine.family == item.family;
      if (!installed && !random_.chance(related ? 0.9 : foreign_chance)) continue;
      // A machine built for another family is slower to run, to set up and to qualify.
      const double strain = related ? 1 : random_.between(1.05, 1.3);
      Link link{i, j, installed};
      if (!installed) link.cost = 1000.0 * (related ? 4 + random_.below(7) : 9 + random_.below(10));
      link.unit_time = to_three_digits(item.effort / machine.speed * strain);
      link.unit_cost = to_three_digits(item.value * machine.cost_share * strain);
      link.setup_time = to_three_digits(item.setup_share * hours * strain);
      link.setup_cost = to_three_digits(setup_cost * strain * random_.between(0.9, 1.1));
      plant_.links.push_back(std::move(link));
      require_link_periods(plant_.link_count(), size_.periods);
    }
  }

  // One item in ten may never be late, if making each period's need just in time surely fits.
  void forbid_some_backlog() {
    std::vector reserved(size_.machines, std::vector<double>(size_.periods));
    for (const Link& link : plant_.links) {
      if (link.machine != items_[link.item].homes.front() || !random_.chance(0.1)) continue;
      Item& item = plant_.items[link.item];
      const PerPeriod& capacity = plant_.machines[link.machine].capacity;
      const std::vector<double> required = required_so_far(item, size_.periods);
      std::vector<double> load = reserved[link.machine];
      bool fits = true;
      for (int t = 0; t < size_.periods; ++t) {
        const int when = capacity[t] < capacity.max() ? t - 1 : t;
        const double quantity = required[t] - (t > 0 ? required[t - 1] : 0);
        load[when] += link.setup_time[when] + link.unit_time[when] * quantity;
        fits = fits && load[when] <= kNeverLateLoad * capacity[when];
      }
      if (!fits) continue;
      item.backlog_cost.reset();
      reserved[link.machine] = std::move(load);
    }
  }

  const GenerateOptions& size_;
  Random random_;
  Instance plant_;
  std::vector<Family> families_;
  std::vector<MachineTraits> machines_;
  std::vector<ItemTraits> items_;
};

}  // namespace

Instance generate(const GenerateOptions& options) {
  require_count("items", options.items, kMaxItems);
  require_count("machines", options.machines, kMaxMachines);
  require_count("periods", options.periods, kMaxPeriods);
  const GeneratedRules rules = rules_named(options.rules);
  const PlantKind* const kind = kind_named(options.kind);
  Instance plant = kind == nullptr ? PlantMaker(options).make() : plant_of_kind(*kind, options);
  if (!options.rules.empty()) add_rules(plant, rules, options.seed);
  return plant;
}

}  // namespace flexlot
