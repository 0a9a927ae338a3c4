#include "explain/relief.hpp"

#include <algorithm>
#include <cassert>

#include "model/deadline.hpp"
#include "model/lot_places.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot {
namespace {

// Two multiples that have not met after so many steps are taken to have no quantity in common.
constexpr int kMostSizeSteps = 1000;

// The leeway knows the limits, which may have risen.
StockCost cost_without_wall(Item item, int periods) {
  item.max_stock.reset();
  return {item, periods};
}

// Calls visit(low, high, slope) for each piece of the period's cost.
template <typename Visit>
void each_piece(const StockCost& cost, int t, Visit visit) {
  if (!cost.loses_sales()) visit(-kUnlimited, 0.0, -cost.late_rate(t));
  double edge = cost.target(t);
  for (const StockPiece& piece : cost.below(t)) {
    visit(edge - piece.width, edge, -piece.rate);
    edge -= piece.width;
  }
  edge = cost.target(t);
  for (const StockPiece& piece : cost.above(t)) {
    visit(edge, edge + piece.width, piece.rate);
    edge += piece.width;
  }
}

double slope_above(const StockCost& cost, int t, double position) {
  double found = 0;
  each_piece(cost, t, [&](double low, double high, double slope) {
    if (position >= low && position < high) found = slope;
  });
  return found;
}

// A link in one period, in which its machine has `spare` time before overtime begins.
struct LotTerms {
  LotTerms(const Leeway& leeway, const Link& link, int t) : unit_time(link.unit_time[t]) {
    const Machine& machine = leeway.instance().machines[link.machine];
    spare = machine.capacity[t] - leeway.verdict().load[link.machine][t];
    if (machine.overtime[t] > 0) overtime_cost = machine.overtime_cost[t];
  }

  double unit_time;
  double spare = 0;
  double overtime_cost = 0;
};

}  // namespace

ReliefFinder::ReliefFinder(const Leeway& leeway, int item, const std::vector<double>& balances)
    : leeway_(leeway),
      instance_(leeway.instance()),
      item_(item),
      balances_(balances),
      cost_(cost_without_wall(instance_.items[item], instance_.period_count())),
      most_saved_before_(balances.size() + 1),
      most_saved_after_(balances.size() + 1),
      next_late_(balances.size() + 1, instance_.period_count()) {
  assert(!is_never_late(instance_.items[item]));
  const int periods = instance_.period_count();
  const bool loses = cost_.loses_sales();
  for (int t = 0; t < periods; ++t) {
    const double saved = -slope_above(cost_, t, loses ? std::max(balances[t], 0.0) : balances[t]);
    // A unit that is sold on the way is not held.
    most_saved_before_[t + 1] = most_saved_before_[t] + (loses ? std::max(saved, 0.0) : saved);
    if (balances[t] < 0) least_saving_ -= kOptimalGap * cost_.late_rate(t) * balances[t];
  }
  if (loses) most_saved_after_[periods] = cost_.late_rate(periods - 1);
  for (int t = periods - 1; t >= 0; --t) {
    next_late_[t] = balances[t] < 0 ? t : next_late_[t + 1];
    if (!loses || balances[t] <= 0) continue;
    most_saved_after_[t] =
        most_saved_after_[t + 1] + std::max(slope_above(cost_, t, balances[t]), 0.0);
  }
  add_sources();
}

void ReliefFinder::add_sources() {
  for (const auto& [t, k, quantity, place] : leeway_.lots_of(item_)) {
    if (quantity > 0 && !leeway_.is_firm(k, t))
      sources_.push_back({t, quantity, &instance_.links[k], place});
  }
  double unmade = -balances_.back();
  for (int t = 0; cost_.loses_sales() && t + 1 < std::ssize(balances_); ++t) {
    unmade += std::max(-balances_[t], 0.0);
  }
  if (leeway_.may_have_surplus(item_)) unmade = kUnlimited;
  if (unmade > 0) sources_.push_back({instance_.period_count(), unmade});
}

