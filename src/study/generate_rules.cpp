// As in generate.cpp, only exactly rounded arithmetic is used. Each rule draws from a stream of its
// own, so that it falls on the same items whichever others are chosen.
#include "study/generate_rules.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "flexlot/check.hpp"
#include "model/changeovers.hpp"
#include "model/random.hpp"
#include "model/requirements.hpp"
#include "model/text.hpp"
#include "study/three_digits.hpp"

namespace flexlot {
namespace {

constexpr int kRuleCount = static_cast<int>(LotRule::kFrozenPeriods) + 1;
// In holding costs, as the generator draws them on average.
constexpr double kUnitValue = 65;
constexpr double kUsualBacklog = 30;
// Of a period: what firm lots and never-late items may take.
constexpr double kCommittedLoad = 0.9;

// Down to 1, 2 or 5 times a power of ten, and at least 1.
double pack_size(double most) {
  double power = 1;
  while (power * 10 <= most) power *= 10;
  return power * (most >= 5 * power ? 5 : (most >= 2 * power ? 2 : 1));
}

class RuleMaker {
 public:
  RuleMaker(Instance& plant, std::uint64_t seed)
      : plant_(plant),
        seed_(seed),
        periods_(plant.period_count()),
        links_(plant.items.size()),
        homes_(plant.items.size()),
        load_(plant.machines.size(), std::vector<double>(periods_)),
        made_(plant.items.size(), std::vector<double>(periods_)) {
    for (Link& link : plant.links) {
      links_[link.item].push_back(&link);
      if (link.installed && homes_[link.item] == nullptr) homes_[link.item] = &link;
    }
  }

  std::vector<Lot> add(GeneratedRules rules) && {
    const auto draw = [&](LotRule rule, void (RuleMaker::*step)()) {
      random_ = Random(seed_, 1 + static_cast<unsigned>(rule));
      if (rules.lots.has(rule)) (this->*step)();
    };
    draw(LotRule::kLotMultiple, &RuleMaker::add_multiples);
    draw(LotRule::kMinLot, &RuleMaker::add_minimums);
    draw(LotRule::kAvailableFrom, &RuleMaker::delay_candidates);
    draw(LotRule::kReceipts, &RuleMaker::add_receipts);
    draw(LotRule::kSafetyStock, &RuleMaker::add_safety_stocks);
    draw(LotRule::kLostSales, &RuleMaker::add_lost_sales);
    draw(LotRule::kOvertime, &RuleMaker::add_overtime);
    add_setups(plant_, rules.setups, seed_);
    changeovers_ = greatest_changeovers(plant_);
    draw(LotRule::kFirmLots, &RuleMaker::release_orders);
    draw(LotRule::kFrozenPeriods, &RuleMaker::freeze_first_periods);
    plan_never_late_items();
    position_ = check(plant_, lots_).position;
    draw(LotRule::kMaxStock, &RuleMaker::limit_stocks);
    draw(LotRule::kStorage, &RuleMaker::limit_storage);
    assert(check(plant_, lots_).is_valid());
    return std::move(lots_);
  }

 private:
  // About this share of the indexes below `count`, and at least one.
  std::vector<int> some_of(std::size_t count, double share) {
    std::vector<int> chosen;
    for (int k = 0; k < static_cast<int>(count); ++k) {
      if (random_.chance(share)) chosen.push_back(k);
    }
    if (chosen.empty() && count > 0) chosen.push_back(random_.below(static_cast<int>(count)));
    return chosen;
  }

  std::vector<int> some_items(double share) { return some_of(plant_.items.size(), share); }

  double mean(int i) const { return plant_.items[i].demand.sum(periods_) / periods_; }
  double holding(int i) const { return plant_.items[i].holding_cost[0]; }

  double economic_lot(int i) const {
    return std::max(std::sqrt(2 * homes_[i]->setup_cost[0] * mean(i) / holding(i)), mean(i));
  }

  // What the item's own machine can make of it in a period.
  double full_run(int i) const {
    const Link& home = *homes_[i];
    return (plant_.machines[home.machine].capacity.max() - home.setup_time[0]) / home.unit_time[0];
  }

  double smallest_lot(int i) const { return lot_at_least(*homes_[i], 1); }

