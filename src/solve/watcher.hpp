#pragma once

#include <atomic>
#include <future>

#include "model/deadline.hpp"

namespace flexlot {

/// Runs `work` on a thread of its own, so that this one can call `poll` at a steady pace whatever
/// the work is doing. `poll` is told whether a report of progress is due. If it throws, `stop` is
/// raised.
template <typename Work, typename Poll>
void watch_over(const Work& work, std::atomic<bool>& stop, const Poll& poll) {
  constexpr std::chrono::milliseconds kPause(10);
  constexpr double kSecondsBetweenReports = 0.1;
  std::future<void> running = std::async(std::launch::async, work);
  try {
    for (double next_report = 0; running.wait_for(kPause) != std::future_status::ready;) {
      const bool is_due = Deadline::now() >= next_report;
      if (is_due) next_report = Deadline::now() + kSecondsBetweenReports;
      poll(is_due);
    }
  } catch (...) {
    stop = true;  // or the future's destructor would wait out the time limit
    throw;
  }
  running.get();
}

}  // namespace flexlot
