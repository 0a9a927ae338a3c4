// Prices for a list of limits, by the method of multipliers (an augmented Lagrangian).
//
// A limit's price is its anchor, plus a stiffness times the load's excess over the limit, and never
// below zero. The loads settle at those prices, and then the anchors move towards the prices.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

namespace flexlot::bound {

/// How much of a limit a plan takes.
struct Use {
  int limit;
  double amount;

  bool operator==(const Use&) const = default;
};

/// Sorts them by limit, and leaves at most one for each.
void add_up(std::vector<Use>& uses);
/// All three are by rising limit.
void subtract(std::span<const Use> plus, std::span<const Use> minus, std::vector<Use>& result);

/// More of a limit that can be had, as overtime can.
struct Reserve {
  double amount = 0;
  double unit_cost = 0;
};

class Multipliers {
 public:
  struct Successor {
    double limit;
    /// The limit whose price it takes over.
    std::optional<int> heir_of;
  };

  /// What a change of loads costs at first, and how fast that grows.
  struct Slope {
    double first = 0;
    double curvature = 0;
  };

  /// `limits` should be scaled so that a plan uses about 1 of each. `reserves` are for the first so
  /// many.
  Multipliers(std::span<const double> limits, std::vector<Reserve> reserves, double stiffness);

  int count() const { return static_cast<int>(rows_.size()); }
  double limit(int limit) const { return rows_[limit].limit; }
  double anchor(int limit) const { return rows_[limit].anchor; }
  double stiffness(int limit) const { return rows_[limit].stiffness; }
  double price(int limit) const { return price_under(limit, rows_[limit].pressure); }
  double price_of(std::span<const Use> uses) const;
  /// The sum of each limit times its price, and of what each reserve would gain at that price.
  double worth() const;
  /// Of the reserves that are drawn, and of the excess beyond them at the prices.
  double cost_of_excess() const;
  /// The term that the augmented Lagrangian adds to the cost.
  double penalty() const;
  double bytes() const;

  Slope slope(std::span<const Use> change) const;
  /// What the change would cost once `weight` of it is loaded.
  double price_after(std::span<const Use> change, double weight) const;
  void load(std::span<const Use> uses, double weight) {
    for (const auto& [limit, amount] : uses)
      rows_[limit].pressure += rows_[limit].stiffness * weight * amount;
  }
  void unload_all();

  /// With no load.
  void append(double limit, double anchor = 0);
  /// Puts these in place of the limits from `first` on, with no load.
  void replace_from(int first, std::span<const Successor> successors);
  void move_limit(int limit, double value);
  void move_anchor(int limit, double anchor);
  /// Moves the anchors towards the prices, and takes a new stiffness.
  void follow_prices(double stiffness);

 private:
  struct Row {
    /// The price, before it is cut off at zero or relieved.
    double pressure = 0;
    double stiffness = 0;
    double anchor = 0;
    double limit = 0;
    /// The share of the way to its price that the anchor last moved, with the sign of that move.
    float pace = 0;

    double excess() const { return (pressure - anchor) / stiffness; }
  };

  /// The stiffness times what is drawn from the reserve. While that lasts, it holds the price.
  double relief(int limit, double pressure) const {
    if (limit >= reserve_count_) return 0;
    return std::clamp(pressure - reserves_[limit].unit_cost, 0.0,
                      rows_[limit].stiffness * reserves_[limit].amount);
  }
  double price_under(int limit, double pressure) const {
    return pressure > 0 ? pressure - relief(limit, pressure) : 0;
  }
  double stiffness_at(double anchor, double limit) const;
  bool is_price_moving(int limit) const;

  std::vector<Row> rows_;
  std::vector<Reserve> reserves_;
  int reserve_count_;
  double least_stiffness_;
};

}  // namespace flexlot::bound
