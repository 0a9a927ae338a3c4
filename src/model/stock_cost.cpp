#include "model/stock_cost.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"

namespace flexlot {

StockCost::StockCost(const Item& item, int periods)
    : loses_sales_(flexlot::loses_sales(item)), is_plain_(!loses_sales_) {
  periods_.reserve(periods);
  pieces_.reserve(periods);
  for (int t = 0; t < periods; ++t) {
    double late_rate = item.lost_sale_cost.value_or(kUnlimited);
    if (item.backlog_cost) {
      late_rate =
          (*item.backlog_cost)[t] + (t == periods - 1 ? item.lost_sale_cost.value_or(0) : 0);
    }
    const double holding = item.holding_cost[t];
    const double shortfall = item.shortfall_cost ? (*item.shortfall_cost)[t] : 0;
    const double safety_stock = shortfall > 0 ? item.safety_stock[t] : 0;
    add_period(late_rate, shortfall * safety_stock,
               std::array{Slope{safety_stock, holding - shortfall}, Slope{kUnlimited, holding}},
               item.max_stock ? (*item.max_stock)[t] : kUnlimited);
  }
}

void StockCost::add_period(double late_rate, double at_zero, std::span<const Slope> slopes,
                           double wall) {
  Period period{late_rate, 0, at_zero, wall, static_cast<int>(pieces_.size())};
  double from = 0;
  for (const Slope& slope : slopes) {
    const double width = std::min(slope.until, wall) - from;
    if (width <= 0) continue;
    from += width;
    if (slope.rate < 0) {
      assert(period.pieces_above == 0);
      pieces_.insert(pieces_.begin() + period.first_piece, {width, -slope.rate});
      ++period.pieces_below;
      period.target = from;
      period.least = std::max(period.least + slope.rate * width, 0.0);
    } else {
      pieces_.push_back({width, slope.rate});
      ++period.pieces_above;
    }
  }
  is_plain_ = is_plain_ && wall == kUnlimited && period.least == 0 && period.pieces_below == 0 &&
              period.pieces_above == 1;
  periods_.push_back(period);
}

std::span<const StockPiece> StockCost::below(int t) const {
  return std::span(pieces_).subspan(periods_[t].first_piece, periods_[t].pieces_below);
}

std::span<const StockPiece> StockCost::above(int t) const {
  const Period& period = periods_[t];
  return std::span(pieces_).subspan(period.first_piece + period.pieces_below, period.pieces_above);
}

double StockCost::at(int t, double position) const {
  if (position > most_stock(t)) return kUnlimited;
  double cost = least(t) + (position < 0 ? -position * late_rate(t) : 0);
  double distance = std::abs(std::max(position, 0.0) - target(t));
  for (const StockPiece& piece : position < target(t) ? below(t) : above(t)) {
    cost += piece.rate * std::min(distance, piece.width);
    distance = std::max(distance - piece.width, 0.0);
  }
  return cost;
}

std::vector<double> StockCost::most_saved_by_a_unit() const {
  std::vector<double> saved(periods_.size());
  double later = 0;
  for (int t = periods() - 1; t >= 0; --t) {
    const double in_stock = below(t).empty() ? 0 : below(t).back().rate;
    later = saved[t] = loses_sales_ ? std::max(late_rate(t), later + in_stock)
                                    : later + std::max(late_rate(t), in_stock);
  }
  return saved;
}

}  // namespace flexlot
