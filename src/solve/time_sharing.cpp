#include "solve/time_sharing.hpp"

#include <algorithm>
#include <numeric>

#include "model/in_parallel.hpp"

namespace flexlot {
namespace {

// A little over a thread's share, so that two like jobs still run side by side on two threads.
constexpr double kHeavy = 1.3;

// The jobs are by rising weight. They are dealt from the heaviest, so that the threads end
// together.
void run_side_by_side(const std::vector<double>& weights, std::vector<int> jobs,
                      const Allowance& allowance, int threads, const Job& job) {
  std::vector<std::vector<int>> queues(std::min<std::size_t>(threads, jobs.size()));
  std::vector<double> loads(queues.size());
  for (; !jobs.empty(); jobs.pop_back()) {
    const auto lightest = std::ranges::min_element(loads);
    *lightest += weights[jobs.back()];
    queues[lightest - loads.begin()].push_back(jobs.back());
  }
  // Each thread takes its lightest first: those may end early, and the heavy can use the time.
  const auto work_off = [&](int queue) {
    double left = loads[queue];
    for (auto k = queues[queue].rbegin(); k != queues[queue].rend(); ++k) {
      const double weight = weights[*k];
      job(*k,
          {allowance.deadline.share(weight / std::max(left, weight)),
           allowance.share(weight / loads[queue]).work},
          std::max(threads / static_cast<int>(queues.size()), 1));
      left -= weight;
    }
  };
  in_parallel(static_cast<int>(queues.size()), work_off);
}

}  // namespace

void share_time(const std::vector<double>& weights, const Allowance& allowance, int threads,
                const Job& job) {
  const double whole = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<int> light;
  std::vector<int> heavy;
  double heavy_weight = 0;
  for (int k = 0; k < std::ssize(weights); ++k) {
    if (weights[k] <= 0) continue;
    const bool is_heavy = weights[k] * threads > kHeavy * whole;
    (is_heavy ? heavy : light).push_back(k);
    heavy_weight += is_heavy ? weights[k] : 0;
  }
  if (!light.empty()) {
    std::ranges::stable_sort(light, {}, [&](int k) { return weights[k]; });
    run_side_by_side(weights, std::move(light), allowance.share(1 - heavy_weight / whole), threads,
                     job);
  }
  for (const int k : heavy) {
    job(k,
        {allowance.deadline.share(weights[k] / std::max(heavy_weight, weights[k])),
         allowance.share(weights[k] / whole).work},
        threads);
    heavy_weight -= weights[k];
  }
}

}  // namespace flexlot
