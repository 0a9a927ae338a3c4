// What an item's position costs: in each period a convex piecewise-linear function.
//
//   cost  \                          | wall
//          \ late                    |
//           \                      __|
//            `-.._ shortfall __.--'  holding
//                 `-.._ __.-'
//   ---------+---------+-------------+----- position
//            0       target      most_stock
//
// The search, the bounds, the MIP and the preparation read these pieces, and know no rule behind
// them. The checker has its own plain statement.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// A stretch of stock on one side of the target.
struct StockPiece {
  double width;  ///< The last piece above the target may be infinitely wide.
  double rate;   ///< For each unit further from the target. Not negative, and never falling.
};

class StockCost {
 public:
  /// `max_stock` is taken as it stands, so it must allow what the item is forced to hold.
  StockCost(const Item& item, int periods);

  int periods() const { return static_cast<int>(periods_.size()); }

  /// If so, the position is clipped at zero after each period, and late_rate() is paid once for
  /// each unit clipped. Demand is served whenever there is stock: none can be held back.
  bool loses_sales() const { return loses_sales_; }
  /// For each unit below zero. Infinite if the item may never be late.
  double late_rate(int t) const { return periods_[t].late_rate; }

  /// The lowest stock that costs least, and that cost.
  double target(int t) const { return periods_[t].target; }
  double least(int t) const { return periods_[t].least; }
  /// From the target down to zero, and from the target up to the wall.
  std::span<const StockPiece> below(int t) const;
  std::span<const StockPiece> above(int t) const;
  /// Infinite if there is no wall.
  double most_stock(int t) const { return periods_[t].most_stock; }

  /// Infinite beyond a wall. A negative position is a backlog, or the sales lost in the period.
  double at(int t, double position) const;

  /// Whether it is one rate for stock and one for backlog, with no wall and no lost sales.
  bool is_plain() const { return is_plain_; }
  /// For each period, the most that one more unit then could save from there on.
  std::vector<double> most_saved_by_a_unit() const;

 private:
  struct Period {
    double late_rate = 0;
    double target = 0;
    double least = 0;
    double most_stock = 0;
    int first_piece = 0;
    int pieces_below = 0;
    int pieces_above = 0;
  };

  /// From zero up: the stock at which a slope ends, and that slope.
  struct Slope {
    double until;
    double rate;
  };

  void add_period(double late_rate, double at_zero, std::span<const Slope> slopes, double wall);

  std::vector<Period> periods_;
  std::vector<StockPiece> pieces_;
  bool loses_sales_;
  bool is_plain_;
};

}  // namespace flexlot
