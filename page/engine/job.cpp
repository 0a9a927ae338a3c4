#include "job.hpp"

#include <algorithm>
#include <utility>

#include "report/figures.hpp"

namespace flexlot::page {

Job::Job(Instance instance, JobOptions options)
    : instance_(std::move(instance)), options_(std::move(options)) {}

std::vector<Task> Job::round_of(Task model, double share, int count) {
  model.seconds = share * std::max(options_.seconds - seconds_so_far(), 0.0);
  std::vector<Task> tasks(count, model);
  for (int k = 0; k < count; ++k) {
    tasks[k].portion = {k, count};
    tasks[k].seed = 1 + static_cast<std::uint64_t>(k + rounds_ * options_.workers);
  }
  ++rounds_;
  return tasks;
}

std::string proof_text(const Plan& plan) {
  if (plan.status == Status::kOptimal) return "proven optimal";
  if (!plan.gap()) return "with nothing proven about cheaper plans";
  return "proven within " + gap_percent(*plan.gap()) + " of the best";
}

}  // namespace flexlot::page
