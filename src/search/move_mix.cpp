#include "search/move_mix.hpp"

#include <cmath>

namespace flexlot::search {
namespace {

constexpr double kMemory = 0.7;
// The share of the wheel that follows the weights alone, so that no kind dies out.
constexpr double kFixedShare = 0.15;
// A kind starts out as if it had achieved this much with this much work.
constexpr double kPriorEffect = 0.1;
constexpr double kPriorWork = 30;

}  // namespace

MoveMix::MoveMix(std::span<const double> weights, double adaptivity, Random& random)
    : adaptivity_(adaptivity) {
  for (const double weight : weights) records_.push_back({.weight = weight});
  adapt(random);
}

void MoveMix::adapt(Random& random) {
  double all_weight = 0;
  double all_merit = 0;
  for (Record& record : records_) {
    const double yield = (record.effect + kPriorEffect) / (record.work + kPriorWork);
    record.merit = record.weight * std::pow(yield, adaptivity_);
    record.effect *= kMemory;
    record.work *= kMemory;
    all_weight += record.weight;
    all_merit += record.merit;
  }
  // The random offset gives a kind whose share is less than a slot its turn now and then.
  double edge = -random.fraction();
  int slot = 0;
  for (std::size_t kind = 0; kind < records_.size(); ++kind) {
    const Record& record = records_[kind];
    edge += kSlots * (kFixedShare * record.weight / all_weight +
                      (1 - kFixedShare) * record.merit / all_merit);
    for (; slot < kSlots && slot < edge; ++slot) wheel_[slot] = static_cast<std::uint8_t>(kind);
  }
}

}  // namespace flexlot::search
