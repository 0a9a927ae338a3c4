// The kernel in the vector types of GCC and Clang. The build compiles this file once for each
// register width, with FLEXLOT_LANES, FLEXLOT_KERNEL and FLEXLOT_KERNEL_NAME set.
#include <utility>

#include "search/kernel.hpp"
#include "search/kernel_sweep.hpp"

namespace flexlot::search {
namespace {

constexpr int kLanes = FLEXLOT_LANES;
constexpr int kParts = kBlockPeriods / kLanes;
constexpr std::int32_t kHighest = INT32_MAX;
constexpr auto kEachLane = std::make_integer_sequence<int, kLanes>();

using Ints [[gnu::vector_size(4 * kLanes)]] = std::int32_t;
using Floats [[gnu::vector_size(4 * kLanes)]] = float;

template <int... Lane>
Ints lane_numbers(std::integer_sequence<int, Lane...> /*lanes*/) {
  return Ints{Lane...};
}

template <int... Lane>
Ints first_lane_everywhere(Ints values, std::integer_sequence<int, Lane...> /*lanes*/) {
  return __builtin_shufflevector(values, values, (Lane & 0)...);
}

// In each group of 2 * Step lanes, the lower half sees the first lane of the upper half.
template <int Step, typename Vector, int... Lane>
Vector look_ahead(Vector values, std::integer_sequence<int, Lane...> /*lanes*/) {
  return __builtin_shufflevector(values, values,
                                 ((Lane & Step) != 0 ? Lane : (Lane | Step) & -Step)...);
}

template <int Step = 1>
Ints suffix_min(Ints values) {
  if constexpr (Step == kLanes) {
    return values;
  } else {
    return suffix_min<2 * Step>(min(values, look_ahead<Step>(values, kEachLane)));
  }
}

Ints& ints(std::int32_t* row, int part) { return reinterpret_cast<Ints*>(row)[part]; }
Floats floats(const float* row, int part) { return reinterpret_cast<const Floats*>(row)[part]; }
Ints periods_of(int block, int part) {
  return lane_numbers(kEachLane) + (block * kBlockPeriods + part * kLanes);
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
        least = first_lane_everywhere(least_from, kEachLane);
        const Ints position = cover - max(least_from, Ints{});
        const Ints charged = cover < 0 ? position - surcharge : position;
        const Floats rate =
            cover < 0 ? floats(block.late_rate, part) : floats(block.early_rate, part);
        sums[part] += rate * __builtin_convertvector(charged, Floats);
      }
    }
  }
#pragma GCC unroll 4
  for (int half = kParts / 2; half > 0; half /= 2) {
#pragma GCC unroll 4
    for (int part = 0; part < half; ++part) sums[part] += sums[part + half];
  }
  return reduce(sums[0], [](Floats a, Floats b) { return a + b; });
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

const Kernel FLEXLOT_KERNEL{FLEXLOT_KERNEL_NAME, price, sweep_lanes<Ints, Floats>, allocate,
                            least_cover};

}  // namespace flexlot::search
