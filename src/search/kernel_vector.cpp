// The kernel in the vector types of GCC and Clang. The build compiles this file once for each
// register width, with FLEXLOT_LANES, FLEXLOT_KERNEL and FLEXLOT_KERNEL_NAME set.
#include "search/kernel.hpp"
#include "search/kernel_ruled_sweep.hpp"

namespace flexlot::search {
namespace {

constexpr int kLanes = FLEXLOT_LANES;
constexpr int kParts = kBlockPeriods / kLanes;
constexpr std::int32_t kHighest = INT32_MAX;

using Ints [[gnu::vector_size(4 * kLanes)]] = std::int32_t;
using Floats [[gnu::vector_size(4 * kLanes)]] = float;

Ints& ints(std::int32_t* row, int part) { return reinterpret_cast<Ints*>(row)[part]; }
Floats floats(const float* row, int part) { return reinterpret_cast<const Floats*>(row)[part]; }
Ints periods_of(int block, int part) {
  return counted_from<Ints>(block * kBlockPeriods + part * kLanes);
}

[[gnu::always_inline]] inline float price_blocks(const StockTable& table, int blocks,
                                                 const std::int32_t* periods,
                                                 const ItemChange* changes, int count) {
  Floats sums[kParts] = {};  // NOLINT(modernize-avoid-c-arrays): see kernel.hpp
  for (const ItemChange* change = changes; change != changes + count; ++change) {
    const std::int32_t surcharge = table.late_surcharge[change->item];
    Ints least = Ints{} + kHighest;
    for (int b = blocks - 1; b >= 0; --b) {
      Block& block = table.blocks[change->item * blocks + b];
#pragma GCC unroll 4
      for (int part = kParts - 1; part >= 0; --part) {
        const Ints t = periods_of(b, part);
        Ints cover = ints(block.cover, part);
#pragma GCC unroll 4
        for (int k = 0; k < kMovePeriods; ++k)
          cover = t >= periods[k] ? cover + change->by[k] : cover;
        const Ints least_from = min(suffix_min(cover), least);
        least = everywhere<0>(least_from, kEachLaneOf<Ints>);
        const Ints position = cover - max(least_from, Ints{});
        const Ints charged = cover < 0 ? position - surcharge : position;
        const Floats rate =
            cover < 0 ? floats(block.late_rate, part) : floats(block.early_rate, part);
        sums[part] += rate * __builtin_convertvector(charged, Floats);
      }
    }
  }
  return sum_of_block(sums);
}

float price(const StockTable& table, const std::int32_t* periods, const ItemChange* changes,
            int count) {
  // A constant lets the compiler drop the loop over blocks, and what it carries.
  if (table.blocks_per_item == 1) return price_blocks(table, 1, periods, changes, count);
  return price_blocks(table, table.blocks_per_item, periods, changes, count);
}

// These two pass over every block: a loop that began at `period` would mispredict its end.

void allocate(const StockTable& table, int item, int period, std::int32_t amount) {
  const int blocks = table.blocks_per_item;
  for (int b = 0; b < blocks; ++b) {
    for (int part = 0; part < kParts; ++part) {
      Ints& cover = ints(table.blocks[item * blocks + b].cover, part);
      cover = periods_of(b, part) >= period ? cover + amount : cover;
    }
  }
}

std::int32_t least_cover(const StockTable& table, int item, int period) {
  const int blocks = table.blocks_per_item;
  Ints least = Ints{} + kHighest;
  for (int b = 0; b < blocks; ++b) {
    for (int part = 0; part < kParts; ++part) {
      const Ints cover = ints(table.blocks[item * blocks + b].cover, part);
      least = periods_of(b, part) >= period ? min(least, cover) : least;
    }
  }
  return suffix_min(least)[0];
}

}  // namespace

const Kernel FLEXLOT_KERNEL{FLEXLOT_KERNEL_NAME,
                            price,
                            sweep_lanes<Ints, Floats>,
                            allocate,
                            least_cover,
                            price_ruled<Ints, Floats>,
                            sweep_ruled<Ints, Floats>,
                            review<Ints, Floats>};

}  // namespace flexlot::search
