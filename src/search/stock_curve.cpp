#include "search/stock_curve.hpp"

#include <algorithm>

#include "model/deadline.hpp"
#include "model/requirements.hpp"

namespace flexlot::search {
namespace {

// Of what is wanted so far. A kink this close to position 0 is on it.
constexpr double kKinkRoundOff = 1e-12;

}  // namespace

StockCurve::StockCurve(const Item& item, int periods)
    : cost_(item, periods), uncovered_(uncovered_so_far(item, periods)), wanted_(periods) {
  double allowed = kUnlimited;
  for (int t = periods - 1; t >= 0; --t) {
    wanted_[t] = allowed = std::min(allowed, uncovered_[t] + cost_.most_stock(t));
  }
  double most = 0;
  for (int t = 0; t < periods; ++t) {
    const double reached = std::min(uncovered_[t] + cost_.target(t), wanted_[t]);
    wanted_[t] = most = std::max({most, reached, has_floor(t) ? uncovered_[t] : 0});
  }
}

bool StockCurve::has_floor(int t) const {
  return !cost_.loses_sales() && cost_.late_rate(t) == kUnlimited;
}

void StockCurve::describe(int t, Shape& shape) const {
  const double level = offset(t);
  const double near = kKinkRoundOff * wanted_[t];
  const bool may_be_late = !cost_.loses_sales() && !has_floor(t);
  const double lowest = may_be_late ? -wanted_[t] : std::max(-wanted_[t], -level);
  shape.at_zero = cost_.at(t, std::min(level, cost_.most_stock(t)));
  shape.below.clear();
  shape.above.clear();

  double rate = may_be_late ? -cost_.late_rate(t) : 0;
  shape.rate_below = shape.rate_above = rate;
  double position = -level;
  const auto add_piece = [&](double width, double next) {
    if (position < -near) shape.rate_below = next;
    if (position <= near) shape.rate_above = next;
    if (position < -near && position > lowest) shape.below.push_back({position, rate - next});
    if (position > near) shape.above.push_back({position, next - rate});
    position += width;
    rate = next;
  };
  const std::span<const StockPiece> below = cost_.below(t);
  for (auto k = std::ssize(below) - 1; k >= 0; --k) add_piece(below[k].width, -below[k].rate);
  for (const StockPiece& piece : cost_.above(t)) add_piece(piece.width, piece.rate);
}

}  // namespace flexlot::search
