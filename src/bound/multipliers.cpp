#include "bound/multipliers.hpp"

#include <cmath>
#include <utility>

namespace flexlot::bound {
namespace {

// The prices swing until the mix has enough plans, so the anchors follow them slowly.
constexpr float kAnchorPace = 0.1F;
// But one that is pulled the same way step after step has far to go, and speeds up.
constexpr float kAcceleration = 1.05F;
// Of its own price, which may be a hundred times another's.
constexpr double kOwnStiffness = 0.7;

}  // namespace

void add_up(std::vector<Use>& uses) {
  std::ranges::sort(uses, {}, &Use::limit);
  for (std::size_t u = 1; u < uses.size(); ++u) {
    if (uses[u].limit == uses[u - 1].limit) uses[u].amount += std::exchange(uses[u - 1].amount, 0);
  }
  std::erase_if(uses, [](const Use& use) { return use.amount == 0; });
}

void subtract(std::span<const Use> plus, std::span<const Use> minus, std::vector<Use>& result) {
  result.clear();
  auto other = minus.begin();
  for (Use use : plus) {
    for (; other != minus.end() && other->limit < use.limit; ++other) {
      result.push_back({other->limit, -other->amount});
    }
    if (other != minus.end() && other->limit == use.limit) use.amount -= (other++)->amount;
    if (use.amount != 0) result.push_back(use);
  }
  for (; other != minus.end(); ++other) result.push_back({other->limit, -other->amount});
}

Multipliers::Multipliers(std::span<const double> limits, std::vector<Reserve> reserves,
                         double stiffness)
    : reserves_(std::move(reserves)),
      reserve_count_(static_cast<int>(reserves_.size())),
      least_stiffness_(stiffness) {
  rows_.reserve(limits.size());
  for (const double limit : limits) append(limit);
}

double Multipliers::price_of(std::span<const Use> uses) const {
  double sum = 0;
  for (const auto& [limit, amount] : uses) sum += price(limit) * amount;
  return sum;
}

double Multipliers::worth() const {
  double worth = 0;
  for (int r = 0; r < count(); ++r) worth += price(r) * rows_[r].limit;
  for (int r = 0; r < reserve_count_; ++r) {
    worth += std::max(price(r) - reserves_[r].unit_cost, 0.0) * reserves_[r].amount;
  }
  return worth;
}

double Multipliers::cost_of_excess() const {
  double cost = 0;
  for (int r = 0; r < count(); ++r) {
    const Row& row = rows_[r];
    if (row.pressure <= 0) continue;
    const double drawn = relief(r, row.pressure) / row.stiffness;
    if (drawn > 0) cost += reserves_[r].unit_cost * drawn;
    cost += price(r) * std::max(row.excess() - drawn, 0.0);
  }
  return cost;
}

double Multipliers::penalty() const {
  double sum = 0;
  for (int r = 0; r < count(); ++r) {
    const Row& row = rows_[r];
    const double now = price(r);
    if (now != row.anchor) sum += (now - row.anchor) * (now + row.anchor) / (2 * row.stiffness);
  }
  for (int r = 0; r < reserve_count_; ++r)
    sum += reserves_[r].unit_cost * relief(r, rows_[r].pressure) / rows_[r].stiffness;
  return sum;
}

double Multipliers::bytes() const {
  return static_cast<double>(sizeof(Row) * rows_.size() + sizeof(Reserve) * reserves_.size());
}

bool Multipliers::is_price_moving(int limit) const {
  const Row& row = rows_[limit];
  if (row.pressure <= 0) return false;
  const double relieved = relief(limit, row.pressure);
  return relieved == 0 || relieved == row.stiffness * reserves_[limit].amount;
}

Multipliers::Slope Multipliers::slope(std::span<const Use> change) const {
  Slope slope;
  for (const auto& [limit, amount] : change) {
    slope.first += price(limit) * amount;
    slope.curvature += is_price_moving(limit) ? rows_[limit].stiffness * amount * amount : 0;
  }
  return slope;
}

double Multipliers::price_after(std::span<const Use> change, double weight) const {
  double sum = 0;
  for (const auto& [limit, amount] : change) {
    const Row& row = rows_[limit];
    sum += price_under(limit, row.pressure + row.stiffness * weight * amount) * amount;
  }
  return sum;
}

void Multipliers::unload_all() {
  for (Row& row : rows_) row.pressure = row.anchor - row.stiffness * row.limit;
}

double Multipliers::stiffness_at(double anchor, double limit) const {
  return std::max(least_stiffness_, kOwnStiffness * anchor / std::max(limit, 1.0));
}

void Multipliers::append(double limit, double anchor) {
  const double stiffness = stiffness_at(anchor, limit);
  rows_.push_back({anchor - stiffness * limit, stiffness, anchor, limit});
}

void Multipliers::replace_from(int first, std::span<const Successor> successors) {
  const std::vector<Row> old(rows_.begin() + first, rows_.end());
  rows_.resize(first);
  for (const auto& [limit, heir_of] : successors) {
    const Row ancestor = heir_of ? old[*heir_of - first] : Row();
    append(limit, ancestor.anchor);
    rows_.back().pace = ancestor.pace;
  }
}

void Multipliers::move_limit(int limit, double value) {
  Row& row = rows_[limit];
  row.pressure -= row.stiffness * (value - std::exchange(row.limit, value));
}

void Multipliers::move_anchor(int limit, double anchor) {
  Row& row = rows_[limit];
  row.pressure += anchor - std::exchange(row.anchor, anchor);
}

void Multipliers::follow_prices(double stiffness) {
  least_stiffness_ = stiffness;
  for (int r = 0; r < count(); ++r) {
    Row& row = rows_[r];
    // Most limits on a lot's size have no load.
    if (row.pressure == row.anchor && r >= reserve_count_) continue;
    const double over = row.excess();
    const double pull = price(r) - row.anchor;
    row.pace = pull * row.pace > 0 ? std::clamp(row.pace * kAcceleration, -1.0F, 1.0F)
                                   : std::copysign(kAnchorPace, static_cast<float>(pull));
    row.anchor += std::abs(row.pace) * pull;
    row.stiffness = stiffness_at(row.anchor, row.limit);
    row.pressure = row.anchor + row.stiffness * over;
  }
}

}  // namespace flexlot::bound
