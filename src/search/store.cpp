#include "search/store.hpp"

namespace flexlot::search {
namespace {

// In the store's unit. Stock that comes and goes leaves rounding errors behind.
constexpr double kDrift = 1e-9;

}  // namespace

Store::Store(std::span<const double> limits)
    : blocks_((limits.size() + kBlockPeriods - 1) / kBlockPeriods) {
  for (const double limit : limits) excess_.push_back(-limit - kDrift);
}

void Store::set_penalty(int period, double penalty) {
  blocks_[period / kBlockPeriods].penalty[period % kBlockPeriods] = static_cast<float>(penalty);
}

void Store::restock(double space, ServiceBlock* held, const std::int32_t* next) {
  for (std::size_t t = 0; t < excess_.size(); ++t) {
    std::int32_t& stock = held[t / kBlockPeriods].stock[t % kBlockPeriods];
    excess_[t] += space * (next[t] - stock);
    stock = next[t];
  }
}

void Store::settle() {
  int count = 0;
  double sum = 0;
  for (std::size_t t = 0; t < excess_.size(); ++t) {
    StoreBlock& block = blocks_[t / kBlockPeriods];
    block.excess[t % kBlockPeriods] = static_cast<float>(excess_[t]);
    if (excess_[t] <= 0) continue;
    ++count;
    sum += block.penalty[t % kBlockPeriods] * (excess_[t] + kStoreSurcharge);
  }
  overfull_count_ = count;
  penalties_ = sum;
}

}  // namespace flexlot::search
