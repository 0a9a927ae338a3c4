// The network, and the changes that the schedule makes to it.
#include "search/sequence/quantities.hpp"

#include <algorithm>
#include <cassert>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/typical.hpp"

namespace flexlot::search::sequence {
namespace {

using Piece = NetworkSimplex::Piece;

// Of a typical demand or capacity.
constexpr double kFlowTolerance = 1e-10;
constexpr double kLeastLot = 1e-7;
// Of the finest cost. It breaks the ties on which a simplex method could cycle, and keeps it from
// making what is free and not needed.
constexpr double kPerturbation = 1e-9;
// In a bucket's times, for each link. Firm lots in a bad order must still have a flow.
constexpr double kMostOverload = 4;
constexpr int kNoArc = -1;

}  // namespace

Quantities::Quantities(const Plant& plant)
    : plant_(plant),
      periods_(plant.periods),
      item_periods_(plant.instance.item_count() * periods_),
      first_lost_arc_(plant.items.size(), kNoArc),
      first_lot_arc_(plant.instance.links.size(), kNoArc),
      old_overflow_(periods_),
      tallies_(flow_tally(idle_arc(plant.bucket_count()))) {
  const Instance& instance = plant.instance;
  std::vector<double> spaces;
  for (int i = 0; i < instance.item_count(); ++i) {
    const Item& item = instance.items[i];
    spaces.push_back(item.space * plant.items[i].typical);
    for (int t = 0; t < periods_; ++t) flow_.add_node(item.demand[t] - item.receipts[t]);
  }
  if (const double space = median_above_zero(spaces); space > 0) typical_space_ = space;
  for (const Machine& machine : instance.machines) {
    for (int t = 0; t < periods_; ++t) flow_.add_node(machine.capacity[t]);
  }
  for (int i = 0; i < instance.item_count(); ++i) add_stock_arcs(i);
  for (int j = 0; j < instance.machine_count(); ++j) add_idle_arcs(j);
  lot_arcs_begin_ = idle_arc(plant.bucket_count());
  for (int i = 0; i < instance.item_count(); ++i) {
    if (plant.items[i].stock_cost.loses_sales()) add_lost_arcs(i);
    hang_item(i);
  }
}

double Quantities::perturbed(double slope, double typical) {
  return slope + kPerturbation * plant_.fine_cost / typical * noise_.between(0.5, 1);
}

double Quantities::stock_floor(int item) const {
  const PlantItem& own = plant_.items[item];
  return own.stock_cost.loses_sales() ? 0 : -own.range - own.typical;
}

double Quantities::stock_ceiling(int item, int period) const {
  const PlantItem& own = plant_.items[item];
  return period == periods_ - 1 && !own.may_have_surplus ? 0 : own.range + own.typical;
}

// The first piece is for lateness, and the last, if there is a wall, for what is beyond it.
void Quantities::add_stock_arcs(int item) {
  const PlantItem& own = plant_.items[item];
  const StockCost& cost = own.stock_cost;
  std::vector<Piece> pieces;
  for (int t = 0; t < periods_; ++t) {
    const double nudge = perturbed(0, own.typical);
    const bool has_backlog = cost.late_rate(t) < kUnlimited && !cost.loses_sales();
    const double shortfall = cost.below(t).empty() ? 0 : cost.below(t).back().rate;
    pieces.assign(1, {0, -(has_backlog ? cost.late_rate(t) : shortfall)});
    for (std::size_t k = cost.below(t).size(); k > 0; --k) {
      const StockPiece& piece = cost.below(t)[k - 1];
      pieces.push_back({pieces.back().until + piece.width, nudge - piece.rate});
    }
    for (const StockPiece& piece : cost.above(t))
      pieces.push_back({pieces.back().until + piece.width, nudge + piece.rate});
    if (pieces.back().until < kUnlimited)
      pieces.push_back({kUnlimited, std::max(pieces.back().slope, 0.0)});
    const auto next =
        t + 1 < periods_ ? NetworkSimplex::End{item_node(item, t + 1), 1} : NetworkSimplex::End{};
    flow_.add_arc({item_node(item, t), -1}, next, pieces, kFlowTolerance * own.typical);
    cost_of_no_stock_ += cost.at(t, 0);
  }
}

// The first piece is for what is beyond the overtime.
void Quantities::add_idle_arcs(int machine) {
  const Machine& own = plant_.instance.machines[machine];
  const PlantMachine& facts = plant_.machines[machine];
  for (int t = 0; t < periods_; ++t) {
    const int bucket = plant_.bucket(machine, t);
    std::vector<Piece> pieces{{-own.overtime[t], -own.overtime_cost[t]}};
    if (own.overtime[t] > 0) pieces.push_back({0, -own.overtime_cost[t]});
    pieces.push_back({kUnlimited, 0});
    const int arc =
        flow_.add_arc({bucket_node(bucket), 1}, {}, pieces, kFlowTolerance * facts.typical);
    const double time = most_time(own, t) + facts.typical;
    flow_.hang(bucket_node(bucket), arc,
               -kMostOverload * time * static_cast<double>(facts.links.size() + 1), time);
  }
}

void Quantities::add_lost_arcs(int item) {
  const PlantItem& own = plant_.items[item];
  first_lost_arc_[item] = lot_arcs_begin_;
  losing_items_.push_back(item);
  for (int t = 0; t < periods_; ++t, ++lot_arcs_begin_) {
    const std::array pieces = {Piece{kUnlimited, own.stock_cost.late_rate(t)}};
    const int arc =
        flow_.add_arc({item_node(item, t), 1}, {}, pieces, kFlowTolerance * own.typical);
    flow_.hang(item_node(item, t), arc, 0, plant_.instance.items[item].demand[t]);
  }
}

void Quantities::hang_item(int item) {
  for (int t = periods_ - 1; t >= 0; --t) {
    if (first_lost_arc_[item] == kNoArc)
      flow_.hang(item_node(item, t), stock_arc(item, t), stock_floor(item), stock_ceiling(item, t));
  }
  for (int t = 0; t < periods_; ++t) lift_cap(item, t);
}

int Quantities::lot_arc(int link, int period) {
  if (first_lot_arc_[link] != kNoArc) return first_lot_arc_[link] + period;
  first_lot_arc_[link] = lot_arcs_begin_ + static_cast<int>(lot_arcs_.size());
  const Link& own = plant_.link(link);
  const PlantItem& item = plant_.items[own.item];
  for (int t = 0; t < periods_; ++t) {
    const double most = plant_.is_firm(link, t) ? 0 : item.limits.most(own, t);
    lot_arcs_.push_back({link, t, most > kLeastLot * item.typical ? most : 0});
    const double size =
        std::min(item.typical, plant_.machines[own.machine].typical / own.unit_time[t]);
    const std::array pieces = {Piece{kUnlimited, perturbed(own.unit_cost[t], item.typical)}};
    flow_.add_arc({item_node(own.item, t), 1},
                  {bucket_node(plant_.bucket_of(link, t)), own.unit_time[t]}, pieces,
                  kFlowTolerance * size);
  }
  return first_lot_arc_[link] + period;
}

bool Quantities::is_rounded(int link) const {
  const Link& own = plant_.link(link);
  return multiple_of(own) > least_rounded_ * plant_.items[own.item].typical;
}

void Quantities::allow(int link, int period, bool is_set_up) {
  const Link& own = plant_.link(link);
  const int arc = lot_arc(link, period);
  const bool has_minimum = is_set_up && own.min_lot > 0 && !plant_.is_firm(link, period);
  const double least = has_minimum ? lot_at_least(own, own.min_lot) : 0;
  flow_.set_bounds(arc, least, std::max(lot_arcs_[arc - lot_arcs_begin_].most, least));
  if (plant_.has_multiples && is_rounded(link)) unrounded_.push_back(arc);
}

void Quantities::forbid(int link, int period) {
  if (first_lot_arc_[link] != kNoArc) flow_.set_bounds(first_lot_arc_[link] + period, 0, 0);
}

void Quantities::hold(int link, int period, double quantity) {
  flow_.set_bounds(lot_arc(link, period), quantity, quantity);
}

void Quantities::set_setup_time(int bucket, double time) {
  const Machine& machine = plant_.instance.machines[plant_.machine_of(bucket)];
  flow_.set_supply(bucket_node(bucket), machine.capacity[plant_.period_of(bucket)] - time);
}

void Quantities::lift_cap(int item, int period) {
  flow_.set_bounds(stock_arc(item, period), stock_floor(item), stock_ceiling(item, period));
}

void Quantities::free_sales(int item) {
  for (int t = 0; plant_.items[item].may_hold_back_sales && t < periods_; ++t) {
    flow_.set_bounds(lost_arc(item, t), 0, plant_.instance.items[item].demand[t]);
    if (flow_.ceiling(stock_arc(item, t)) <= kLeastLot * plant_.items[item].typical)
      lift_cap(item, t);
  }
}

double Quantities::quantity(int link, int period) const {
  if (first_lot_arc_[link] == kNoArc) return 0;
  const int arc = first_lot_arc_[link] + period;
  return flow_.flow(arc) > 10 * flow_.tolerance(arc) ? flow_.flow(arc) : 0;
}

void Quantities::set_penalty_slopes() {
  for (int i = 0; i < plant_.instance.item_count(); ++i) {
    const PlantItem& item = plant_.items[i];
    const StockCost& cost = item.stock_cost;
    for (int t = 0; t < periods_; ++t) {
      if (cost.late_rate(t) == kUnlimited) {
        // What is never made must not be cheaper than what is made late.
        const double weight = t == periods_ - 1 ? periods_ : 1;
        const double shortfall = cost.below(t).empty() ? 0 : cost.below(t).back().rate;
        flow_.set_slope(stock_arc(i, t), 0, -shortfall - weight * penalties_[kLate] / item.typical);
      }
      if (cost.most_stock(t) == kUnlimited) continue;
      const double holding = cost.above(t).empty() ? 0 : cost.above(t).back().rate;
      flow_.set_slope(stock_arc(i, t),
                      static_cast<int>(cost.below(t).size() + cost.above(t).size()) + 1,
                      holding + penalties_[kOverstock] / item.typical);
    }
  }
  for (int bucket = 0; bucket < plant_.bucket_count(); ++bucket) {
    const int j = plant_.machine_of(bucket);
    flow_.set_slope(idle_arc(bucket), 0,
                    -plant_.instance.machines[j].overtime_cost[plant_.period_of(bucket)] -
                        penalties_[kOverload] / plant_.machines[j].typical);
  }
}

bool Quantities::reprice(const Penalties& penalties, Random& random) {
  if (penalties != penalties_) {
    penalties_ = penalties;
    set_penalty_slopes();
  }
  flow_.refresh();
  if (!flow_.solve(kUnlimited)) return false;
  for (int arc = 0; arc < lot_arcs_begin_; ++arc) tally_arc(arc);
  commit();
  const Mark unsettled = mark();
  const bool is_settled = settle(kUnlimited, random);
  if (!is_settled) undo(unsettled);
  commit();
  return is_settled;
}

bool Quantities::settle(double limit, Random& random) {
  const double flow_limit = limit - cost_of_no_stock_;
  for (int t = 0; plant_.instance.storage && t < periods_; ++t)
    old_overflow_[t] = limit < kUnlimited ? overflow(t) * (1 + kFlowTolerance) : 0;
  if (!flow_.solve(flow_limit)) return false;
  // Lots are better rounded once the sales are settled, but that can leave no flow at all.
  if (plant_.has_held_back_sales && limit < kUnlimited) {
    tally_changes(settled_);
    if (!sell_first(flow_limit)) return false;
  }
  if (!round_lots(flow_limit)) return false;
  tally_changes(settled_);
  if (plant_.instance.storage && !fit_store(flow_limit, random)) return false;
  return sell_first(flow_limit) && cost() <= limit;
}

Quantities::Mark Quantities::mark() {
  settled_ = flow_.mark();
  return {settled_, saved_tallies_.size()};
}

void Quantities::undo(const Mark& mark) {
  flow_.undo(mark.flow);
  settled_ = mark.flow;
  unrounded_.clear();
  unchecked_items_.clear();
  for (; saved_tallies_.size() > mark.tallies; saved_tallies_.pop_back())
    tallies_[saved_tallies_.back().first] = saved_tallies_.back().second;
}

void Quantities::commit() {
  flow_.commit();
  settled_ = {};
  saved_tallies_.clear();
}

}  // namespace flexlot::search::sequence
