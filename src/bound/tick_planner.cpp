#include "bound/tick_planner.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace flexlot::bound {
namespace {

// Every 64-bit processor has vectors of two doubles.
using TwoCosts = double __attribute__((vector_size(16)));
constexpr int kBlock = 16;

double position_cost(const WholeItem& item, int period, int made) {
  const int position = made - item.required[period];
  if (position >= 0) return item.holding_cost[period] * position;
  return item.backlog_cost.empty() ? kUnlimited : item.backlog_cost[period] * -position;
}

// Lets each of a block's quantities be reached from any smaller one by a lot of at most `most`.
void reach_block(double* block, const double* lot_cost, int most) {
  std::array<TwoCosts, kBlock / 2> best;
  std::memcpy(best.data(), block, sizeof best);
  for (int quantity = 1; quantity <= most; ++quantity) {
#pragma GCC unroll 8
    for (int k = 0; k < kBlock / 2; ++k) {
      TwoCosts cost;
      std::memcpy(&cost, block + 2 * k - quantity, sizeof cost);
      cost += lot_cost[quantity];
      best[k] = best[k] < cost ? best[k] : cost;
    }
  }
  std::memcpy(block, best.data(), sizeof best);
}

}  // namespace

Corridor whole_corridor(const WholeItem& item) {
  const std::size_t periods = item.required.size();
  return {item.backlog_cost.empty() ? item.required : std::vector(periods, 0),
          std::vector(periods, item.required.back())};
}

// Entry q is the least cost of making q in the period. Below two blocks it may take several lots,
// and beyond that one. So any lots can be grouped into entries of which at most one is shorter than
// a block, and add_lots() can take that one first, from a quantity that is already final.
void TickPlanner::price_lots(const WholeItem& item, const LengthPrices& prices, int period) {
  const int setup = item.setup_time[period];
  const int most = std::max(static_cast<int>(prices[period].size()) - 1 - setup, 0);
  lot_cost_.assign(std::max(most + 1, 2 * kBlock), kUnlimited);
  for (int quantity = 1; quantity <= most; ++quantity) {
    lot_cost_[quantity] = item.setup_cost[period] + item.unit_cost[period] * quantity +
                          prices[period][setup + quantity];
  }
  for (int quantity = 2; quantity < 2 * kBlock; ++quantity) {
    for (int part = 1; 2 * part <= quantity; ++part) {
      lot_cost_[quantity] =
          std::min(lot_cost_[quantity], lot_cost_[part] + lot_cost_[quantity - part]);
    }
  }
}

void TickPlanner::add_lots(double* cost, int first, int last) {
  for (int begin = first; begin <= last; begin += kBlock) {
    const int most = std::min(static_cast<int>(lot_cost_.size()) - 1, begin + kBlock - 1 - first);
    reach_block(cost + begin, lot_cost_.data(), most);
    transitions_ += most * kBlock;
  }
}

double TickPlanner::cost_before(const WholeItem& item, const Corridor& corridor, int period,
                                int made) const {
  if (period == 0) return made == 0 ? 0 : kUnlimited;
  if (made < corridor.least[period - 1] || made > corridor.most[period - 1]) return kUnlimited;
  return row(period - 1)[made] + position_cost(item, period - 1, made);
}

TickPlan TickPlanner::plan(const WholeItem& item, const LengthPrices& prices,
                           const Corridor& corridor) {
  const int periods = static_cast<int>(prices.size());
  margin_ = kBlock;
  stride_ = margin_ + item.required.back() + 1 + kBlock;
  table_.resize(std::max<std::size_t>(table_.size(), periods * stride_));
  for (int t = 0; t < periods; ++t) {
    const int first = t > 0 ? corridor.least[t - 1] : 0;
    double* cost = row(t);
    for (int made = first - margin_; made < corridor.most[t] + kBlock; ++made) {
      cost[made] = cost_before(item, corridor, t, made);
    }
    price_lots(item, prices, t);
    add_lots(cost, first, corridor.most[t]);
  }
  TickPlan plan;
  int best = 0;
  for (int made = corridor.least.back(); made <= corridor.most.back(); ++made) {
    const double cost = cost_before(item, corridor, periods, made);
    if (cost >= plan.priced_cost) continue;
    plan.priced_cost = cost;
    best = made;
  }
  if (plan.priced_cost < kUnlimited) trace(item, prices, corridor, best, plan);
  return plan;
}

// Walks back, at each step by the single lot that explains the cost best.
void TickPlanner::trace(const WholeItem& item, const LengthPrices& prices, const Corridor& corridor,
                        int made, TickPlan& plan) {
  plan.made.resize(prices.size());
  for (int t = static_cast<int>(prices.size()) - 1; t >= 0; --t) {
    plan.made[t] = made;
    plan.cost += position_cost(item, t, made);
    const int first = t > 0 ? corridor.least[t - 1] : 0;
    const int setup = item.setup_time[t];
    while (row(t)[made] < cost_before(item, corridor, t, made)) {
      const auto cost_by = [&](int quantity) {
        return row(t)[made - quantity] + item.unit_cost[t] * quantity + prices[t][setup + quantity];
      };
      const int most = std::min(static_cast<int>(prices[t].size()) - 1 - setup, made - first);
      int best = 1;
      for (int quantity = 2; quantity <= most; ++quantity) {
        if (cost_by(quantity) <= cost_by(best)) best = quantity;
      }
      plan.lots.push_back({t, setup + best});
      plan.cost += item.setup_cost[t] + item.unit_cost[t] * best;
      made -= best;
    }
  }
}

}  // namespace flexlot::bound
