// The one door to HiGHS.
//
// HiGHS polls its time limit and interrupts only in some phases, and can overrun by many seconds.
// So it runs on a thread of its own, with its own copy of the model, and reports as it goes. At the
// deadline the caller leaves with what there is, and the thread ends by itself at its next poll.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "mip/linear_model.hpp"
#include "model/deadline.hpp"

namespace flexlot::mip {

struct HighsOutcome {
  /// The best solution found; empty if there is none.
  std::vector<double> values;
  /// No solution has a lower objective.
  std::optional<double> bound;
  bool is_infeasible = false;
};

struct HighsOptions {
  Deadline deadline;
  std::optional<std::int64_t> node_limit;
  std::uint64_t seed = 0;
  /// A value for every column, or empty.
  std::vector<double> start;
  /// Called on the caller's thread. `values` is empty unless the solution is a new one.
  std::function<void(const HighsOutcome&)> on_news;
};

HighsOutcome run_highs(const LinearModel& model, const HighsOptions& options);

}  // namespace flexlot::mip
