#pragma once

#include <vector>

#include "study/pace.hpp"
#include "study/run_list.hpp"
#include "study/study_folder.hpp"

namespace flexlot::app {

/// Does the tasks that the folder has no record of, several at a time, and shows the progress.
class StudyRunner {
 public:
  StudyRunner(const study::StudyFolder& folder, const std::vector<study::Task>& tasks, int jobs,
              bool retry_failed);

  /// Until all are done, or until Ctrl-C. A run that is cut short leaves no record.
  void run();

  /// Before run().
  const std::vector<const study::Task*>& open_tasks() const { return open_; }
  std::size_t total() const { return total_; }
  std::size_t undone() const { return undone_; }
  std::size_t failed() const { return failed_; }
  /// Such as "12 of 40 runs done, about 1 h 20 min left".
  std::string status(double seconds_under_way = 0) const;

 private:
  void count(const study::RunRecord& record);
  void estimate();

  const study::StudyFolder& folder_;
  std::size_t jobs_;
  std::size_t total_;
  std::size_t undone_ = 0;
  std::size_t failed_ = 0;
  std::vector<const study::Task*> open_;  // null once done
  study::Pace pace_;
  double seconds_to_do_ = 0;
};

}  // namespace flexlot::app