std::optional<Relief> ReliefFinder::best_use_of(const Room& room) {
  Relief best;
  const auto first =
      std::ranges::upper_bound(sources_, next_late_[room.period], {}, &Source::period);
  for (auto source = first; source != sources_.end(); ++source) {
    const Relief relief = best_from(*source, room);
    if (relief.saving > best.saving) best = relief;
  }
  const double noise =
      std::max(least_saving_,
               kOptimalGap * best.quantity * instance_.links[room.link].unit_cost[room.period]);
  return best.saving > noise ? std::optional(best) : std::nullopt;
}

Relief ReliefFinder::best_from(const Source& source, const Room& room) {
  ++work_;
  const Link& link = instance_.links[room.link];
  const int from = room.period;
  const int to = source.period;
  most_ = std::min(room.quantity, source.quantity);
  slope_ = -link.unit_cost[from];
  corners_.clear();

  const LotTerms own(leeway_, link, from);
  const double setup =
      room.setup.cost + own.overtime_cost * overtime_added(own.spare, room.setup.time);
  add_stretch(std::max(own.spare - room.setup.time, 0.0) / own.unit_time, kUnlimited,
              -own.overtime_cost * own.unit_time);
  const Remainder remainder = draw_on(source, room);
  const double spared = std::max(remainder.spared.value_or(0), 0.0);
  const long double steepest =
      slope_ + (most_saved_before_[to] - most_saved_before_[from]) + most_saved_after_[to];
  const bool may_take_all = source.link != nullptr && is_same_quantity(most_, source.quantity);
  if (std::max(steepest, 0.0L) * most_ + (may_take_all ? spared : 0) <= setup) return {};

  add_stock_corners(from, to);
  return best_on_the_curve(source, room, setup, remainder);
}

// Adds to the curve what the source's machine saves on each unit.
ReliefFinder::Remainder ReliefFinder::draw_on(const Source& source, const Room& room) {
  if (source.link == nullptr) return {.most_given = kUnlimited};
  const Link& link = *source.link;
  const int t = source.period;
  const bool shares_machine = instance_.links[room.link].machine == link.machine;
  LotTerms other(leeway_, link, t);
  if (shares_machine && room.setup.later_period == t) other.spare -= room.setup.later_time;
  slope_ += link.unit_cost[t];
  add_stretch(0, -other.spare / other.unit_time, other.overtime_cost * other.unit_time);
  const double spare = other.spare + other.unit_time * source.quantity;
  const auto saved_by = [&](const SetupShift& shift) {
    return -shift.cost - other.overtime_cost * overtime_added(spare, shift.time);
  };
  if (source.place == kNoPlace)
    return {lot_sizes(link, true), kUnlimited,
            saved_by({-link.setup_time[t], -link.setup_cost[t]})};

  const SetupChain& chain = leeway_.chain();
  const std::optional<int> before = shares_machine && room.place == source.place
                                        ? item_
                                        : chain.item_before(link.machine, source.place);
  Remainder remainder{lot_sizes(link, before != item_), kUnlimited};
  if (remainder.sizes.min_lot > 0) {
    remainder.most_given = source.quantity - lot_at_least(link, link.min_lot);
  } else {
    remainder.spared = 0;  // It may stay as a lot of 0.
  }
  const std::optional<SetupShift> shift = chain.removing(source.place, before);
  if (shift && shift->time <= spare + instance_.machines[link.machine].overtime[t])
    remainder.spared = std::max(remainder.spared, {saved_by(*shift)});
  return remainder;
}

// Where sales are lost, the first units that come earlier are sold, and only the rest are held.
// What was sold is missing from `to` on, until the stock runs out anyway.
void ReliefFinder::add_stock_corners(int from, int to) {
  const bool loses = cost_.loses_sales();
  double sold = 0;
  for (int t = from; t < to; ++t) {
    const double limit = sold + leeway_.headroom(item_, t, balances_[t]).quantity;
    has_met_a_limit_ = has_met_a_limit_ || limit < most_;
    most_ = std::min(most_, limit);
    if (loses) sold += std::max(-balances_[t], 0.0);
    add_travel(t, loses ? std::max(balances_[t], 0.0) : balances_[t], kUnlimited, sold);
  }
  for (int t = to; sold > 0 && t < cost_.periods(); ++t) {
    sold = std::min(sold, std::max(balances_[t], 0.0));
    add_travel(t, balances_[t], -sold, 0);
  }
  if (loses) add_stretch(0, sold, cost_.late_rate(cost_.periods() - 1));
}

