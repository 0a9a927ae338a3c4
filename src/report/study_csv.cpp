#include "report/study_csv.hpp"

#include "io/csv_writer.hpp"
#include "study/means.hpp"

namespace flexlot {
namespace {

using std::to_string;

std::string run_row(const study::RunRecord& run, std::optional<double> seconds) {
  const study::RunSpec& spec = run.spec;
  const study::Subject& subject = spec.subject;
  return csv_row({csv_text(subject.name), to_string(subject.items), to_string(subject.machines),
                  to_string(subject.periods), csv_number(subject.capacity), csv_text(spec.method),
                  to_string(spec.seed), csv_number(spec.time_limit), csv_number(spec.work_limit),
                  to_string(spec.threads), csv_text(run.status), csv_number(run.cost),
                  csv_number(run.lower_bound), csv_number(seconds), csv_text(run.reason)});
}

}  // namespace

std::string tables_csv(const study::Comparison& comparison) {
  std::string text = csv_row({"items", "machines", "periods", "capacity", "method", "runs", "plans",
                              "failed", "cost", "cost_percent", "gap_percent", "seconds"});
  for (const std::vector<study::Contest>& contests : study::by_class(comparison.contests)) {
    const study::Subject& subject = contests.front().front().spec.subject;
    const std::vector<study::Means> methods = study::means_of(contests);
    for (std::size_t m = 0; m < methods.size(); ++m) {
      const study::Means& means = methods[m];
      text += csv_row({to_string(subject.items), to_string(subject.machines),
                       to_string(subject.periods), csv_number(subject.capacity),
                       csv_text(comparison.methods[m]), to_string(means.runs),
                       to_string(means.cost.count()), to_string(means.failed),
                       csv_number(means.cost.value()), csv_number(means.cost_percent.value()),
                       csv_number(means.gap_percent.value()), csv_number(means.seconds.value())});
    }
  }
  return text;
}

std::string runs_csv(const study::Results& results) {
  std::string text = csv_row({"instance", "items", "machines", "periods", "capacity", "method",
                              "seed", "time_limit", "work_limit", "threads", "status", "cost",
                              "lower_bound", "seconds", "reason"});
  for (const study::RunRecord& run : results.records) text += run_row(run, run.seconds);
  for (const study::RunSpec& spec : results.missing) text += run_row({spec, "missing"}, {});
  return text;
}

}  // namespace flexlot
