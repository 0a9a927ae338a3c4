// One run, as the desk sees it: rounds of tasks, and the best that their news adds up to.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/deadline.hpp"
#include "task.hpp"

namespace flexlot::page {

struct JobOptions {
  double seconds = 0;
  int workers = 1;
  /// For a solve.
  std::optional<std::vector<Lot>> start;
  /// For a hedge.
  Draws draws;
};

struct CurvePoint {
  double budget = 0;
  std::optional<double> cost;
  std::optional<double> bound;
};

/// A job so far.
struct Standing {
  std::string stage;
  Progress progress;
  /// Of a frontier.
  std::vector<CurvePoint> curve;
  /// The round's other tasks can add nothing.
  bool is_settled = false;
};

/// Its answer, in brief.
struct Answer {
  /// The plan to act on. For a hedge it has the links, the expected costs and the bound, and no
  /// lots.
  Plan plan;
  std::string headline;
};

class Job {
 public:
  /// The instance must be valid.
  Job(Instance instance, JobOptions options);
  virtual ~Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  const Instance& instance() const { return instance_; }
  const JobOptions& options() const { return options_; }

  /// A task for each worker that is wanted, or none when the job is done.
  virtual std::vector<Task> next_round() = 0;
  /// From the task at this place in the current round.
  virtual void take(int task, News news) = 0;
  virtual Standing standing() const = 0;

  /// Ends the job, in whichever round. If no worker has told of a plan, it makes a first one.
  virtual Answer conclude() = 0;
  /// After that: the report or the workbook, by the extension.
  virtual void write(const std::filesystem::path& path) const = 0;

 protected:
  /// Like `model`, for this share of the time that is left, each with its own random choices.
  std::vector<Task> round_of(Task model, double share, int count);
  /// How many have been handed out.
  int rounds() const { return rounds_; }
  double seconds_so_far() const { return Deadline::now() - started_; }

 private:
  Instance instance_;
  JobOptions options_;
  double started_ = Deadline::now();
  int rounds_ = 0;
};

std::unique_ptr<Job> solve_job(Instance instance, JobOptions options);
std::unique_ptr<Job> frontier_job(Instance instance, JobOptions options);
/// Throws InputError as hedge() does.
std::unique_ptr<Job> hedge_job(Instance instance, JobOptions options);

/// "proven optimal", or how near that.
std::string proof_text(const Plan& plan);

}  // namespace flexlot::page