// Once `delay` units have come, each moves the period's position by one, for up to `distance`.
void ReliefFinder::add_travel(int period, double start, double distance, double delay) {
  ++work_;
  each_piece(cost_, period, [&](double low, double high, double slope) {
    if (distance > 0) {
      add_stretch(delay + std::max(low - start, 0.0), delay + std::min(high - start, distance),
                  -slope);
    } else {
      add_stretch(delay + std::max(start - high, 0.0), delay + std::min(start - low, -distance),
                  slope);
    }
  });
}

void ReliefFinder::add_stretch(double from, double to, double rate) {
  if (rate == 0 || to <= from || from >= most_) return;
  if (from > 0) {
    corners_.push_back({from, rate});
  } else {
    slope_ += rate;
  }
  if (to < most_) corners_.push_back({to, -rate});
}

Relief ReliefFinder::best_on_the_curve(const Source& source, const Room& room, double setup,
                                       const Remainder& remainder) {
  std::erase_if(corners_, [&](const Corner& corner) { return corner.quantity >= most_; });
  std::ranges::sort(corners_, {}, &Corner::quantity);
  corners_.push_back({most_, 0});
  work_ += std::ssize(corners_);
  Relief best;
  const auto offer = [&](double quantity, long double saving) {
    if (quantity > 0 && saving > best.saving) best = {quantity, static_cast<double>(saving)};
  };
  double quantity = 0;
  long double saving = -setup;
  for (const Corner& corner : corners_) {
    const long double next = saving + slope_ * (corner.quantity - quantity);
    const double high = std::min(corner.quantity, remainder.most_given);
    if (high > quantity && std::max(saving, next) > best.saving) {
      // A new lot may pay by shortening a changeover, although each of its units loses.
      const bool must_be_small = quantity == 0 && slope_ < 0;
      const double low =
          must_be_small ? std::min(high, static_cast<double>(saving / -slope_)) / 2 : quantity;
      const double allowed = slope_ >= 0 ? allowed_near(high, low, source, room, remainder.sizes)
                                         : allowed_near(low, high, source, room, remainder.sizes);
      offer(allowed, saving + slope_ * (allowed - quantity));
    }
    saving = next;
    quantity = corner.quantity;
    slope_ += corner.change;
  }
  if (remainder.spared && is_same_quantity(most_, source.quantity)) {
    const double lot = room.present + source.quantity;
    const double allowed = lot_at_most(lot_sizes(instance_.links[room.link], room.has_minimum),
                                       lot * (1 + kTolerance / 2));
    if (is_same_quantity(allowed, lot)) offer(source.quantity, saving + *remainder.spared);
  }
  return best;
}

// The first quantity on the way to `limit` that leaves both lots at a size that their links allow,
// or 0.
double ReliefFinder::allowed_near(double quantity, double limit, const Source& source,
                                  const Room& room, const Link& rest_sizes) {
  const Link link = lot_sizes(instance_.links[room.link], room.has_minimum);
  if (!is_sized(link) && !is_sized(rest_sizes)) return quantity;
  const bool rises = limit > quantity;
  const auto round_own = rises ? lot_at_least : lot_at_most;
  const auto round_rest = rises ? lot_at_most : lot_at_least;
  const double noise = kTolerance * std::max(quantity, limit);
  for (int step = 0; step < kMostSizeSteps; ++step, ++work_) {
    const double own = round_own(link, room.present + quantity) - room.present;
    quantity = own;
    if (const double rest = source.quantity - own; source.link != nullptr && rest > noise) {
      quantity = source.quantity - round_rest(rest_sizes, rest);
    }
    if (rises ? quantity > limit + noise : quantity < limit - noise) break;
    if (std::abs(quantity - own) <= noise) return own;
  }
  return 0;
}

}  // namespace flexlot
