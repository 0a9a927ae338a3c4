#include "bound/position_planner.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "bound/stock_rates.hpp"
#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// The highest position is under 2^56 ticks. Each period's demand is lowered by 2^19 of them, which
// is more than the rounding of the period's quantities.
constexpr int kTickBits = 56;
constexpr Ticks kDriftPerPeriod = Ticks{1} << 19;
constexpr Ticks kFar = Ticks{1} << 59;
// A multiple costs about half its size in stock. One this fine is not worth its knots.
constexpr double kFinestMultiple = 1.0 / 32;  // of a period's demand
constexpr double kMostMultiples = 256;        // in one lot
constexpr std::size_t kMostKnots = 400;
constexpr Ticks kCells = 100;
// In periods' demand.
constexpr double kMarginBelow = 1;
constexpr double kMarginAbove = 2;
// Beyond so many, a stage does not keep the memory that it took before it was narrowed.
constexpr int kMostRoomyStages = 1500;
// A cost that differs by less was reached the same way.
constexpr double kSameWay = 1e-11;
constexpr double kMinimumRoundOff = 1e-9;

const Knot& cheapest(std::span<const Knot> knots) {
  return *std::ranges::min_element(knots, {}, &Knot::value);
}

double least_value(const Stages::Stage& stage) {
  return stage.cost.empty() ? kUnlimited : cheapest(stage.cost).value;
}

Ticks nearest_knot(const Piecewise& f, Ticks x) {
  return std::ranges::min_element(f, {}, [&](const Knot& knot) { return std::abs(knot.x - x); })->x;
}

}  // namespace

PositionPlanner::PositionPlanner(const Instance& plant, int item, std::span<const int> links,
                                 Stages& stages)
    : stages_(stages), periods_(plant.period_count()) {
  const Item& own = plant.items[item];
  assert(own.initial_stock == 0);
  const StockCost cost(own, periods_);
  const LotLimits limits(plant, item, cost);
  std::vector<std::vector<double>> most;
  double largest_lot = 0;
  double largest_minimum = 0;
  // Minimum lots that are made only on the way to another item.
  double in_passing = 0;
  for (const int k : links) {
    const Link& link = plant.links[k];
    std::vector<double>& row = most.emplace_back();
    for (int t = 0; t < periods_; ++t) row.push_back(limits.most(link, t));
    const double largest = std::ranges::max(row);
    largest_lot = std::max(largest_lot, largest);
    if (largest > 0) largest_minimum = std::max({largest_minimum, link.min_lot, multiple_of(link)});
    if (keeps_setup(plant, link))
      in_passing += periods_ * std::min(lot_at_least(link, link.min_lot), largest);
  }
  const double ceiling = highest_position(own, cost, largest_lot + in_passing);
  const double usual_demand = own.demand.sum(periods_) / periods_;
  loses_sales_ = cost.loses_sales();
  tick_ = std::ldexp(1, std::ilogb(std::max(ceiling, 1e-200)) + 1 - kTickBits);
  drift_ = 2 * kDriftPerPeriod * periods_;
  margin_below_ = drift_ + in_ticks(kMarginBelow * usual_demand);
  margin_above_ = drift_ + in_ticks(std::max(kMarginAbove * usual_demand, largest_minimum));
  for (std::size_t k = 0; k < links.size(); ++k) {
    const Link& link = plant.links[links[k]];
    sizes_.push_back(lot_sizes(link, keeps_setup(plant, link), most[k], usual_demand));
  }
  for (int t = 0; t < periods_; ++t) {
    double wall = std::min(ceiling, cost.most_stock(t));
    if (plant.storage && own.space > 0) wall = std::min(wall, (*plant.storage)[t] / own.space);
    demand_.push_back(in_ticks(own.demand[t]) - in_ticks(own.receipts[t]) - kDriftPerPeriod);
    target_.push_back(in_ticks(std::min(cost.target(t), wall)));
    stock_cost_.push_back(stock_cost(cost, t, wall));
    cost_of_drift_ += static_cast<double>(drift_) * tick_ * steepest_stock_rate(cost, t);
  }
}

Ticks PositionPlanner::in_ticks(double quantity) const {
  return static_cast<Ticks>(quantity / tick_);
}

Ticks PositionPlanner::in_ticks(double quantity, const LotSizes& sizes) const {
  return sizes.step > 0 ? std::llround(quantity / sizes.multiple) * sizes.step : in_ticks(quantity);
}

