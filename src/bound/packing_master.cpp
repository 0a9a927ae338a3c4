#include "bound/packing_master.hpp"

#include <algorithm>

namespace flexlot::bound {
namespace {

// What the steepest cost becomes in the linear program.
constexpr double kSteepInLp = 1e6;
constexpr int kMostIdleSolves = 20;

double share_of(const PackingRule& rule, const TickPlan& plan) {
  double sum = 0;
  for (const TickLot& lot : plan.lots) {
    if (lot.period == rule.period) sum += rule.share(lot.length);
  }
  return sum;
}

// Removes the records that `is_idle`, and returns their places, counted from `first`.
template <typename Record, typename IsIdle>
std::vector<int> remove_idle(std::vector<Record>& records, int first, IsIdle is_idle) {
  std::vector<int> places;
  for (int k = 0; k < std::ssize(records); ++k) {
    if (is_idle(records[k])) places.push_back(first + k);
  }
  std::erase_if(records, is_idle);
  return places;
}

}  // namespace

PackingPrices::PackingPrices(const WholePlant& plant) {
  for (int t = 0; t < plant.periods(); ++t) of_length.emplace_back(plant.longest_lot(t) + 1);
}

void PackingPrices::move_towards(const PackingPrices& other, double share) {
  const auto move = [&](double& own, double target) { own = (1 - share) * own + share * target; };
  move(worth_of_machines, other.worth_of_machines);
  for (std::size_t t = 0; t < of_length.size(); ++t) {
    for (std::size_t k = 0; k < of_length[t].size(); ++k)
      move(of_length[t][k], other.of_length[t][k]);
  }
}

PackingMaster::PackingMaster(const WholePlant& plant, double steep)
    : plant_(plant), money_unit_(steep / kSteepInLp), prices_(plant) {
  for (std::size_t i = 0; i < plant.items.size(); ++i) lp_.add_row(1, 1, {});
  for (int t = 0; t < plant.periods(); ++t) add_rule({t, plant.longest_lot(t)});
  for (int i = 0; i < std::ssize(plant.items); ++i) {
    const WholeItem& item = plant.items[i];
    TickPlan empty{.cost = item.backlog_cost.empty() ? steep : 0,
                   .made = std::vector(plant.periods(), 0)};
    for (std::size_t t = 0; t < item.backlog_cost.size(); ++t) {
      empty.cost += item.backlog_cost[t] * item.required[t];
    }
    add_plan(i, std::move(empty));
  }
}

void PackingMaster::add_plan(int item, TickPlan plan) {
  std::vector<double> entries(plant_.items.size());
  entries[item] = 1;
  for (const Row& row : rows_) entries.push_back(share_of(row.rule, plan));
  lp_.add_column(plan.cost / money_unit_, entries);
  columns_.push_back({item, std::move(plan)});
}

void PackingMaster::add_rule(const PackingRule& rule) {
  std::vector<double> entries;
  entries.reserve(columns_.size());
  for (const Column& column : columns_) entries.push_back(share_of(rule, column.plan));
  lp_.add_row(-kUnlimited, rule.limit(plant_), entries);
  rows_.push_back({rule});
}

bool PackingMaster::solve(const Deadline& deadline) {
  if (!lp_.solve(deadline)) return false;
  const double size = static_cast<double>(rows_.size() * columns_.size());
  work_ += 1e-4 + size * (3e-8 + 1.5e-9 * lp_.iterations());
  read_optimum();
  drop_idle();
  return true;
}

void PackingMaster::read_optimum() {
  cost_ = lp_.objective() * money_unit_;
  const std::vector<double>& duals = lp_.row_duals();
  item_worth_.assign(duals.begin(), duals.begin() + std::ssize(plant_.items));
  prices_ = PackingPrices(plant_);
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const PackingRule& rule = rows_[r].rule;
    const double limit = rule.limit(plant_);
    const bool is_slack = lp_.row_values()[item_worth_.size() + r] < limit - 1e-6;
    rows_[r].idle_solves = is_slack ? rows_[r].idle_solves + 1 : 0;
    const double weight = -duals[item_worth_.size() + r] * money_unit_;
    if (!(weight > 0)) continue;
    prices_.worth_of_machines += weight * limit;
    for (int length = 1; length <= rule.whole; ++length) {
      prices_.of_length[rule.period][length] += weight * rule.share(length);
    }
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    columns_[c].weight = lp_.values()[c];
    columns_[c].idle_solves = lp_.reduced_costs()[c] > 0 ? columns_[c].idle_solves + 1 : 0;
  }
}

void PackingMaster::drop_idle() {
  // The empty plans and the pooled rules stay, so that there is always an optimum.
  lp_.remove_columns(remove_idle(columns_, 0, [](const Column& column) {
    return column.idle_solves > kMostIdleSolves && !column.plan.lots.empty();
  }));
  lp_.remove_rows(remove_idle(rows_, static_cast<int>(plant_.items.size()), [](const Row& row) {
    return row.idle_solves > kMostIdleSolves && row.rule.end > 0;
  }));
}

bool PackingMaster::would_gain_from(int item, const TickPlan& plan) const {
  double priced = plan.cost;
  for (const TickLot& lot : plan.lots) priced += prices_.of_length[lot.period][lot.length];
  return priced / money_unit_ < item_worth_[item] - 1e-7;
}

Corridor PackingMaster::corridor(int item, int margin) const {
  const Corridor whole = whole_corridor(plant_.items[item]);
  Corridor used{whole.most, whole.least};
  for (const Column& column : columns_) {
    if (column.item != item || column.idle_solves > 0) continue;
    for (int t = 0; t < plant_.periods(); ++t) {
      const int made = std::max(column.plan.made[t], whole.least[t]);
      used.least[t] = std::min(used.least[t], std::max(made - margin, whole.least[t]));
      used.most[t] = std::max(used.most[t], std::min(made + margin, whole.most[t]));
    }
  }
  return used.least.back() <= used.most.back() ? used : whole;
}

bool PackingMaster::add_broken_rules(PackingRule::Shape shape) {
  LengthPrices lots = PackingPrices(plant_).of_length;
  for (const Column& column : columns_) {
    for (const TickLot& lot : column.plan.lots) lots[lot.period][lot.length] += column.weight;
  }
  const std::size_t before = rows_.size();
  for (int t = 0; t < plant_.periods(); ++t) {
    if (const auto rule = most_broken_rule(plant_, t, shape, lots[t])) add_rule(*rule);
  }
  return rows_.size() > before;
}

}  // namespace flexlot::bound
