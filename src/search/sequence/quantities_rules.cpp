// The rules that a flow cannot state, and the count of those that it breaks at a penalty.
#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "search/sequence/quantities.hpp"

namespace flexlot::search::sequence {
namespace {

// In the tolerance of the flow, and so far inside the checker's.
constexpr double kBreachMargin = 10;
constexpr double kStoreTolerance = 1e-8;
constexpr int kMostCapsInPeriod = 6;
constexpr int kItemsTriedForCap = 3;

}  // namespace

bool Quantities::round_lots(double limit) {
  for (std::size_t k = 0; k < unrounded_.size(); ++k) {
    // Rounding a lot may move one that was whole, so the hunt for the next begins anew.
    const auto is_whole = [&](int arc) {
      const double step = multiple_of(plant_.link(lot_arcs_[arc - lot_arcs_begin_].link));
      const double flow = flow_.flow(arc);
      return std::abs(flow - step * std::round(flow / step)) <= flow_.tolerance(arc);
    };
    const auto first = unrounded_.begin() + static_cast<std::ptrdiff_t>(k);
    if (const auto broken = std::find_if_not(first, unrounded_.end(), is_whole);
        broken != unrounded_.end())
      std::iter_swap(first, broken);
    const double step = multiple_of(plant_.link(lot_arcs_[*first - lot_arcs_begin_].link));
    if (is_whole(*first)) {
      for (const int arc : std::span(first, unrounded_.end()))
        flow_.set_bounds(arc, flow_.flow(arc), flow_.flow(arc));
      break;
    }
    if (!round_lot(*first, step, limit)) return false;
  }
  unrounded_.clear();
  return true;
}

// Takes the better side. The farther goes first, since it more often has to be taken back.
bool Quantities::round_lot(int arc, double step, double limit) {
  const double steps = flow_.flow(arc) / step;
  const double near = step * std::round(steps);
  const double far = step * (std::floor(steps) + std::ceil(steps)) - near;
  const NetworkSimplex::Mark mark = flow_.mark();
  const auto try_at = [&](double quantity, double most) {
    flow_.set_bounds(arc, quantity, quantity);
    return flow_.solve(most);
  };
  const bool far_fits = try_at(far, limit);
  const double far_cost = flow_.objective();
  flow_.undo(mark);
  if (try_at(near, far_fits ? far_cost : limit)) return true;
  flow_.undo(mark);
  return far_fits && try_at(far, kUnlimited);
}

double Quantities::overflow(int period) const {
  const double room = (*plant_.instance.storage)[period];
  const double excess = tallies_[kFirstSpace + period] - room;
  return excess > kStoreTolerance * std::max(room, typical_space_) ? excess : 0;
}

double Quantities::overflow_cost() const {
  double space = 0;
  for (int t = 0; plant_.instance.storage && t < periods_; ++t) space += overflow(t);
  return penalties_[kOverstock] * space / typical_space_;
}

bool Quantities::fit_store(double limit, Random& random) {
  for (int sweep = 0; sweep < 2; ++sweep) {
    for (int t = 0; t < periods_; ++t) {
      for (int caps = 0; caps < kMostCapsInPeriod && overflow(t) > 0; ++caps) {
        if (!cap_some_stock(t, limit, random)) break;
      }
      const double least = penalties_[kOverstock] * overflow(t) / typical_space_;
      if (flow_.objective() + least > limit) return false;
    }
  }
  return true;
}

// Of a few items with stock, caps the one that frees space at the least cost for each unit.
bool Quantities::cap_some_stock(int period, double limit, Random& random) {
  const std::vector<Item>& items = plant_.instance.items;
  const int count = plant_.instance.item_count();
  const double excess = overflow(period);
  const double before = flow_.objective();
  const NetworkSimplex::Mark mark = flow_.mark();
  const auto cap = [&](int item, double most) {
    const int arc = stock_arc(item, period);
    flow_.set_bounds(arc, stock_floor(item),
                     std::max(flow_.flow(arc) - excess / items[item].space, 0.0));
    return flow_.solve(most);
  };
  int best = -1;
  double best_rate = penalties_[kOverstock] / typical_space_;
  const int first = random.below(count);
  for (int k = 0, tried = 0; k < count && (tried < kItemsTriedForCap || best < 0); ++k) {
    const int item = (first + k) % count;
    const double space = std::min(items[item].space * position(item, period), excess);
    if (space <= kStoreTolerance * typical_space_) continue;
    ++tried;
    if (cap(item, std::min(limit, before + best_rate * space))) {
      best = item;
      best_rate = (flow_.objective() - before) / space;
    }
    flow_.undo(mark);
  }
  if (best < 0) return false;
  cap(best, kUnlimited);
  tally_changes(mark);
  return true;
}

void Quantities::cap_full_store() {
  for (int t = 0; plant_.instance.storage && t < periods_; ++t) {
    const double room = (*plant_.instance.storage)[t];
    if (overflow(t) > 0 || tallies_[kFirstSpace + t] < room * (1 - 100 * kStoreTolerance)) continue;
    for (int i = 0; i < plant_.instance.item_count(); ++i)
      flow_.set_bounds(stock_arc(i, t), stock_floor(i), std::max(position(i, t), 0.0));
  }
}

bool Quantities::has(Breach breach) const {
  return tallies_[breach] > 0 || (breach == kOverstock && overflow_cost() > 0);
}

void Quantities::set_tally(int index, double value) {
  saved_tallies_.emplace_back(index, tallies_[index]);
  tallies_[index] = value;
}

void Quantities::count_breach(Breach breach, bool was, bool is) {
  if (was != is) set_tally(breach, tallies_[breach] + (is ? 1 : -1));
}

void Quantities::tally_changes(const NetworkSimplex::Mark& since) {
  flow_.each_change(since, [&](int arc) {
    if (arc < idle_arc(plant_.bucket_count())) {
      tally_arc(arc);
    }
  });
}

void Quantities::tally_arc(int arc) {
  const double was = tallies_[flow_tally(arc)];
  const double is = flow_.flow(arc);
  if (was == is) return;
  set_tally(flow_tally(arc), is);
  const double margin = kBreachMargin * flow_.tolerance(arc);
  const int t = arc % periods_;
  if (arc >= item_periods_) {
    const double least =
        -plant_.instance.machines[plant_.machine_of(arc - item_periods_)].overtime[t] - margin;
    return count_breach(kOverload, was < least, is < least);
  }
  const int item = arc / periods_;
  const StockCost& cost = plant_.items[item].stock_cost;
  if (cost.late_rate(t) == kUnlimited) count_breach(kLate, was < -margin, is < -margin);
  count_breach(kOverstock, was > cost.most_stock(t) + margin, is > cost.most_stock(t) + margin);
  if (plant_.instance.storage) {
    const double more = std::max(is, 0.0) - std::max(was, 0.0);
    set_tally(kFirstSpace + t,
              tallies_[kFirstSpace + t] + plant_.instance.items[item].space * more);
  }
  const bool may_hold_back = cost.loses_sales() && plant_.instance.items[item].shortfall_cost;
  if (may_hold_back && std::ranges::count(items_to_tally_, item) == 0)
    items_to_tally_.push_back(item);
}

void Quantities::tally_lost_sales(int item) {
  const StockCost& cost = plant_.items[item].stock_cost;
  double extra = 0;
  // What the flow has kept in stock, and the rules would have sold.
  double held_back = 0;
  for (int t = 0; t < periods_; ++t) {
    const double stock = std::clamp(position(item, t), 0.0, cost.most_stock(t));
    const double lost = flow_.flow(lost_arc(item, t));
    const double true_position = stock - held_back - lost;
    extra +=
        cost.at(t, std::min(true_position, stock)) - cost.at(t, stock) - cost.late_rate(t) * lost;
    held_back = stock - std::max(true_position, 0.0);
  }
  set_tally(kUnpriced, tallies_[kUnpriced] + extra - tallies_[item_tally(item)]);
  set_tally(item_tally(item), extra);
}

}  // namespace flexlot::search::sequence