PositionPlanner::LotSizes PositionPlanner::lot_sizes(const Link& link, bool is_kept,
                                                     std::span<const double> most,
                                                     double usual_demand) const {
  const double largest = std::ranges::max(most);
  const double step = multiple_of(link);
  const double least = std::min(lot_at_least(link, std::max(link.min_lot, step)), largest);
  const bool is_stepped = largest > 0 && step >= kFinestMultiple * usual_demand &&
                          step * kMostMultiples >= largest && step > tick_;
  LotSizes sizes{.step = is_stepped ? in_ticks(step) : 0, .multiple = step};
  sizes.least = is_kept ? 0 : in_ticks(least, sizes);
  for (const double quantity : most) {
    const bool is_possible = quantity > 0 || is_kept;
    sizes.most.push_back(is_possible ? std::max(in_ticks(quantity, sizes), sizes.least) : -1);
  }
  return sizes;
}

Piecewise PositionPlanner::stock_cost(const StockCost& cost, int period, double wall) const {
  Piecewise f;
  const auto add_knot = [&](Ticks x, double position) {
    const double value = cost.at(period, position);
    if (f.empty() || x > f.back().x) f.push_back({x, value, value, value});
  };
  if (cost.late_rate(period) < kUnlimited) add_knot(-kFar, static_cast<double>(-kFar) * tick_);
  add_knot(0, 0);
  for (const double stock : stock_kinks(cost, period)) {
    if (stock < wall) add_knot(in_ticks(stock), stock);
  }
  add_knot(in_ticks(wall) + drift_, wall);
  f.front().left = f.back().right = kUnlimited;
  return f;
}

bool PositionPlanner::has_multiples(std::span<const int> links) const {
  return std::ranges::any_of(links, [&](int k) { return sizes_[k].step > 0; });
}

Band PositionPlanner::first_band() const { return {std::vector<Ticks>(periods_), target_}; }

void PositionPlanner::next_layer(int period, int link) {
  for (int state = 0; state < states_; ++state) {
    if (stages_.count == std::ssize(stages_.all)) stages_.all.emplace_back();
    if (stages_.count > kMostRoomyStages) stages_.all[stages_.count - states_].cost.shrink_to_fit();
    Stages::Stage& stage = stages_.all[stages_.count++];
    stage.period = period;
    stage.link = link;
  }
}

std::span<const PositionPlanner::LotPiece> PositionPlanner::lot_pieces(const ItemOffers& offers,
                                                                       int link, int period) const {
  return lot_pieces(offers, offers.offers[link * periods_ + period], link, sizes_[link].least,
                    sizes_[link].most[period]);
}

std::span<const PositionPlanner::LotPiece> PositionPlanner::lot_pieces(
    const ItemOffers& offers, int link, int period, const RoleOffer& role) const {
  const LotSizes& sizes = sizes_[link];
  // A role's quantities know only the machine's time, and may be too large for ticks.
  const double allowed = static_cast<double>(sizes.most[period]) * tick_;
  if (role.least > allowed * (1 + kMinimumRoundOff) + kMostMultiples * tick_) return {};
  const Ticks least = in_ticks(role.least, sizes);
  const Ticks most = role.most < allowed ? in_ticks(role.most, sizes) : sizes.most[period];
  return lot_pieces(offers, role.offer, link, least, std::max(least, most));
}

std::span<const PositionPlanner::LotPiece> PositionPlanner::lot_pieces(const ItemOffers& offers,
                                                                       const Offer& offer, int link,
                                                                       Ticks least,
                                                                       Ticks most) const {
  const Ticks step = step_of(link);
  pieces_.clear();
  LotPiece piece{0, 0, offer.setup, offer.unit * tick_};
  for (int b = 0; piece.from <= most; ++b) {
    const Bend* bend = b < offer.bend_count ? &offers.bends[offer.first_bend + b] : nullptr;
    const bool is_last = bend == nullptr || bend->quantity >= static_cast<double>(most) * tick_;
    piece.to = is_last ? most : in_ticks(bend->quantity);
    if (piece.to >= least) {
      const Ticks to = step > 0 ? piece.to / step * step : piece.to;
      pieces_.push_back({least, to, piece.at(least).value, piece.slope});
      least = to + step;
    }
    if (is_last) break;
    // The bend was moved to the tick before it, which must not raise the cost.
    const double slope = bend->unit * tick_;
    const double excess = std::max(slope - piece.slope, 0.0);
    piece = {piece.to, 0, std::max(piece.at(piece.to).value - excess, 0.0), slope};
  }
  return pieces_;
}

