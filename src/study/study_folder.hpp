// Where a study is kept: study.json lists the runs that are wanted, runs/ has a record of each one
// that ended, and plans/ their plans. Every file is written whole or not at all, and no two runs
// share one. So a study survives a kill, and shards need no lock to share a folder.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "study/run_record.hpp"

namespace flexlot::study {

/// All methods throw InputError, naming the file.
class StudyFolder {
 public:
  explicit StudyFolder(std::filesystem::path path) : path_(std::move(path)) {}

  /// The study's runs with these added. Refuses one that the study has with other settings.
  std::vector<RunSpec> with_runs(const std::vector<RunSpec>& runs) const;
  /// Makes the folder if need be, and adds the runs to its list.
  void add_runs(const std::vector<RunSpec>& runs) const;

  std::optional<RunRecord> record_of(const RunSpec& spec) const;
  void save(const RunRecord& record) const;
  void save(const RunSpec& spec, const Instance& instance, const Plan& plan) const;

  std::vector<RunSpec> runs() const;
  std::vector<RunRecord> records() const;

 private:
  std::filesystem::path list_file() const { return path_ / "study.json"; }

  std::filesystem::path path_;
};

/// What one or more folders hold together.
struct Results {
  /// One for each run that has ended, in the order of the studies' lists.
  std::vector<RunRecord> records;
  std::vector<RunSpec> missing;
};

Results read_results(const std::vector<std::filesystem::path>& folders);

}  // namespace flexlot::study