  void add_multiples() {
    for (const int i : some_items(0.6)) {
      const double size = pack_size(std::min(mean(i) * random_.between(0.2, 0.6), full_run(i) / 8));
      for (Link* link : links_[i]) link->lot_multiple = size;
    }
  }

  void add_minimums() {
    for (const int i : some_items(0.6)) {
      const double least = std::min(economic_lot(i) * random_.between(0.7, 1.4), 0.6 * full_run(i));
      for (Link* link : links_[i]) link->min_lot = 10 * std::ceil(least / 10);
    }
  }

  void delay_candidates() {
    std::vector<Link*> candidates;
    for (Link& link : plant_.links) {
      if (!link.installed && periods_ > 1) candidates.push_back(&link);
    }
    for (const int k : some_of(candidates.size(), 0.7)) {
      candidates[k]->available_from = 1 + random_.below(periods_ / 3);
    }
  }

  void add_receipts() {
    for (const int i : some_items(0.25)) {
      for (int orders = 1 + random_.below(2); orders > 0; --orders) {
        const int t = random_.below((periods_ + 2) / 3);
        plant_.items[i].receipts.set(t, periods_, std::ceil(mean(i) * random_.between(0.5, 1.5)));
      }
    }
  }

  void add_safety_stocks() {
    for (const int i : some_items(0.5)) {
      Item& item = plant_.items[i];
      item.safety_stock = 10 * std::ceil(mean(i) * random_.between(0.3, 0.8) / 10);
      const double shortfall = to_three_digits(holding(i) * random_.between(3, 8));
      item.shortfall_cost = std::min(shortfall, item.backlog_cost.value_or(shortfall)[0]);
    }
  }

  void add_lost_sales() {
    for (const int i : some_items(0.3)) {
      Item& item = plant_.items[i];
      item.lost_sale_cost = to_three_digits(holding(i) * kUnitValue * random_.between(0.5, 1));
      if (random_.chance(0.6)) item.backlog_cost.reset();
    }
  }

  // An hour of it costs as much as holding an hour's output for a few periods.
  void add_overtime() {
    std::vector<double> hourly_holding(plant_.machines.size());
    for (const Link& link : plant_.links) {
      if (link.installed) hourly_holding[link.machine] = holding(link.item) / link.unit_time[0];
    }
    for (const int j : some_of(plant_.machines.size(), 0.7)) {
      Machine& machine = plant_.machines[j];
      const double hours = 4.0 * (2 + random_.below(3));
      std::vector<double> overtime(periods_);
      for (int t = 0; t < periods_; ++t) overtime[t] = machine.capacity[t] > 0 ? hours : 0;
      machine.overtime = std::move(overtime);
      machine.overtime_cost = to_three_digits(hourly_holding[j] * random_.between(3, 8));
    }
  }

  // Whatever runs before it.
  double longest_setup(const Link& link, int t) const {
    return link.setup_time[t] + changeovers_[link.machine].time;
  }

  // The most that the item's own machine may still be committed to in the period.
  double room_for(int i, int t) const {
    const Link& home = *homes_[i];
    const double time = kCommittedLoad * plant_.machines[home.machine].capacity[t] -
                        load_[home.machine][t] - longest_setup(home, t);
    return made_[i][t] > 0 ? 0 : time / home.unit_time[t];
  }

  void commit(int i, int t, double quantity) {
    const Link& home = *homes_[i];
    load_[home.machine][t] += longest_setup(home, t) + home.unit_time[t] * quantity;
    made_[i][t] = quantity;
    lots_.push_back({i, home.machine, t, quantity});
  }

  double shortage(int i, int period) const {
    const Item& item = plant_.items[i];
    double missing = -item.initial_stock;
    for (int t = 0; t <= period; ++t) missing += item.demand[t] - item.receipts[t] - made_[i][t];
    return missing;
  }

  int released_periods() const { return periods_ >= 20 ? 2 : 1; }

  // What runs short in the first periods, never-late items first, and a few orders further out.
  void release_orders() {
    const auto release = [&](int i, int t, double wanted) {
      const double quantity = std::floor(std::min(wanted, room_for(i, t)));
      if (quantity >= std::max(wanted / 4, 1.0)) commit(i, t, quantity);
    };
    for (int t = 0; t < released_periods(); ++t) {
      for (const bool is_urgent : {true, false}) {
        for (int i = 0; i < plant_.item_count(); ++i) {
          if (is_never_late(plant_.items[i]) != is_urgent || shortage(i, t) <= 0) continue;
          release(i, t, shortage(i, t) + 1 + mean(i) * random_.between(0, 0.5));
        }
      }
    }
    for (const int i : some_items(0.15)) {
      const int t = std::min(released_periods() + random_.below(periods_ / 3), periods_ - 1);
      release(i, t, mean(i) * random_.between(0.5, 1.5));
    }
    plant_.firm_lots = lots_;
  }