void PositionPlanner::convolve(const Piecewise& before, std::span<const LotPiece> pieces,
                               Ticks step, Ticks until, const Piecewise& other, Piecewise& after) {
  Piecewise& spread = stages_.scratch;
  const auto lower = [&](Piecewise& f, const Piecewise& from, const Piecewise& g, Shift shift,
                         Ticks limit) {
    stages_.knots += std::ssize(from) + std::ssize(g);
    lower_envelope(from, g, shift, limit, stages_.other_scratch);
    f.swap(stages_.other_scratch);
  };
  const Piecewise* so_far = &other;
  const auto offer = [&](const Piecewise& g, Shift shift) {
    lower(after, *std::exchange(so_far, &after), g, shift, until);
  };
  const Ticks largest = until - before.front().x;
  double last_slope = -kUnlimited;
  for (const LotPiece& piece : pieces) {
    if (piece.from > largest) break;
    const Ticks range = std::min(piece.to, largest) - piece.from;
    if (step > 0) {
      // Each merge doubles the number of multiples that are covered.
      const Piecewise* covering = &before;
      for (Ticks covered = 0; covered + step <= range; covering = &spread) {
        const Ticks more = std::min(covered + step, (range - covered) / step * step);
        lower(spread, *covering, *covering, {more, piece.slope * static_cast<double>(more)},
              until - piece.from);
        covered += more;
      }
      offer(*covering, piece.at(piece.from));
      continue;
    }
    // The best lot starts from a knot, or else has a size at which its own cost turns upwards.
    const bool is_hidden = piece.from == 0 && (&other == &before || piece.to == 0);
    if (!is_hidden && piece.slope > last_slope) offer(before, piece.at(piece.from));
    if (piece.to == piece.from) continue;
    last_slope = piece.slope;
    rays(before, piece.slope, piece.to - piece.from, spread);
    offer(spread, piece.at(piece.from));
  }
  if (step == 0 && pieces.back().to <= largest) offer(before, pieces.back().at(pieces.back().to));
  if (so_far != &after) after = other;
}

void PositionPlanner::add_lot(const ItemOffers& offers, int link, int period, Ticks until) {
  next_layer(period, link);
  const std::span<const LotPiece> pieces = lot_pieces(offers, link, period);
  for (int s = stages_.count - states_; s < stages_.count; ++s) {
    const Piecewise& before = stages_.all[s - states_].cost;
    Piecewise& after = stages_.all[s].cost;
    after.clear();
    if (!before.empty()) convolve(before, pieces, step_of(link), until, before, after);
  }
}

void PositionPlanner::add_role(const ItemOffers& offers, int link, int period, Ticks until) {
  next_layer(period, link);
  const std::span<Stages::Stage> after = layer();
  const Stages::Stage* const before = after.data() - states_;
  for (Stages::Stage& stage : after) stage.cost.clear();
  const int bit = bit_of(link);
  for (const RoleOffer& role : offers.roles_at(link * periods_ + period)) {
    const std::span<const LotPiece> pieces = lot_pieces(offers, link, period, role);
    for (int rest = 0; rest < states_ && !pieces.empty(); ++rest) {
      if ((rest & bit) != 0) continue;
      const Piecewise& from =
          before[rest | (role.role.arrival == Arrival::kCarried ? bit : 0)].cost;
      Piecewise& to = after[rest | (role.role.stays ? bit : 0)].cost;
      if (!from.empty()) convolve(from, pieces, step_of(link), until, to, to);
    }
  }
}

void PositionPlanner::end_period(int period, double rent) {
  next_layer(period, -1);
  Piecewise& cost = stages_.scratch = stock_cost_[period];
  for (Knot& knot : cost) {
    const double paid = rent * tick_ * static_cast<double>(std::max<Ticks>(knot.x, 0));
    knot = {knot.x, knot.left + paid, knot.value + paid, knot.right + paid};
  }
  for (int s = stages_.count - states_; s < stages_.count; ++s) {
    const Piecewise& before = stages_.all[s - states_].cost;
    stages_.knots += std::ssize(before) + std::ssize(cost);
    add(before, demand_[period], cost, stages_.all[s].cost);
    lose_sales(stages_.all[s]);
  }
}

void PositionPlanner::lose_sales(Stages::Stage& stage) const {
  Piecewise& after = stage.cost;
  stage.before_loss = 0;
  if (!loses_sales_ || after.empty() || after.front().x >= 0) return;

  const Knot best = cheapest(knots_within(after, -kFar, 0));
  cut(after, 0, kFar);
  if (after.empty() || after.front().x > 0) {
    after.insert(after.begin(), {0, kUnlimited, kUnlimited, kUnlimited});
  }
  if (best.value >= after.front().value) return;
  after.front().value = best.value;
  stage.before_loss = best.x;
}

