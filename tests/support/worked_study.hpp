// A study small enough to work out by hand. Each cell is cost and seconds.
//
//   instance  capacity  mip's bound   mip       heur1     heur2
//   a         100       90            100, 8    110, 2    100, 4
//   b         100       150           200, 10   160, 10   320, 1
//   c         120       50            50, 1     75, 3     failed
//   d         120       none          400, 6    100, 12   102, 3
#pragma once

#include <vector>

#include "study/run_record.hpp"

namespace flexlot::test {

inline std::vector<study::RunRecord> worked_study() {
  std::vector<study::RunRecord> runs;
  const auto add = [&](const char* name, double capacity, std::optional<double> bound,
                       std::vector<double> costs, std::vector<double> seconds) {
    const study::Subject subject{name, "", 6, 6, 15, capacity};
    runs.push_back({{subject, "heur1"}, "feasible", costs[1], {}, seconds[1]});
    runs.push_back({{subject, "mip"}, "feasible", costs[0], bound, seconds[0]});
    runs.push_back({{subject, "heur2"}, "feasible", costs[2], {}, seconds[2]});
  };
  add("a", 100, 90, {100, 110, 100}, {8, 2, 4});
  add("b", 100, 150, {200, 160, 320}, {10, 10, 1});
  add("d", 120, {}, {400, 100, 102}, {6, 12, 3});
  add("c", 120, 50, {50, 75, 0}, {1, 3, 0});
  runs.back() = {runs.back().spec, "failed", {}, {}, 0.1, "Out of memory."};
  return runs;
}

}  // namespace flexlot::test
