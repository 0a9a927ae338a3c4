// Runs functions in processes of their own. One that crashes or runs out of memory takes no other
// with it, and a HiGHS solve that outstays its time ends with its process instead of slowing the
// next. The caller must have no other thread.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace flexlot::app {

class ChildProcesses {
 public:
  struct Ending {
    std::size_t job;
    double seconds;
    /// What went wrong, if the function did not return.
    std::optional<std::string> mishap;
    /// A child that was suspended gives up, because the clocks that it is timed by have run on.
    bool was_suspended = false;
  };

  ChildProcesses() = default;
  ChildProcesses(const ChildProcesses&) = delete;
  ChildProcesses& operator=(const ChildProcesses&) = delete;
  /// Ends those that still run, but not in the middle of writing a file.
  ~ChildProcesses();

  std::size_t size() const { return children_.size(); }
  /// How long those that still run have taken, together.
  double seconds_so_far() const;

  /// The child is killed after `most_seconds`.
  void start(std::size_t job, double most_seconds, const std::function<void()>& function);
  /// A child that has ended, after a short wait at most.
  std::optional<Ending> poll();

 private:
  struct Child {
    pid_t id;
    std::size_t job;
    double most_seconds;
    double last_seen;
    double seconds = 0;
  };

  std::vector<Child> children_;
};

}  // namespace flexlot::app