void PositionPlanner::narrow(Piecewise& f, Ticks from, Ticks to, Outside outside) const {
  if (outside == Outside::kDropped) {
    cut(f, from, to);
  } else {
    convexify(f, from, to, 1);
  }
  const std::span<const Knot> exact = knots_within(f, from, to);
  if (exact.size() > kMostKnots) convexify(f, from, to, 1 + (exact.back().x - exact[0].x) / kCells);
}

void PositionPlanner::begin_run(const ItemOffers& offers, std::span<const int> links) {
  states_ = 1;
  bits_.assign(sizes_.size(), 0);
  double lifts = 0;
  for (int link = 0; link < std::ssize(offers.kept); ++link) {
    if (std::ranges::count(links, link) == 0) {
      lifts += offers.kept[link].lift;
    } else if (offers.kept[link].is_tracked) {
      bits_[link] = std::exchange(states_, 2 * states_);
    }
  }
  stages_.count = 0;
  next_layer(-1, -1);
  for (Stages::Stage& stage : layer()) stage.cost.clear();
  layer().front().cost = {{0, kUnlimited, lifts, kUnlimited}};
}

double PositionPlanner::run(const ItemOffers& offers, std::span<const int> links, const Band& band,
                            Precision precision, double cutoff) {
  const Outside outside = precision.outside;
  multiples_ = precision.multiples;
  const std::int64_t knots_before = stages_.knots;
  begin_run(offers, links);
  double cost_of_drift = cost_of_drift_;
  for (const double rent : offers.rent) cost_of_drift += static_cast<double>(drift_) * tick_ * rent;
  double least = 0;
  for (int t = 0; t < periods_; ++t) {
    if (stages_.deadline.has_passed()) {
      stages_.is_cut_short = true;
      return kUnlimited;
    }
    const Ticks from = band.low[t] - margin_below_;
    const Ticks to = band.high[t] + margin_above_;
    const Ticks wall = stock_cost_[t].back().x;
    const Ticks until = demand_[t] + (outside == Outside::kDropped ? std::min(to, wall) : wall);
    for (const int link : links) {
      if (offers.is_kept(link)) {
        add_role(offers, link, t, until);
      } else if (offers.offers[link * periods_ + t].setup < kUnlimited &&
                 sizes_[link].most[t] >= 0) {
        add_lot(offers, link, t, until);
      } else {
        continue;
      }
      const Ticks lowest = t > 0 ? band.low[t - 1] - margin_below_ : 0;
      for (Stages::Stage& stage : layer()) {
        if (outside == Outside::kRelaxed || stage.cost.size() > kMostKnots)
          narrow(stage.cost, std::min(lowest, from + demand_[t]), to + demand_[t], outside);
      }
    }
    end_period(t, offers.rent.empty() ? 0 : offers.rent[t]);
    least = kUnlimited;
    for (Stages::Stage& stage : layer()) {
      narrow(stage.cost, from, to, outside);
      least = std::min(least, least_value(stage));
    }
    if (least == kUnlimited) return kUnlimited;
    const double round_off = kKnotRoundOff * static_cast<double>(stages_.knots - knots_before);
    least = least * (1 - 2 * round_off) - cost_of_drift;
    if (least > cutoff) return kUnlimited;
  }
  return std::max(least, 0.0);
}

Shift PositionPlanner::best_lot(const Piecewise& before, Ticks x, std::span<const LotPiece> pieces,
                                Ticks step) const {
  Shift best{0, kUnlimited};
  for (const LotPiece& piece : pieces) {
    const auto consider = [&](Ticks quantity, double cost) {
      cost += piece.at(quantity).value;
      if (cost < best.value) best = {quantity, cost};
    };
    const Ticks stride = step > 0 ? step : std::max<Ticks>(piece.to - piece.from, 1);
    for (Ticks quantity = piece.from; quantity <= piece.to; quantity += stride) {
      consider(quantity, value_at(before, x - quantity));
    }
    if (step > 0) continue;
    for (const Knot& knot : knots_within(before, x - piece.to, x - piece.from)) {
      consider(x - knot.x, knot.value);
    }
  }
  return best;
}

