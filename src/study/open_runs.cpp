#include "study/open_runs.hpp"

#include <fmt/format.h>

#include "io/object_writer.hpp"

namespace flexlot::study {
namespace {

std::vector<std::string> options_for(const Task& task) {
  const RunSpec& spec = task.spec;
  std::vector<std::string> options;
  const auto add = [&](std::string_view name, const auto& value) {
    options.push_back(json_text(fmt::format("--{}={}", name, value)));
  };
  add("methods", spec.method);
  add("seeds", spec.seed);
  add("threads", spec.threads);
  if (spec.time_limit) add("time-limit", *spec.time_limit);
  if (spec.work_limit) add("work-limit", *spec.work_limit);
  if (task.read.parallel_capacity) add("parallel-capacity", *task.read.parallel_capacity);
  if (task.read.budget) add("budget", *task.read.budget);
  if (task.read.backlog_cost) add("backlog-cost", *task.read.backlog_cost);
  if (task.read.period_length) add("period-length", name_of(*task.read.period_length));
  return options;
}

}  // namespace

std::string open_runs_json(const std::vector<const Task*>& open, std::size_t done,
                           std::size_t failed) {
  ObjectWriter out("flexlot-open-runs/1");
  out.field("done", std::to_string(done));
  out.field("failed", std::to_string(failed));
  out.list("runs", open, [](const Task* task) {
    return fmt::format(
        R"("id": {}, "file": {}, "fingerprint": "{}", "threads": {}, "options": [{}])",
        json_text(task->spec.id()), json_text(task->file.string()), task->spec.subject.fingerprint,
        task->spec.threads, fmt::join(options_for(*task), ", "));
  });
  return std::move(out).finish();
}

}  // namespace flexlot::study
