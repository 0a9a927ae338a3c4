// The rules that a flow cannot state, and the count of those that it breaks at a penalty.
#include <algorithm>
#include <cmath>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "search/sequence/quantities.hpp"

namespace flexlot::search::sequence {
namespace {

// In the tolerance of the flow, and so far inside the checker's.
constexpr double kBreachMargin = 10;
// Of a machine's time. Minimum lots that are meant to fill it exactly may have been rounded up.
constexpr double kLoadMargin = 2e-7;
constexpr double kStoreTolerance = 1e-8;
constexpr int kMostCapsInPeriod = 6;
constexpr int kItemsTriedForCap = 3;
constexpr int kMostItemsTried = 12;

}  // namespace

// Rounding a lot may move one that was whole, so the rounds go on until none is moved.
bool Quantities::round_lots(double limit) {
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (const int arc : unrounded_) {
      const double step = multiple_of(plant_.link(lot_arcs_[arc - lot_arcs_begin_].link));
      const double flow = flow_.flow(arc);
      if (std::abs(flow - step * std::round(flow / step)) <= flow_.tolerance(arc)) continue;
      if (!round_lot(arc, step, limit)) return false;
      has_moved = true;
    }
  }
  for (const int arc : unrounded_) flow_.set_bounds(arc, flow_.flow(arc), flow_.flow(arc));
  unrounded_.clear();
  return true;
}

// The farther goes first, since it more often has to be taken back.
bool Quantities::round_lot(int arc, double step, double limit) {
  const double steps = flow_.flow(arc) / step;
  const double near = step * std::round(steps);
  const double far = step * (std::floor(steps) + std::ceil(steps)) - near;
  return take_cheaper({arc, far, far}, {arc, near, near}, limit);
}

bool Quantities::take_cheaper(const Range& one, const Range& other, double limit) {
  const NetworkSimplex::Mark mark = flow_.mark();
  const auto try_in = [&](const Range& range, double most) {
    flow_.set_bounds(range.arc, range.floor, range.ceiling);
    return flow_.solve(most);
  };
  const bool one_fits = try_in(one, limit);
  const double cost_of_one = flow_.objective();
  flow_.undo(mark);
  if (try_in(other, one_fits ? cost_of_one : limit)) return true;
  flow_.undo(mark);
  return one_fits && try_in(one, kUnlimited);
}

// Demand is served whenever there is stock. The periods before a choice are held as they are, or
// the flow would only hold the sale back there instead.
bool Quantities::sell_first(double limit) {
  while (!unchecked_items_.empty()) {
    const int item = unchecked_items_.back();
    const double margin = kBreachMargin * flow_.tolerance(stock_arc(item, 0));
    const auto loses = [&](int t) { return flow_.flow(lost_arc(item, t)) > margin; };
    for (int t = 0, held = 0; t < periods_; ++t) {
      if (!loses(t) || position(item, t) <= margin) continue;
      for (; held < t; ++held) {
        const int arc = loses(held) ? stock_arc(item, held) : lost_arc(item, held);
        flow_.set_bounds(arc, 0, std::max(flow_.flow(arc), 0.0));
      }
      const NetworkSimplex::Mark mark = flow_.mark();
      if (!take_cheaper({lost_arc(item, t), 0, 0}, {stock_arc(item, t), 0, 0}, limit)) return false;
      tally_changes(mark);
    }
    std::erase(unchecked_items_, item);
  }
  return true;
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

// What overflowed before has resisted already.
bool Quantities::fit_store(double limit, Random& random) {
  for (int sweep = 0; sweep < 2; ++sweep) {
    for (int t = 0; t < periods_; ++t) {
      for (int caps = 0; caps < kMostCapsInPeriod && overflow(t) > old_overflow_[t]; ++caps) {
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
  for (int k = 0, tried = 0; k < count && tried < (best < 0 ? kMostItemsTried : kItemsTriedForCap);
       ++k) {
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

// Of an arc of stock or of idle time.
std::optional<Quantities::Breach> Quantities::breach_at(int arc, double flow) const {
  const double margin = kBreachMargin * flow_.tolerance(arc);
  const int t = arc % periods_;
  if (arc >= item_periods_) {
    const Machine& machine = plant_.instance.machines[plant_.machine_of(arc - item_periods_)];
    const double least =
        -machine.overtime[t] - std::max(margin, kLoadMargin * most_time(machine, t));
    return flow < least ? std::optional(kOverload) : std::nullopt;
  }
  const StockCost& cost = plant_.items[arc / periods_].stock_cost;
  if (flow < -margin && cost.late_rate(t) == kUnlimited) return kLate;
  return flow > cost.most_stock(t) + margin ? std::optional(kOverstock) : std::nullopt;
}

std::vector<Quantities::Trouble> Quantities::troubles() const {
  std::vector<Trouble> found;
  for (int arc = 0; arc < idle_arc(plant_.bucket_count()); ++arc) {
    if (!breach_at(arc, flow_.flow(arc))) continue;
    Trouble& trouble = found.emplace_back(Trouble{.period = arc % periods_});
    if (arc < item_periods_) {
      trouble.item = arc / periods_;
    } else {
      trouble.machine = plant_.machine_of(arc - item_periods_);
    }
  }
  for (int t = 0; plant_.instance.storage && t < periods_; ++t) {
    if (overflow(t) > 0) found.push_back({.period = t});
  }
  return found;
}

void Quantities::tally_changes(const NetworkSimplex::Mark& since) {
  flow_.each_change(since, [&](int arc) {
    if (arc < lot_arcs_begin_) tally_arc(arc);
  });
}

void Quantities::check_sales_later(int item) {
  if (plant_.items[item].may_hold_back_sales && std::ranges::count(unchecked_items_, item) == 0)
    unchecked_items_.push_back(item);
}

void Quantities::tally_arc(int arc) {
  if (const int lost = arc - idle_arc(plant_.bucket_count()); lost >= 0)
    return check_sales_later(losing_items_[lost / periods_]);
  const double was = tallies_[flow_tally(arc)];
  const double is = flow_.flow(arc);
  if (was == is) return;
  set_tally(flow_tally(arc), is);
  const std::optional<Breach> old_breach = breach_at(arc, was);
  if (const std::optional<Breach> breach = breach_at(arc, is); breach != old_breach) {
    if (old_breach) set_tally(*old_breach, tallies_[*old_breach] - 1);
    if (breach) set_tally(*breach, tallies_[*breach] + 1);
  }
  if (arc >= item_periods_) return;
  const int t = arc % periods_;
  const int item = arc / periods_;
  if (plant_.instance.storage) {
    const double more = std::max(is, 0.0) - std::max(was, 0.0);
    set_tally(kFirstSpace + t,
              tallies_[kFirstSpace + t] + plant_.instance.items[item].space * more);
  }
  check_sales_later(item);
}

}  // namespace flexlot::search::sequence