int PositionPlanner::trace_period_end(const ItemOffers& offers, int s, Ticks& x,
                                      Trace& trace) const {
  const Stages::Stage& stage = stages_.all[s];
  const int t = stage.period;
  trace.positions[t] = x;
  const double rent = offers.rent.empty() ? 0 : offers.rent[t];
  const double way = value_at(stages_.all[s - states_].cost, x + demand_[t]) +
                     value_at(stock_cost_[t], x) +
                     rent * tick_ * static_cast<double>(std::max<Ticks>(x, 0));
  if (way > value_at(stage.cost, x) * (1 + kSameWay)) x = nearest_knot(stage.cost, x);
  x += demand_[t] + (x == 0 ? stage.before_loss : 0);
  return s - states_;
}

int PositionPlanner::trace_lot(const ItemOffers& offers, int s, Ticks& x, Trace& trace) const {
  const Stages::Stage& stage = stages_.all[s];
  const Piecewise& before = stages_.all[s - states_].cost;
  const double same = value_at(stage.cost, x) * (1 + kSameWay);
  if (value_at(before, x) <= same) return s - states_;
  const std::span<const LotPiece> pieces = lot_pieces(offers, stage.link, stage.period);
  Shift lot = best_lot(before, x, pieces, step_of(stage.link));
  if (lot.value > same) {
    x = nearest_knot(stage.cost, x);
    lot = best_lot(before, x, pieces, step_of(stage.link));
    if (value_at(before, x) <= lot.value) return s - states_;
  }
  trace.lots.push_back({stage.link, stage.period, static_cast<double>(lot.x) * tick_});
  x -= lot.x;
  return s - states_;
}

int PositionPlanner::trace_role(const ItemOffers& offers, int s, Ticks& x, Trace& trace) const {
  const Stages::Stage& stage = stages_.all[s];
  const int bit = bit_of(stage.link);
  const RoleOffer* best = nullptr;
  Shift lot;
  int source = 0;
  const auto choose = [&] {
    best = nullptr;
    for (const RoleOffer& role : offers.roles_at(stage.link * periods_ + stage.period)) {
      const int from = ((s - states_) & ~bit) | (role.role.arrival == Arrival::kCarried ? bit : 0);
      const Piecewise& before = stages_.all[from].cost;
      if ((s & bit) != (role.role.stays ? bit : 0) || before.empty()) continue;
      const Shift own = best_lot(before, x, lot_pieces(offers, stage.link, stage.period, role),
                                 step_of(stage.link));
      if (best != nullptr && own.value >= lot.value) continue;
      best = &role;
      lot = own;
      source = from;
    }
  };
  choose();
  if (lot.value > value_at(stage.cost, x) * (1 + kSameWay)) {
    x = nearest_knot(stage.cost, x);
    choose();
  }
  assert(best != nullptr);
  if (best->role.is_present()) {
    trace.lots.push_back({stage.link, stage.period, static_cast<double>(lot.x) * tick_,
                          static_cast<int>(best - offers.roles.data())});
  }
  x -= lot.x;
  return source;
}

Trace PositionPlanner::trace(const ItemOffers& offers) const {
  Trace trace{.positions = std::vector<Ticks>(periods_)};
  const std::span<Stages::Stage> last = layer();
  int s = static_cast<int>(&*std::ranges::min_element(last, {}, least_value) - stages_.all.data());
  Ticks x = cheapest(stages_.all[s].cost).x;
  while (s >= states_) {
    const Stages::Stage& stage = stages_.all[s];
    // Between two knots of a hull no way leads, so the trace steps to the nearer one.
    if (value_at(stage.cost, x) == kUnlimited) x = nearest_knot(stage.cost, x);
    if (stage.link < 0) {
      s = trace_period_end(offers, s, x, trace);
    } else {
      s = offers.is_kept(stage.link) ? trace_role(offers, s, x, trace)
                                     : trace_lot(offers, s, x, trace);
    }
  }
  return trace;
}

bool PositionPlanner::widen(Band& band, const Trace& trace) const {
  bool has_left = false;
  for (int t = 0; t < periods_; ++t) {
    const Ticks x = trace.positions[t];
    has_left = has_left || x < band.low[t] - margin_below_ || x > band.high[t] + margin_above_;
    band.low[t] = std::min(band.low[t], x);
    band.high[t] = std::max(band.high[t], x);
  }
  return has_left;
}

std::vector<double> PositionPlanner::stock_of(const Trace& trace) const {
  std::vector<double> stock;
  stock.reserve(periods_);
  for (const Ticks x : trace.positions)
    stock.push_back(x > drift_ ? static_cast<double>(x) * tick_ : 0);
  return stock;
}

}  // namespace flexlot::bound
