#include "study_runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "child_processes.hpp"
#include "model/deadline.hpp"
#include "model/text.hpp"
#include "study/perform.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr double kStatusInterval = 0.5;

// A run that takes longer than this is stuck.
double patience_with(const study::RunSpec& spec) {
  return 2 * spec.time_limit.value_or(kUnlimited) + 60;
}

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  const double minutes = std::round(seconds / 60);
  if (minutes < 60) return fmt::format("{:.0f} min", minutes);
  if (minutes >= 48 * 60) return fmt::format("{:.1f} days", minutes / (24 * 60));
  return fmt::format("{:.0f} h {:.0f} min", std::floor(minutes / 60), std::fmod(minutes, 60));
}

std::string outcome_text(const study::RunRecord& record) {
  const study::RunSpec& spec = record.spec;
  return printable(fmt::format(
      "{} {} seed {}: {} in {:.1f} s", spec.subject.name, spec.method, spec.seed,
      record.cost ? "cost " + number_text(*record.cost) : record.status, record.seconds));
}

}  // namespace

StudyRunner::StudyRunner(const study::StudyFolder& folder, const std::vector<study::Task>& tasks,
                         int jobs, bool retry_failed)
    : folder_(folder), jobs_(jobs), total_(tasks.size()) {
  for (const study::Task& task : tasks) {
    const std::optional<study::RunRecord> record = folder.record_of(task.spec);
    if (record && !(retry_failed && record->has_failed())) {
      count(*record);
    } else {
      open_.push_back(&task);
    }
  }
  undone_ = open_.size();
  estimate();
}

void StudyRunner::count(const study::RunRecord& record) {
  pace_.learn(record);
  if (record.has_failed()) ++failed_;
}

void StudyRunner::estimate() {
  seconds_to_do_ = 0;
  for (const study::Task* task : open_) {
    if (task != nullptr) seconds_to_do_ += pace_.expected_seconds(task->spec);
  }
}

std::string StudyRunner::status(double seconds_under_way) const {
  std::string text = fmt::format("{} of {} runs done", total_ - undone_, total_);
  if (failed_ > 0) text += fmt::format(", {} of them failed", failed_);
  if (undone_ == 0) return text;
  const auto jobs = static_cast<double>(std::min(jobs_, undone_));
  const double left = std::max(seconds_to_do_ - seconds_under_way, 0.0) / jobs;
  return text + fmt::format(", about {} left", duration_text(left));
}

void StudyRunner::run() {
  ChildProcesses children;
  std::size_t next = 0;
  Deadline next_status(0);
  const auto start = [&](std::size_t job) {
    const study::Task& task = *open_[job];
    children.start(job, patience_with(task.spec), [&] { study::perform(task, folder_); });
  };
  while (undone_ > 0 && !was_interrupted()) {
    for (; next < open_.size() && children.size() < jobs_; ++next) start(next);
    if (next_status.has_passed()) {
      show_progress(status(children.seconds_so_far()));
      next_status = Deadline(kStatusInterval);
    }
    const std::optional<ChildProcesses::Ending> ending = children.poll();
    if (!ending || was_interrupted()) continue;
    if (ending->was_suspended) {
      warn(fmt::format("run {} was suspended, and begins again.", open_[ending->job]->spec.id()));
      start(ending->job);
      continue;
    }

    const study::RunSpec& spec = std::exchange(open_[ending->job], nullptr)->spec;
    if (ending->mishap) {
      folder_.save({spec, std::string(study::kFailed), {}, {}, ending->seconds, *ending->mishap});
    }
    const study::RunRecord record = folder_.record_of(spec).value();
    --undone_;
    count(record);
    estimate();
    show_step(fmt::format("{}; {}", outcome_text(record), status(children.seconds_so_far())));
    if (record.has_failed()) warn(fmt::format("run {} failed: {}", spec.id(), record.reason));
  }
  erase_progress();
}

}  // namespace flexlot::app
