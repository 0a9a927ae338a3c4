// What the desk asks of a worker, and what the worker tells it. Workers share no memory, and one
// that is busy hears nothing. So it tells all that is worth keeping as it goes, and may be ended at
// any time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "hedge/comparison.hpp"
#include "io/snapshot.hpp"
#include "model/portion.hpp"

namespace flexlot {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Portion, index, count)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Progress, seconds, cost, lower_bound, moves)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Draws, forecast_error, scenarios)

namespace hedging {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outcome, was_planned, cost, demand, late)
}  // namespace hedging

namespace page {

enum class Step : std::uint8_t { kSolve, kAppraise, kTrace, kHedge, kChoose, kCompare };

struct Task {
  Step step = Step::kSolve;
  /// Its place among the tasks of its round.
  Portion portion;
  double seconds = 0;
  std::uint64_t seed = 1;
  /// The plan to start from, or to appraise.
  std::optional<Plan> plan;
  /// What an earlier round has found.
  std::optional<Frontier> findings;
  /// With `hedge_seconds`, which is the whole hedge's, they decide the scenarios.
  Draws draws;
  double hedge_seconds = 0;
  std::vector<ComparisonRow> rows;
};

/// Each part replaces the same part of the task's earlier news.
struct News {
  std::optional<Progress> progress;
  std::string stage;
  std::optional<Plan> plan;
  std::optional<Worth> worth;
  std::optional<Frontier> findings;
  std::optional<Hedge> hedge;
  hedging::Outcomes outcomes;
  std::string warning;
  /// Nothing follows it.
  bool is_last = false;
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Task, step, portion, seconds, seed, plan, findings, draws,
                                   hedge_seconds, rows)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(News, progress, stage, plan, worth, findings, hedge, outcomes,
                                   warning, is_last)

using Tell = std::function<void(const News&)>;

/// On one thread, with no other. Throws InputError as the library does.
void perform(const Instance& instance, const Task& task, const Tell& tell);

/// The options from which every worker gets the same scenarios.
inline HedgeOptions common_options(const Draws& draws, double hedge_seconds) {
  return {.draws = draws, .time_limit = hedge_seconds, .threads = 1};
}

}  // namespace page
}  // namespace flexlot
