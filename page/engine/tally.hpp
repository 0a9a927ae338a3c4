#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "flexlot/solve.hpp"

namespace flexlot::page {

/// The progress of workers that solve the same problem. A worker may take a bound back, so only
/// its latest counts.
class Tally {
 public:
  void take(int task, const Progress& progress) {
    Progress& known = latest_[task];
    known = {progress.seconds, progress.cost, progress.lower_bound,
             std::max(known.moves, progress.moves)};
  }

  std::vector<double> bounds() const {
    std::vector<double> bounds;
    for (const auto& [task, progress] : latest_) {
      if (progress.lower_bound) bounds.push_back(*progress.lower_bound);
    }
    return bounds;
  }

  Progress total(double seconds) const {
    Progress total{seconds};
    for (const auto& [task, progress] : latest_) {
      if (progress.cost) total.cost = std::min(*progress.cost, total.cost.value_or(*progress.cost));
      total.lower_bound = std::max(total.lower_bound, progress.lower_bound);
      total.moves += progress.moves;
    }
    return total;
  }

 private:
  std::map<int, Progress> latest_;
};

}  // namespace flexlot::page
