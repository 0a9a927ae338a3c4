// As in generate.cpp, only exactly rounded arithmetic is used.
#include "study/generate_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/limits.hpp"
#include "model/random.hpp"
#include "model/text.hpp"
#include "study/three_digits.hpp"
#include "study/wave.hpp"

namespace flexlot {

struct PlantKind {
  struct Range {
    double low;
    double high;
  };

  std::string_view name;
  /// The work of a machine's own items, with a setup in each of their cycles, over its capacity.
  Range load;
  /// The chances that a further link of an item is installed, and else that it can be bought.
  double installed = 0;
  double candidates = 0;
  /// In periods: between an item's lots at the best balance of setups and stock, and what a setup
  /// takes in the time of its demand.
  Range cycle;
  Range setup_time;
  /// In holding costs. Both 0 if nothing may be late.
  Range backlog;
  /// The most by which each differs from its mean, as a share.
  double speeds = 0;
  double unit_costs = 0;
  double setup_costs = 0;
  double by_period = 0;
  double season = 0;
  /// The chance of a period without demand.
  double gaps = 0;
};

namespace {

constexpr std::string_view kUsualKind = "lines";
constexpr double kMostCandidates = 25;  // of an item
constexpr double kLeastSetupsInAPeriod = 1.2;
constexpr std::array kLinkPrices = {2000.0, 3000.0, 5000.0, 7000.0, 11000.0};

constexpr auto kKinds = std::to_array<PlantKind>({
    {.name = "overloaded",
     .load = {0.55, 1.45},
     .candidates = 0.65,
     .cycle = {1, 3},
     .setup_time = {0.1, 0.5},
     .backlog = {2, 80},
     .speeds = 0.3,
     .unit_costs = 0.5,
     .setup_costs = 0.4,
     .by_period = 0.15,
     .season = 0.2,
     .gaps = 0.08},
    {.name = "crowded",
     .load = {0.95, 1.15},
     .installed = 0.4,
     .cycle = {2, 4},
     .setup_time = {0.5, 2},
     .backlog = {300, 3000},
     .speeds = 0.2,
     .gaps = 0.5},
    {.name = "parallel",
     .load = {0.8, 0.8},
     .installed = 1,
     .cycle = {1.5, 4},
     .setup_time = {0.1, 0.4},
     .backlog = {0, 0},
     .gaps = 0.1},
    {.name = "transport",
     .load = {1, 1},
     .installed = 1,
     .cycle = {1, 2},
     .setup_time = {0, 0},
     .backlog = {0, 0},
     .unit_costs = 0.8,
     .setup_costs = 0.7},
    {.name = "seasonal",
     .load = {0.7, 1.1},
     .installed = 0.05,
     .candidates = 0.3,
     .cycle = {2, 5},
     .setup_time = {0.2, 0.8},
     .backlog = {8, 20},
     .speeds = 0.5,
     .unit_costs = 0.1,
     .setup_costs = 0.2,
     .season = 0.9},
    {.name = "lumpy",
     .load = {0.5, 1.2},
     .candidates = 0.9,
     .cycle = {1, 2},
     .setup_time = {0.2, 1},
     .backlog = {3, 300},
     .speeds = 0.15,
     .unit_costs = 0.3,
     .setup_costs = 0.6,
     .by_period = 0.05,
     .gaps = 0.7},
});

class KindMaker {
 public:
  KindMaker(const PlantKind& kind, const GenerateOptions& options)
      : kind_(kind), size_(options), random_(options.seed), homes_(options.items) {
    plant_.name = fmt::format("{}-{}x{}x{}-{}", kind.name, size_.items, size_.machines,
                              size_.periods, size_.seed);
    for (int t = 1; t <= size_.periods; ++t) plant_.periods.push_back(fmt::format("W{}", t));
  }

  Instance make() && {
    for (int j = 0; j < size_.machines; ++j) speeds_.push_back(around_one(kind_.speeds));
    const double peak = random_.between(0.4, 0.9);
    for (int i = 0; i < size_.items; ++i) add_item(i, peak);
    add_machines();
    if (kind_.backlog.high == 0) cut_demand_to_fit();
    if (kind_.candidates > 0 && size_.machines > 1) plant_.budget = 3500.0 * size_.machines;
    return std::move(plant_);
  }

 private:
  struct Home {
    int link = 0;
    double cycle = 0;
  };

  double draw(PlantKind::Range range) { return random_.between(range.low, range.high); }
  double around_one(double spread) { return random_.between(1 - spread, 1 + spread); }

  // As many small values as large, where the range is wide.
  double draw_skewed(PlantKind::Range range) {
    const double share = random_.fraction();
    return range.low + (range.high - range.low) * share * share * share;
  }

  PerPeriod varying(double mean) {
    if (kind_.by_period == 0 || mean == 0) return to_three_digits(mean);
    std::vector<double> values(size_.periods);
    for (double& value : values) value = to_three_digits(mean * around_one(kind_.by_period));
    return values;
  }

