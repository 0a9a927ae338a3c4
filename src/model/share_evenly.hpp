#pragma once

#include <atomic>

#include "model/allowance.hpp"
#include "model/in_parallel.hpp"

namespace flexlot {

/// Calls `job(index, slice)` for each index below `count`, on whichever thread is free. The slices
/// share the allowance evenly. A job that would begin after its deadline is left out.
template <typename Job>
void share_evenly(int count, const Allowance& allowance, int threads, const Job& job) {
  const auto turns = [&](int jobs) { return (jobs + threads - 1) / threads; };
  std::atomic<int> next = 0;
  in_parallel(std::min(threads, count), [&](int /*thread*/) {
    for (int k = next++; k < count && !allowance.deadline.has_passed(); k = next++) {
      job(k, Allowance{allowance.deadline.share(1.0 / turns(count - k / threads * threads)),
                       allowance.share(1.0 / turns(count)).work});
    }
  });
}

}  // namespace flexlot