  void freeze_first_periods() {
    plant_.frozen_periods = plant_.firm_lots.empty() ? 1 : released_periods();
  }

  // Each need is made as late as it fits. An item for which that fails may be late after all.
  void plan_never_late_items() {
    for (int i = 0; i < plant_.item_count(); ++i) {
      for (int due = 0; due < periods_ && is_never_late(plant_.items[i]); ++due) {
        const double quantity = lot_at_least(*homes_[i], shortage(i, due));
        if (quantity == 0) continue;
        int t = due;
        while (t >= plant_.frozen_periods && room_for(i, t) < quantity) --t;
        if (t >= plant_.frozen_periods) {
          commit(i, t, quantity);
        } else {
          plant_.items[i].backlog_cost = to_three_digits(kUsualBacklog * holding(i));
        }
      }
    }
  }

  // Neither limit may forbid the plan at hand. Where firm lots pass one, it rises by itself.
  void limit_stocks() {
    for (const int i : some_items(0.4)) {
      Item& item = plant_.items[i];
      double most = item.safety_stock.max() +
                    std::max(smallest_lot(i), economic_lot(i) * random_.between(0.6, 1.2));
      if (is_never_late(item)) most = std::max(most, std::ranges::max(position_[i]));
      item.max_stock = 10 * std::ceil(most / 10);
    }
  }

  void limit_storage() {
    double usual = 0;
    std::vector<double> taken(periods_);
    for (int i = 0; i < plant_.item_count(); ++i) {
      Item& item = plant_.items[i];
      item.space = 0.5 * (1 + random_.below(4));
      const double cycle_stock = std::max(economic_lot(i) / 4, smallest_lot(i) / 2);
      usual += item.space * (item.safety_stock.max() + cycle_stock);
      for (int t = 0; t < periods_; ++t) taken[t] += item.space * std::max(position_[i][t], 0.0);
    }
    const double storage = 10 * std::ceil(usual / 10);
    plant_.storage = storage;
    for (int t = 0; t < periods_; ++t) {
      plant_.storage->set(t, periods_, std::max(storage, 10 * std::ceil(taken[t] / 10)));
    }
  }

  Instance& plant_;
  std::uint64_t seed_;
  int periods_;
  Random random_{0};
  // For each item: all its links, and the first that is installed.
  std::vector<std::vector<Link*>> links_;
  std::vector<const Link*> homes_;
  std::vector<SetupEffort> changeovers_;  // the greatest, by machine
  // A plan that keeps every rule, and what it does by machine or item, and period.
  std::vector<Lot> lots_;
  std::vector<std::vector<double>> load_;
  std::vector<std::vector<double>> made_;
  std::vector<std::vector<double>> position_;
};

}  // namespace

GeneratedRules rules_named(std::span<const std::string> names) {
  std::vector<std::string> fields;
  fields.reserve(kRuleCount);
  for (int k = 0; k < kRuleCount; ++k) fields.push_back(LotRules{static_cast<LotRule>(k)}.names());
  std::vector<std::string_view> known(fields.begin(), fields.end());
  // After "all", in the order of GeneratedSetups.
  known.insert(known.end(), {"all", "keeps_setup", "changeovers", "item_changeovers"});
  GeneratedRules rules;
  for (const std::string& name : names) {
    const auto chosen = static_cast<int>(choice_named("rule", name, known));
    for (int k = 0; k < kRuleCount; ++k) {
      if (k == chosen || chosen == kRuleCount) rules.lots.add(static_cast<LotRule>(k));
    }
    if (chosen > kRuleCount)
      rules.setups = std::max(rules.setups, static_cast<GeneratedSetups>(chosen - kRuleCount));
  }
  return rules;
}

std::vector<Lot> add_rules(Instance& plant, GeneratedRules rules, std::uint64_t seed) {
  plant.name += "-rules";
  return RuleMaker(plant, seed).add(rules);
}

}  // namespace flexlot