  void add_item(int i, double peak) {
    const double mean = draw_skewed({40, 400});
    std::vector<double> demand(size_.periods);
    for (int t = 0; t < size_.periods; ++t) {
      const double season = 1 + kind_.season * wave((t + 0.5) / size_.periods - peak);
      const double amount = std::round(mean * season * around_one(0.4) / (1 - kind_.gaps));
      demand[t] = random_.chance(kind_.gaps) ? 0 : amount;
    }
    if (std::ranges::max(demand) == 0) demand.back() = std::round(mean);
    Item item{fmt::format("P{}", i + 1), std::move(demand), to_three_digits(draw({0.5, 4}))};
    if (kind_.backlog.high > 0)
      item.backlog_cost = to_three_digits(item.holding_cost[0] * draw_skewed(kind_.backlog));
    plant_.items.push_back(std::move(item));
    add_links(i, mean);
  }

  void add_links(int i, double mean) {
    const int home = i < size_.machines ? i : random_.below(size_.machines);
    const double holding = plant_.items[i].holding_cost[0];
    const double cycle = homes_[i].cycle = draw(kind_.cycle);
    const double setup_time = draw(kind_.setup_time) * mean;
    const double chance = std::min(kind_.candidates, kMostCandidates / size_.machines);
    for (int j = 0; j < size_.machines; ++j) {
      Link link{i, j, j == home || random_.chance(kind_.installed)};
      if (!link.installed && !random_.chance(chance)) continue;
      if (!link.installed) link.cost = kLinkPrices[random_.below(std::ssize(kLinkPrices))];
      link.unit_time = varying(around_one(kind_.speeds / 2) / speeds_[j]);
      link.unit_cost = varying(kind_.unit_costs > 0 ? 4 * around_one(kind_.unit_costs) : 0);
      link.setup_time = varying(setup_time);
      link.setup_cost = varying(holding * mean * cycle * cycle / 2 * around_one(kind_.setup_costs));
      if (j == home) homes_[i].link = plant_.link_count();
      plant_.links.push_back(std::move(link));
      require_link_periods(plant_.link_count(), size_.periods);
    }
  }

  // A machine that is no item's home gets the mean capacity.
  void add_machines() {
    std::vector<double> work(size_.machines);
    double all_work = 0;
    double longest_setup = 0;
    for (int i = 0; i < size_.items; ++i) {
      const Link& home = plant_.links[homes_[i].link];
      const double time = plant_.items[i].demand.sum(size_.periods) / size_.periods *
                              home.unit_time.sum(size_.periods) / size_.periods +
                          home.setup_time[0] / homes_[i].cycle;
      work[home.machine] += time;
      all_work += time;
      longest_setup = std::max(longest_setup, home.setup_time.max());
    }
    for (int j = 0; j < size_.machines; ++j) {
      const double time = work[j] > 0 && !has_like_machines() ? work[j] : all_work / size_.machines;
      const double capacity =
          std::max(time / draw(kind_.load), kLeastSetupsInAPeriod * longest_setup);
      plant_.machines.push_back({fmt::format("M{}", j + 1), std::ceil(capacity)});
    }
  }

  bool has_like_machines() const { return kind_.installed == 1 && kind_.unit_costs == 0; }

  // Where nothing may be late, all links are installed and alike in their times. Each period's
  // demand is then cut to what fits in it, with the machines filled one after another.
  void cut_demand_to_fit() {
    for (int t = 0; t < size_.periods; ++t) {
      std::vector<double> left;
      for (const Machine& machine : plant_.machines) left.push_back(machine.capacity[t]);
      for (int turn = 0; turn < size_.items; ++turn) {
        const int i = (turn + t) % size_.items;
        const Link& link = plant_.links[homes_[i].link];
        PerPeriod& demand = plant_.items[i].demand;
        double made = 0;
        for (double& time : left) {
          const double quantity = std::min(
              std::floor((time - link.setup_time[t]) / link.unit_time[t]), demand[t] - made);
          if (quantity <= 0) continue;
          time -= link.setup_time[t] + quantity * link.unit_time[t];
          made += quantity;
        }
        demand.set(t, size_.periods, made);
      }
    }
  }

  const PlantKind& kind_;
  const GenerateOptions& size_;
  Random random_;
  Instance plant_;
  std::vector<double> speeds_;
  std::vector<Home> homes_;
};

}  // namespace

const PlantKind* kind_named(std::string_view name) {
  std::vector names = {kUsualKind};
  for (const PlantKind& kind : kKinds) names.push_back(kind.name);
  const std::size_t chosen = choice_named("kind of plant", name, names);
  return chosen == 0 ? nullptr : &kKinds[chosen - 1];
}

Instance plant_of_kind(const PlantKind& kind, const GenerateOptions& options) {
  return KindMaker(kind, options).make();
}

}  // namespace flexlot
