// Single-item capacitated lot sizing with minimum lots, multiples and any convex stock cost, on a
// given set of links.
//
// It is forward dynamic programming over piecewise-linear value functions: the least cost so far,
// as a function of the item's position. A link's lot is an infimal convolution, and a period's end
// adds the stock cost. That is exact, but the knots multiply. So only a band of positions is
// kept exact. Outside it the function is either dropped, which gives a plan, or lowered to its
// convex hull, which gives a lower bound. Knots that crowd within it give way to their hull too.
//
// On a machine that keeps its setup, the item takes one of its roles in each period. There is a
// function for each state: the set of tracked links on which the item stays.
//
// Rounding is made safe by taking about 1e-11 of the item's quantities off each period's demand.
// Every plan then runs just above its true positions, so none is lost at zero. The walls are moved
// by that drift, and the most that it can cost is taken off the bound.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bound/offer.hpp"
#include "bound/piecewise.hpp"
#include "flexlot/instance.hpp"
#include "model/deadline.hpp"
#include "model/stock_cost.hpp"

namespace flexlot::bound {

/// For each period, the range of positions that good plans have lately been in.
struct Band {
  std::vector<Ticks> low;
  std::vector<Ticks> high;
};

/// The value functions of the last run, and what else all items' planners share.
struct Stages {
  struct Stage {
    int period = 0;
    int link = -1;  ///< -1 at the period's end.
    /// Where the best way to a stock of 0 stood before its lost sales were written off.
    Ticks before_loss = 0;
    Piecewise cost;
  };

  /// In layers of one for each state. Only the first `count` are in use: the rest keep their
  /// memory.
  std::vector<Stage> all;
  int count = 0;
  Piecewise scratch;
  Piecewise other_scratch;
  /// Read so far, as a measure of work.
  std::int64_t knots = 0;
  /// A run that meets the deadline finds no plan, and proves nothing by that.
  Deadline deadline;
  bool is_cut_short = false;
};

enum class Outside : std::uint8_t { kDropped, kRelaxed };

/// Multiples make most of the knots. Without them a run is a weaker bound, for far less work.
enum class Multiples : std::uint8_t { kKept, kIgnored };

struct Precision {
  Outside outside;
  Multiples multiples;
};

struct Trace {
  std::vector<RoutedLot> lots;
  std::vector<Ticks> positions;
};

class PositionPlanner {
 public:
  /// `links` are the item's own, in a prepared plant. The stages must outlive the planner.
  PositionPlanner(const Instance& plant, int item, std::span<const int> links, Stages& stages);

  /// Around the item's targets.
  Band first_band() const;

  /// The least cost on these links, without their prices. Infinite if no plan is found, which with
  /// kRelaxed proves that each costs more than `cutoff`.
  double run(const ItemOffers& offers, std::span<const int> links, const Band& band,
             Precision precision, double cutoff);
  /// The way to the last run's finite result. Where a hull was taken, it is only near a plan.
  Trace trace(const ItemOffers& offers) const;

  /// Takes in the trace. Returns whether that had left the part that is kept exact.
  bool widen(Band& band, const Trace& trace) const;
  std::vector<double> stock_of(const Trace& trace) const;
  bool has_multiples(std::span<const int> links) const;
  std::int64_t knots() const { return stages_.knots; }

 private:
  struct LotSizes {
    Ticks least = 0;
    /// 0 if any quantity from `least` on is allowed.
    Ticks step = 0;
    double multiple = 0;
    /// For each period. Below `least` if no lot is possible. On a machine that keeps its setup,
    /// `least` is 0, and each role has its own.
    std::vector<Ticks> most;
  };

  /// Lot sizes over which the cost is linear.
  struct LotPiece {
    Ticks from;
    Ticks to;
    double cost_at_from;
    double slope;

    Shift at(Ticks quantity) const {
      return {quantity, cost_at_from + slope * static_cast<double>(quantity - from)};
    }
  };

  Ticks in_ticks(double quantity) const;
  /// Of a quantity that the link allows.
  Ticks in_ticks(double quantity, const LotSizes& sizes) const;
  LotSizes lot_sizes(const Link& link, bool is_kept, std::span<const double> most,
                     double usual_demand) const;
  Piecewise stock_cost(const StockCost& cost, int period, double wall) const;

  Ticks step_of(int link) const { return multiples_ == Multiples::kKept ? sizes_[link].step : 0; }
  /// The state's bit for the link in the last run, or 0.
  int bit_of(int link) const { return bits_[link]; }
  /// Of the last layer.
  std::span<Stages::Stage> layer() const {
    return std::span(stages_.all).subspan(stages_.count - states_, states_);
  }
  void begin_run(const ItemOffers& offers, std::span<const int> links);
  void next_layer(int period, int link);
  /// The pieces are valid until the next call.
  std::span<const LotPiece> lot_pieces(const ItemOffers& offers, const Offer& offer, int link,
                                       Ticks least, Ticks most) const;
  std::span<const LotPiece> lot_pieces(const ItemOffers& offers, int link, int period) const;
  std::span<const LotPiece> lot_pieces(const ItemOffers& offers, int link, int period,
                                       const RoleOffer& role) const;
  /// `after` becomes the lower of `other` and of `before` with a lot. `other` may be either.
  void convolve(const Piecewise& before, std::span<const LotPiece> pieces, Ticks step, Ticks until,
                const Piecewise& other, Piecewise& after);
  void add_lot(const ItemOffers& offers, int link, int period, Ticks until);
  void add_role(const ItemOffers& offers, int link, int period, Ticks until);
  void end_period(int period, double rent);
  void lose_sales(Stages::Stage& stage) const;
  void narrow(Piecewise& f, Ticks from, Ticks to, Outside outside) const;
  /// The quantity that leads to `x` most cheaply, and the cost there.
  Shift best_lot(const Piecewise& before, Ticks x, std::span<const LotPiece> pieces,
                 Ticks step) const;
  /// Each goes one layer back from stage `s` at the position `x`, and returns the stage there.
  int trace_period_end(const ItemOffers& offers, int s, Ticks& x, Trace& trace) const;
  int trace_lot(const ItemOffers& offers, int s, Ticks& x, Trace& trace) const;
  int trace_role(const ItemOffers& offers, int s, Ticks& x, Trace& trace) const;

  Stages& stages_;
  int periods_;
  bool loses_sales_ = false;
  /// In the last run.
  Multiples multiples_ = Multiples::kKept;
  int states_ = 1;
  std::vector<int> bits_;
  double tick_ = 0;
  /// How far the exact part reaches beyond a band.
  Ticks margin_below_ = 0;
  Ticks margin_above_ = 0;
  /// The most that positions drift, and what that can add to the stock cost.
  Ticks drift_ = 0;
  double cost_of_drift_ = 0;
  /// Less the receipts, and so perhaps negative.
  std::vector<Ticks> demand_;
  std::vector<Ticks> target_;
  std::vector<Piecewise> stock_cost_;
  std::vector<LotSizes> sizes_;
  mutable std::vector<LotPiece> pieces_;
};

}  // namespace flexlot::bound
