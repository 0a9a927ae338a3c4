#include "bound/stock_rates.hpp"

#include <algorithm>

namespace flexlot::bound {

double least_holding_rate(const StockCost& cost, int period) {
  return cost.target(period) > 0 || cost.above(period).empty() ? 0 : cost.above(period)[0].rate;
}

double steepest_stock_rate(const StockCost& cost, int period) {
  const auto last_rate = [](std::span<const StockPiece> pieces) {
    return pieces.empty() ? 0 : pieces.back().rate;
  };
  return std::max(last_rate(cost.below(period)), last_rate(cost.above(period)));
}

std::vector<double> stock_kinks(const StockCost& cost, int period) {
  std::vector<double> kinks;
  double stock = cost.target(period);
  for (const StockPiece& piece : cost.below(period)) {
    kinks.insert(kinks.begin(), stock);
    stock -= piece.width;
  }
  stock = cost.target(period);
  for (const StockPiece& piece : cost.above(period)) kinks.push_back(stock += piece.width);
  return kinks;
}

double highest_position(const Item& item, const StockCost& cost, double largest_lot) {
  const int periods = cost.periods();
  double target = 0;
  for (int t = 0; t < periods; ++t) target = std::max(target, cost.target(t));
  return item.demand.sum(periods) + item.receipts.sum(periods) + target + largest_lot;
}

}  // namespace flexlot::bound
