#include "mip/highs.hpp"

#include <Highs.h>

#include <algorithm>
#include <future>
#include <list>
#include <memory>
#include <mutex>
#include <utility>

#include "model/heartbeat.hpp"

namespace flexlot::mip {
namespace {

constexpr std::chrono::milliseconds kPoll(5);

// What the solving thread and its caller share.
struct Exchange {
  std::mutex mutex;
  HighsOutcome outcome;
  bool has_new_solution = false;
  bool has_new_bound = false;
  std::atomic<bool> abandoned = false;
  /// If the caller's own thread solves, this is its turn to look.
  std::function<void()> on_poll;

  void report_solution(const std::vector<double>& values) {
    const std::lock_guard lock(mutex);
    outcome.values = values;
    has_new_solution = true;
  }

  void report_bound(double bound) {
    const std::lock_guard lock(mutex);
    if (!std::isfinite(bound) || (outcome.bound && bound <= *outcome.bound)) return;
    outcome.bound = bound;
    has_new_bound = true;
  }

  std::optional<HighsOutcome> take_news() {
    const std::lock_guard lock(mutex);
    const bool solution = std::exchange(has_new_solution, false);
    if (!std::exchange(has_new_bound, false) && !solution) return std::nullopt;
    return HighsOutcome{solution ? outcome.values : std::vector<double>(), outcome.bound};
  }
};

// Keeps solves that outlived their callers, so that a process that ends waits for them.
void keep_until_done(std::future<void> solve) {
  static std::mutex mutex;
  static std::list<std::future<void>> solves;
  const std::lock_guard lock(mutex);
  solves.remove_if([](const std::future<void>& kept) {
    return kept.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
  solves.push_back(std::move(solve));
}

HighsLp to_highs(const LinearModel& model) {
  HighsLp lp;
  lp.num_col_ = model.column_count();
  lp.num_row_ = model.row_count();
  lp.offset_ = model.offset;
  lp.col_cost_ = model.cost;
  lp.col_lower_.assign(model.cost.size(), 0);
  lp.col_upper_ = model.column_upper;
  lp.row_lower_ = model.row_lower;
  lp.row_upper_ = model.row_upper;
  lp.a_matrix_.start_.assign(model.column_start.begin(), model.column_start.end());
  lp.a_matrix_.index_.assign(model.entry_row.begin(), model.entry_row.end());
  lp.a_matrix_.value_ = model.entry_value;
  if (std::find(model.is_integer.begin(), model.is_integer.end(), true) != model.is_integer.end()) {
    for (const bool integer : model.is_integer) {
      lp.integrality_.push_back(integer ? HighsVarType::kInteger : HighsVarType::kContinuous);
    }
  }
  return lp;
}

void choose_tactics(Highs& highs, Tactics tactics) {
  if (tactics == Tactics::kDefault) return;
  highs.setOptionValue("mip_allow_restart", false);
  highs.setOptionValue("mip_pscost_minreliable", 1);
  if (tactics == Tactics::kSmallModel) return;
  for (const char* option :
       {"mip_heuristic_run_feasibility_jump", "mip_heuristic_run_rins", "mip_heuristic_run_rens",
        "mip_heuristic_run_root_reduced_cost", "mip_detect_symmetry"}) {
    highs.setOptionValue(option, false);
  }
}

void configure(Highs& highs, const HighsOptions& options) {
  constexpr std::int64_t kMostNodes = std::numeric_limits<int>::max();
  highs.setOptionValue("output_flag", false);
  // Its scheduler is thread-local, and its tree search uses one thread anyway.
  highs.setOptionValue("threads", 1);
  highs.setOptionValue("random_seed", static_cast<HighsInt>(options.seed % kMostNodes));
  // Its defaults call a gap of 1e-4 optimal.
  highs.setOptionValue("mip_rel_gap", std::max(options.gap, 1e-7));
  highs.setOptionValue("mip_abs_gap", 0.0);
  highs.setOptionValue("mip_feasibility_tolerance", 1e-7);
  highs.setOptionValue("small_matrix_value", 1e-12);
  highs.setOptionValue("mip_max_nodes", static_cast<HighsInt>(std::min(
                                            options.node_limit.value_or(kMostNodes), kMostNodes)));
}

void listen(Highs& highs, Exchange& exchange, bool is_mip) {
  highs.setCallback([&exchange](int event, const std::string& /*message*/,
                                const HighsCallbackOutput* out, HighsCallbackInput* in,
                                void* /*user_data*/) {
    if (event == kCallbackMipImprovingSolution) {
      exchange.report_solution(out->mip_solution);
      return;
    }
    if (event == kCallbackMipInterrupt) exchange.report_bound(out->mip_dual_bound);
    if (exchange.on_poll) exchange.on_poll();
    in->user_interrupt = exchange.abandoned;
  });
  if (is_mip) highs.startCallback(kCallbackMipImprovingSolution);
  highs.startCallback(is_mip ? kCallbackMipInterrupt : kCallbackSimplexInterrupt);
}

void report_end(const Highs& highs, bool is_mip, Exchange& exchange) {
  const HighsInfo& info = highs.getInfo();
  const HighsModelStatus status = highs.getModelStatus();
  if (info.primal_solution_status == kSolutionStatusFeasible) {
    exchange.report_solution(highs.getSolution().col_value);
  }
  const bool optimal = status == HighsModelStatus::kOptimal;
  if (is_mip && (optimal || status == HighsModelStatus::kSolutionLimit)) {
    exchange.report_bound(info.mip_dual_bound);
  } else if (optimal) {
    exchange.report_bound(info.objective_function_value);
  }
  const std::lock_guard lock(exchange.mutex);
  // No cost is negative, so our models are never unbounded.
  exchange.outcome.is_infeasible =
      status == HighsModelStatus::kInfeasible || status == HighsModelStatus::kUnboundedOrInfeasible;
}

void solve_model(Highs& highs, HighsLp lp, std::vector<double> start, Exchange& exchange) {
  const bool is_mip = !lp.integrality_.empty();
  if (highs.passModel(std::move(lp)) == HighsStatus::kError) return;
  if (is_mip && !start.empty()) {
    HighsSolution solution;
    solution.col_value = std::move(start);
    highs.setSolution(solution);
  }
  listen(highs, exchange, is_mip);
  highs.run();
  report_end(highs, is_mip, exchange);
}

void pass_on_news(Exchange& exchange, const HighsOptions& options) {
  if (!options.on_news) return;
  if (const std::optional<HighsOutcome> news = exchange.take_news()) options.on_news(*news);
}

bool is_given_up(const HighsOptions& options) {
  return options.deadline.has_passed() || (options.is_enough && options.is_enough());
}

HighsOutcome run_in_place(Highs& highs, const LinearModel& model, const HighsOptions& options) {
  Exchange exchange;
  double next_poll = 0;
  exchange.on_poll = [&] {
    if (Deadline::now() < next_poll) return;
    pass_on_news(exchange, options);
    if (is_given_up(options)) exchange.abandoned = true;
    next_poll = Deadline::now() + std::chrono::duration<double>(kPoll).count();
  };
  solve_model(highs, to_highs(model), options.start, exchange);
  pass_on_news(exchange, options);
  return exchange.outcome;
}

// HiGHS calls such a model empty, and says no more.
HighsOutcome without_columns(const LinearModel& model) {
  for (int row = 0; row < model.row_count(); ++row) {
    if (model.row_lower[row] > 0 || model.row_upper[row] < 0) return {.is_infeasible = true};
  }
  return {.bound = model.offset};
}

}  // namespace

HighsOutcome run_highs(const LinearModel& model, const HighsOptions& options) {
  if (model.column_count() == 0) return without_columns(model);
  if (options.deadline.has_passed()) return {};
  auto highs = std::make_unique<Highs>();
  configure(*highs, options);
  choose_tactics(*highs, options.tactics);
  if (!model.may_presolve) highs->setOptionValue("presolve", "off");
  // This reaches some phases that interrupts do not, and so ends an abandoned solve sooner.
  highs->setOptionValue("time_limit", options.deadline.seconds_left() + 0.05);
  if (!has_threads()) return run_in_place(*highs, model, options);

  const auto exchange = std::make_shared<Exchange>();
  std::future<void> solve = std::async(
      std::launch::async,
      [exchange, owned = std::move(highs), lp = to_highs(model), start = options.start]() mutable {
        const std::unique_ptr<Highs> solver = std::move(owned);
        solve_model(*solver, std::move(lp), std::move(start), *exchange);
      });

  bool done = false;
  while (!done && !is_given_up(options)) {
    done = solve.wait_for(kPoll) == std::future_status::ready;
    pass_on_news(*exchange, options);
  }
  exchange->abandoned = true;
  while (!done && options.wait_until && !options.wait_until->has_passed()) {
    done = solve.wait_for(kPoll) == std::future_status::ready;
  }
  if (done) {
    solve.get();
  } else {
    keep_until_done(std::move(solve));
  }
  const std::lock_guard lock(exchange->mutex);
  return exchange->outcome;
}

}  // namespace flexlot::mip
