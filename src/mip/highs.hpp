// The one door to HiGHS.
//
// HiGHS polls its time limit and interrupts only in some phases, and can overrun by many seconds.
// So it runs on a thread of its own, with its own copy of the model, and reports as it goes. At the
// deadline the caller leaves with what there is, and the thread ends by itself at its next poll.
// Where there are no threads, the caller must wait for that poll.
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

enum class Tactics : std::uint8_t {
  kDefault,
  kSmallModel,  ///< No restarts and little strong branching, which a small tree does not repay.
  kOnlyBranch,  ///< No heuristics either, for a small model with a good start.
};

struct HighsOptions {
  Deadline deadline;
  /// How long to wait for a solve that is slow to stop. A caller that goes on to other solves
  /// waits, so that they do not pile up in memory or share a core.
  std::optional<Deadline> wait_until;
  std::optional<std::int64_t> node_limit;
  std::uint64_t seed = 0;
  /// The solve ends once its relative gap is this small.
  double gap = 0;
  Tactics tactics = Tactics::kDefault;
  /// A value for every column, or empty.
  std::vector<double> start;
  /// Called on the caller's thread. `values` is empty unless the solution is a new one.
  std::function<void(const HighsOutcome&)> on_news;
  /// Polled on the caller's thread. Once it returns true, the solve ends as at its deadline.
  std::function<bool()> is_enough;
};

HighsOutcome run_highs(const LinearModel& model, const HighsOptions& options);

}  // namespace flexlot::mip
