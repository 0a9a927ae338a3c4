#include "mip/conditioning.hpp"

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"

namespace flexlot::mip {
namespace {

constexpr double kWidestRow = 1e8;
constexpr double kWidestCosts = 1e12;
constexpr double kLargestLimit = 1e8;

struct Span {
  double least = kUnlimited;
  double most = 0;

  void include(double value) {
    if (value == 0 || std::isinf(value)) return;
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  bool is_within(double ratio) const { return most <= ratio * least; }
};

}  // namespace

bool is_well_conditioned(const LinearModel& model) {
  std::vector<Span> rows(model.row_count());
  for (std::size_t e = 0; e < model.entry_row.size(); ++e) {
    rows[model.entry_row[e]].include(model.entry_value[e]);
  }
  Span costs;
  for (const double cost : model.cost) costs.include(cost);
  Span limits;
  for (const double limit : model.row_upper) limits.include(limit);
  return costs.is_within(kWidestCosts) && limits.most <= kLargestLimit &&
         std::ranges::all_of(rows, [](const Span& row) { return row.is_within(kWidestRow); });
}

}  // namespace flexlot::mip
