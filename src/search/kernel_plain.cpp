// The kernel in plain loops: the path for any processor, and the one the others are held against.
#include <algorithm>
#include <array>
#include <limits>

#include "search/kernel.hpp"
#include "search/kernel_ruled_sweep.hpp"

namespace flexlot::search {
namespace {

constexpr std::int32_t kHighest = std::numeric_limits<std::int32_t>::max();

Block& block_of(const StockTable& table, int item, int period) {
  return table.blocks[item * table.blocks_per_item + period / kBlockPeriods];
}

float price(const StockTable& table, const std::int32_t* periods, const ItemChange* changes,
            int count) {
  std::array<float, kBlockPeriods> sums{};
  for (const ItemChange* change = changes; change != changes + count; ++change) {
    std::int32_t least = kHighest;
    for (int t = table.blocks_per_item * kBlockPeriods - 1; t >= 0; --t) {
      const Block& block = block_of(table, change->item, t);
      const int lane = t % kBlockPeriods;
      std::int32_t cover = block.cover[lane];
      for (int k = 0; k < kMovePeriods; ++k) cover += t >= periods[k] ? change->by[k] : 0;
      least = std::min(least, cover);
      const std::int32_t position = cover - std::max(least, 0);
      const bool late = position < 0;
      const std::int32_t charged = position - (late ? table.late_surcharge[change->item] : 0);
      const float* rates = late ? block.late_rate : block.early_rate;
      sums[lane] += rates[lane] * static_cast<float>(charged);
    }
  }
  for (int half = kBlockPeriods / 2; half > 0; half /= 2) {
    for (int lane = 0; lane < half; ++lane) sums[lane] += sums[lane + half];
  }
  return sums[0];
}

void allocate(const StockTable& table, int item, int period, std::int32_t amount) {
  for (int t = period; t < table.blocks_per_item * kBlockPeriods; ++t) {
    block_of(table, item, t).cover[t % kBlockPeriods] += amount;
  }
}

std::int32_t least_cover(const StockTable& table, int item, int period) {
  std::int32_t least = kHighest;
  for (int t = period; t < table.blocks_per_item * kBlockPeriods; ++t) {
    least = std::min(least, block_of(table, item, t).cover[t % kBlockPeriods]);
  }
  return least;
}

}  // namespace

const Kernel kPlainKernel{"plain",
                          price,
                          sweep_lanes<std::int32_t, float>,
                          allocate,
                          least_cover,
                          price_ruled<std::int32_t, float>,
                          sweep_ruled<std::int32_t, float>,
                          review<std::int32_t, float>};

}  // namespace flexlot::search
