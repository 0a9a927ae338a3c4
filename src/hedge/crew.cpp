#include "hedge/crew.hpp"

#include "solve/cores.hpp"
#include "solve/watcher.hpp"

namespace flexlot::hedging {

Crew::Crew(const HedgeOptions& options)
    : options_(options), threads_(thread_count(options.threads)) {}

void Crew::run(double seconds, const std::function<void(const Allowance&)>& work) {
  const auto poll = [&](bool is_report_due) {
    if (!stop_ && options_.should_stop && options_.should_stop()) stop_ = true;
    if (!is_report_due || !options_.on_progress) return;
    std::unique_lock lock(mutex_);
    progress_.seconds = Deadline::now() - started_;
    const auto [stage, progress] = std::pair(stage_, progress_);
    lock.unlock();
    options_.on_progress(stage, progress);
  };
  watch_over([&] { work({Deadline(seconds, &stop_), options_.work_limit}); }, stop_, poll);
  for (const std::string& warning : warnings_) {
    if (options_.on_warning) options_.on_warning(warning);
  }
}

void Crew::begin(std::string_view stage) {
  const std::lock_guard lock(mutex_);
  stage_ = stage;
}

void Crew::note_cost(std::optional<double> cost) {
  const std::lock_guard lock(mutex_);
  progress_.cost = cost;
}

void Crew::note_bound(std::optional<double> bound) {
  const std::lock_guard lock(mutex_);
  progress_.lower_bound = bound;
}

void Crew::note_moves(std::int64_t moves) {
  const std::lock_guard lock(mutex_);
  progress_.moves += moves;
}

void Crew::warn(const std::string& warning) {
  const std::lock_guard lock(mutex_);
  warnings_.insert(warning);
}

}  // namespace flexlot::hedging
