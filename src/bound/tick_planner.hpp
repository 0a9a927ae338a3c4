// The cheapest plan for one item of a whole plant, when each lot pays a price for its length.
//
// A dynamic program over the period and the quantity made so far. A period may have any number of
// lots, each no longer than the largest machine. It takes periods x quantities x lot sizes steps.
#pragma once

#include <cstdint>
#include <vector>

#include "bound/whole_plant.hpp"
#include "model/deadline.hpp"

namespace flexlot::bound {

/// For each period, the price of a lot of each length, its setup included. None is negative.
using LengthPrices = std::vector<std::vector<double>>;

struct TickLot {
  int period;
  int length;

  bool operator==(const TickLot&) const = default;
};

struct TickPlan {
  /// With the prices. Infinite if there is no plan.
  double priced_cost = kUnlimited;
  double cost = 0;
  std::vector<TickLot> lots;
  /// Up to the end of each period.
  std::vector<int> made;
};

/// The quantities made so far that a plan may pass through, after each period. Both lists rise.
struct Corridor {
  std::vector<int> least;
  std::vector<int> most;
};

/// The corridor that excludes no plan.
Corridor whole_corridor(const WholeItem& item);

inline constexpr double kWorkPerTransition = 3e-10;

class TickPlanner {
 public:
  TickPlan plan(const WholeItem& item, const LengthPrices& prices, const Corridor& corridor);

  std::int64_t transitions() const { return transitions_; }

 private:
  void price_lots(const WholeItem& item, const LengthPrices& prices, int period);
  void add_lots(double* cost, int first, int last);
  double cost_before(const WholeItem& item, const Corridor& corridor, int period, int made) const;
  void trace(const WholeItem& item, const LengthPrices& prices, const Corridor& corridor, int made,
             TickPlan& plan);
  double* row(int period) { return table_.data() + period * stride_ + margin_; }
  const double* row(int period) const { return table_.data() + period * stride_ + margin_; }

  /// A row for each period: the least cost of each quantity so far, before the period's stock is
  /// paid.
  std::vector<double> table_;
  int stride_ = 0;
  int margin_ = 0;
  /// By quantity, from 1.
  std::vector<double> lot_cost_;
  std::int64_t transitions_ = 0;
};

}  // namespace flexlot::bound
