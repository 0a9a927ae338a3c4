// The items' side of the model: balance and storage rows, and a column for each piece of the stock
// cost. A position is its target, plus the pieces above, less the pieces below and the backlog.
//
// A lost sale is a column that enters one balance row. With a safety stock it could pay to lose a
// sale and keep the unit, which the rules forbid, so a binary then allows either loss or stock.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "mip/linear_model.hpp"
#include "model/stock_cost.hpp"

namespace flexlot::mip {

class StockColumns {
 public:
  struct Setting {
    int item = 0;
    /// Row of the first period's storage, or -1; and what a unit of stock takes there.
    int storage_row = -1;
    double space = 0;
    /// Whether some link allows only some quantities.
    bool is_sized = false;
    /// For each period, the most that its lots can make.
    std::vector<double> most_made;
    /// If not empty, what a plan makes in each period. Sales may be lost only where it loses them.
    std::vector<double> made;
  };

  /// Adds the item's balance rows, which must come first in the model and in the items' order.
  StockColumns(LinearModel& model, const Instance& instance, int item, double unit);

  const StockCost& cost() const { return cost_; }

  void add_columns(LinearModel& model, const Setting& setting);

  /// Sets the columns for a plan that makes this much in each period.
  void set_values(std::span<const double> made, std::vector<double>& values) const;

 private:
  static constexpr int kNone = -1;

  struct Columns {
    int above = kNone;  ///< The first of the pieces, which follow each other.
    int below = kNone;
    int late = kNone;
    int stocked_out = kNone;
  };

  /// After each period, before lost sales are written off.
  std::vector<double> positions(std::span<const double> made) const;
  int add_pieces(LinearModel& model, const Setting& setting, int t, double sign,
                 int stock_row) const;
  void add_lost_sales(LinearModel& model, const Setting& setting, int t, int stock_row,
                      double most_stock);

  StockCost cost_;
  int first_row_;
  double unit_;
  std::vector<double> uncovered_;
  std::vector<Columns> columns_;
};

}  // namespace flexlot::mip
