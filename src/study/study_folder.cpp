#include "study/study_folder.hpp"

#include <fmt/format.h>

#include <map>

#include "flexlot/io.hpp"
#include "io/file.hpp"
#include "io/naming.hpp"
#include "io/text_file.hpp"
#include "model/text.hpp"
#include "study/study_json.hpp"

namespace flexlot::study {
namespace {

namespace fs = std::filesystem;

bool is_there(const fs::path& path) {
  std::error_code absent;
  return fs::exists(path, absent);
}

// Runs that may be compared: a name means one instance, and a run has one set of limits.
class RunSet {
 public:
  void add(const RunSpec& spec) {
    const Subject& subject = subjects_.emplace(spec.subject.name, spec.subject).first->second;
    if (subject != spec.subject) {
      throw InputError(
          fmt::format("the study has instance {} with other data: its file or an instance option "
                      "has changed. Change it back, or keep the new study in a folder of its own.",
                      quote(subject.name)));
    }
    const auto [place, is_new] = places_.emplace(spec.id(), runs_.size());
    if (is_new) runs_.push_back(spec);
    if (runs_[place->second] == spec) return;
    throw InputError(
        fmt::format("the study has run {} with {}, not {}. Give the same options, or keep the new "
                    "study in a folder of its own.",
                    quote(spec.id()), limits_of(runs_[place->second]), limits_of(spec)));
  }

  const std::vector<RunSpec>& runs() const { return runs_; }

 private:
  static std::string limits_of(const RunSpec& spec) {
    const auto text = [](std::optional<double> limit) {
      return limit ? number_text(*limit) : "none";
    };
    return fmt::format("(time limit {}, work limit {}, threads {})", text(spec.time_limit),
                       text(spec.work_limit), spec.threads);
  }

  std::vector<RunSpec> runs_;
  std::map<std::string, std::size_t> places_;
  std::map<std::string, Subject> subjects_;
};

RunRecord read_record(const fs::path& file) {
  return naming(file, [&] {
    try {
      return parse_run_record(read_text(file, {}));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} Or delete the file, to do its run again.", error.what()));
    }
  });
}

}  // namespace

std::vector<RunSpec> StudyFolder::runs() const {
  return naming(list_file(), [&] {
    if (is_there(list_file())) return parse_run_list(read_text(list_file(), {}));
    throw InputError("there is no such file. Give a folder that flexlot bench run has written.");
  });
}

std::vector<RunSpec> StudyFolder::with_runs(const std::vector<RunSpec>& runs) const {
  const std::vector<RunSpec> old = is_there(list_file()) ? this->runs() : std::vector<RunSpec>();
  RunSet all;
  naming(path_, [&] {
    for (const RunSpec& spec : old) all.add(spec);
    for (const RunSpec& spec : runs) all.add(spec);
  });
  return all.runs();
}

void StudyFolder::add_runs(const std::vector<RunSpec>& runs) const {
  const std::string list = to_json(with_runs(runs));
  for (const fs::path& folder : {path_, path_ / "runs", path_ / "plans"}) make_folder(folder);
  write_text(list_file(), list);
}

std::optional<RunRecord> StudyFolder::record_of(const RunSpec& spec) const {
  const fs::path file = path_ / "runs" / (spec.id() + ".json");
  if (!is_there(file)) return std::nullopt;
  RunRecord record = read_record(file);
  naming(file, [&] {
    RunSet pair;
    pair.add(record.spec);
    pair.add(spec);
  });
  return record;
}

void StudyFolder::save(const RunRecord& record) const {
  write_text(path_ / "runs" / (record.spec.id() + ".json"), to_json(record));
}

void StudyFolder::save(const RunSpec& spec, const Instance& instance, const Plan& plan) const {
  write_plan(path_ / "plans" / (spec.id() + ".json"), instance, plan);
}

std::vector<RunRecord> StudyFolder::records() const {
  std::vector<RunRecord> records;
  if (!is_there(path_ / "runs")) return records;
  for (const fs::path& file : files_in(path_ / "runs")) {
    if (extension_of(file) == ".json") records.push_back(read_record(file));
  }
  return records;
}

Results read_results(const std::vector<fs::path>& folders) {
  RunSet wanted;
  std::map<std::string, RunRecord> ended;
  for (const fs::path& path : folders) {
    const StudyFolder folder(path);
    std::vector<RunSpec> runs = folder.runs();
    for (const RunRecord& record : folder.records()) {
      runs.push_back(record.spec);
      RunRecord& kept = ended.emplace(record.spec.id(), record).first->second;
      if (kept.has_failed()) kept = record;
    }
    naming(path, [&] {
      for (const RunSpec& spec : runs) wanted.add(spec);
    });
  }
  Results results;
  for (const RunSpec& spec : wanted.runs()) {
    if (const auto found = ended.find(spec.id()); found != ended.end()) {
      results.records.push_back(std::move(found->second));
    } else {
      results.missing.push_back(spec);
    }
  }
  return results;
}

}  // namespace flexlot::study
