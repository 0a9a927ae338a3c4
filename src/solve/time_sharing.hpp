// Shares time and threads among independent jobs.
#pragma once

#include <functional>
#include <vector>

#include "model/allowance.hpp"

namespace flexlot {

/// Called with a job's index, what it may use, and on how many threads.
using Job = std::function<void(int, const Allowance&, int)>;

/// Runs each job whose weight is above zero, for a time in proportion to it. Light jobs run side by
/// side, on a thread each. One that outweighs a thread's share gets all threads, afterwards. Time
/// that a job leaves goes to the later ones; work does not, so that its shares are repeatable.
void share_time(const std::vector<double>& weights, const Allowance& allowance, int threads,
                const Job& job);

}  // namespace flexlot
