#pragma once

#include <span>
#include <vector>

#include "search/kernel.hpp"

namespace flexlot::search {

/// The space that all stock takes in each period. It may pass the limit, at a penalty.
class Store {
 public:
  /// With no limits, there is no store.
  explicit Store(std::span<const double> limits);

  int periods() const { return static_cast<int>(excess_.size()); }
  const StoreBlock* blocks() const { return blocks_.empty() ? nullptr : blocks_.data(); }
  /// The space taken less the limit.
  double excess(int period) const { return excess_[period]; }
  int overfull_count() const { return overfull_count_; }
  double penalties() const { return penalties_; }

  void set_penalty(int period, double penalty);
  /// Replaces an item's stock, which is by block and by period, with `next`.
  void restock(double space, ServiceBlock* held, const std::int32_t* next);
  /// Brings the count and the penalties up to date.
  void settle();

 private:
  std::vector<double> excess_;
  std::vector<StoreBlock> blocks_;
  int overfull_count_ = 0;
  double penalties_ = 0;
};

}  // namespace flexlot::search
