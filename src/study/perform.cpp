#include "study/perform.hpp"

#include "io/naming.hpp"
#include "model/deadline.hpp"

namespace flexlot::study {
namespace {

RunRecord solve_and_save_plan(const Task& task, const StudyFolder& folder) {
  const RunSpec& spec = task.spec;
  const Instance instance = read_instance(task.file, task.read);
  if (describe(instance, task.file, task.read) != spec.subject) {
    throw InputError(with_name(task.file, "the file has changed since the study began."));
  }
  const Plan plan = solve(instance, {.method = method_named(spec.method),
                                     .time_limit = spec.time_limit,
                                     .work_limit = spec.work_limit,
                                     .threads = spec.threads,
                                     .seed = spec.seed});
  folder.save(spec, instance, plan);
  return {spec,
          std::string(to_string(plan.status)),
          plan.is_valid() ? std::optional(plan.cost()) : std::nullopt,
          plan.lower_bound,
          plan.seconds,
          plan.reason};
}

}  // namespace

void perform(const Task& task, const StudyFolder& folder) {
  const double started = Deadline::now();
  RunRecord record{task.spec, std::string(kFailed)};
  try {
    record = solve_and_save_plan(task, folder);
  } catch (const std::exception& error) {
    record.seconds = Deadline::now() - started;
    record.reason = error.what();
  }
  folder.save(record);
}

}  // namespace flexlot::study
