#include "mip/stock_columns.hpp"

#include <algorithm>

#include "model/deadline.hpp"
#include "model/requirements.hpp"
#include "model/tolerance.hpp"

namespace flexlot::mip {
namespace {

void fill_pieces(std::span<const StockPiece> pieces, double distance, double unit, double* values) {
  for (const StockPiece& piece : pieces) {
    *values++ = std::clamp(distance, 0.0, piece.width) / unit;
    distance -= piece.width;
  }
}

}  // namespace

StockColumns::StockColumns(LinearModel& model, const Instance& instance, int item, double unit)
    : cost_(instance.items[item], instance.period_count()),
      first_row_(model.row_count()),
      unit_(unit),
      uncovered_(uncovered_so_far(instance.items[item], cost_.periods())),
      columns_(cost_.periods()) {
  double before = 0;
  for (int t = 0; t < cost_.periods(); ++t) {
    const double wanted = uncovered_[t] + cost_.target(t);
    model.add_row({Role::kBalance, item, kNone, t}, (wanted - before) / unit,
                  (wanted - before) / unit);
    model.offset += cost_.least(t);
    before = wanted;
  }
}

std::vector<double> StockColumns::positions(std::span<const double> made) const {
  std::vector<double> positions(made.size());
  double supplied = 0;
  for (int t = 0; t < cost_.periods(); ++t) {
    supplied += made[t];
    positions[t] = supplied - uncovered_[t];
    if (cost_.loses_sales()) supplied = std::max(supplied, uncovered_[t]);
  }
  return positions;
}

void StockColumns::add_columns(LinearModel& model, const Setting& setting) {
  const int last = cost_.periods() - 1;
  const std::vector<double> known = setting.made.empty() ? setting.made : positions(setting.made);
  int last_target = -1;
  double most_wanted = 0;
  for (int t = 0; t <= last; ++t) {
    if (cost_.target(t) > 0) last_target = t;
    most_wanted = std::max(most_wanted, uncovered_[t] + cost_.target(t));
  }
  const bool has_surplus = setting.is_sized || most_wanted > uncovered_[last] + cost_.target(last);
  double most_stock = 0;
  for (int t = 0; t <= last; ++t) {
    const double demand = uncovered_[t] - (t > 0 ? uncovered_[t - 1] : 0);
    most_stock += setting.most_made[t] - demand;
    if (cost_.loses_sales()) most_stock = std::max(most_stock, 0.0);
    most_stock = std::min(most_stock, cost_.most_stock(t));

    bool may_lose = cost_.loses_sales() && demand > 0;
    const bool could_withhold = may_lose && t <= last_target;
    const bool is_known = could_withhold && !known.empty();
    const bool is_empty = is_known && known[t] < -kTolerance * demand;
    if (is_known) may_lose = is_empty;
    int stock_row = kNone;
    if (could_withhold && !is_known) {
      stock_row = model.add_row({Role::kNoStock, setting.item, kNone, t}, -kUnlimited,
                                (most_stock - cost_.target(t)) / unit_);
    }
    if (setting.storage_row != kNone)
      model.row_upper[setting.storage_row + t] -= setting.space * cost_.target(t);
    if (is_empty) {
      stock_row = model.add_row({Role::kNoStock, setting.item, kNone, t}, -kUnlimited,
                                -cost_.target(t) / unit_);
    }
    Columns& columns = columns_[t];
    if (t < last || has_surplus) columns.above = add_pieces(model, setting, t, 1, stock_row);
    columns.below = add_pieces(model, setting, t, -1, stock_row);
    if (may_lose) {
      add_lost_sales(model, setting, t, is_known ? kNone : stock_row, most_stock);
    } else if (!cost_.loses_sales() && cost_.late_rate(t) < kUnlimited && uncovered_[t] > 0) {
      columns.late = model.add_column({Role::kBacklog, setting.item, kNone, t},
                                      cost_.late_rate(t) * unit_, kUnlimited);
      model.add_entry(first_row_ + t, 1);
      if (t < last) model.add_entry(first_row_ + t + 1, -1);
    }
  }
}

int StockColumns::add_pieces(LinearModel& model, const Setting& setting, int t, double sign,
                             int stock_row) const {
  const int first = model.column_count();
  Meaning meaning{sign > 0 ? Role::kStock : Role::kShortfall, setting.item, kNone, t};
  for (const StockPiece& piece : sign > 0 ? cost_.above(t) : cost_.below(t)) {
    model.add_column(meaning, piece.rate * unit_, piece.width / unit_);
    model.add_entry(first_row_ + t, -sign);
    if (t + 1 < cost_.periods()) model.add_entry(first_row_ + t + 1, sign);
    if (setting.storage_row != kNone)
      model.add_entry(setting.storage_row + t, sign * setting.space * unit_);
    if (stock_row != kNone) model.add_entry(stock_row, sign);
    ++meaning.piece;
  }
  return first;
}

void StockColumns::add_lost_sales(LinearModel& model, const Setting& setting, int t, int stock_row,
                                  double most_stock) {
  const auto here = [&](Role role) { return Meaning{role, setting.item, kNone, t}; };
  const double demand = (uncovered_[t] - (t > 0 ? uncovered_[t - 1] : 0)) / unit_;
  columns_[t].late = model.add_column(here(Role::kLost), cost_.late_rate(t) * unit_, demand);
  model.add_entry(first_row_ + t, 1);
  if (stock_row == kNone) return;
  const int loss_row = model.add_row(here(Role::kNeedsStockOut), -kUnlimited, 0);
  model.add_entry(loss_row, 1);
  columns_[t].stocked_out = model.add_column(here(Role::kStockOut), 0, 1, true);
  model.add_entry(stock_row, most_stock / unit_);
  model.add_entry(loss_row, -demand);
}

void StockColumns::set_values(std::span<const double> made, std::vector<double>& values) const {
  const std::vector<double> after = positions(made);
  for (int t = 0; t < cost_.periods(); ++t) {
    const Columns& columns = columns_[t];
    const double distance = std::max(after[t], 0.0) - cost_.target(t);
    if (columns.above != kNone)
      fill_pieces(cost_.above(t), distance, unit_, values.data() + columns.above);
    fill_pieces(cost_.below(t), -distance, unit_, values.data() + columns.below);
    if (columns.late != kNone) values[columns.late] = std::max(-after[t], 0.0) / unit_;
    if (columns.stocked_out != kNone) values[columns.stocked_out] = after[t] < 0 ? 1 : 0;
  }
}

}  // namespace flexlot::mip
