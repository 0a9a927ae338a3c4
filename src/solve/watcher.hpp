#pragma once

#include <atomic>
#include <exception>
#include <future>

#include "model/deadline.hpp"
#include "model/heartbeat.hpp"

namespace flexlot {

/// Runs `work` on a thread of its own, so that this one can call `poll` at a steady pace whatever
/// the work is doing. Without threads, `poll` is called from within the work. It is told whether a
/// report of progress is due. If it throws, `stop` is raised.
template <typename Work, typename Poll>
void watch_over(const Work& work, std::atomic<bool>& stop, const Poll& poll) {
  constexpr std::chrono::milliseconds kPause(10);
  constexpr double kSecondsBetweenReports = 0.1;
  double next_report = 0;
  std::exception_ptr thrown;
  const auto take_turn = [&] {
    if (thrown) return;
    const bool is_due = Deadline::now() >= next_report;
    if (is_due) next_report = Deadline::now() + kSecondsBetweenReports;
    try {
      poll(is_due);
    } catch (...) {
      thrown = std::current_exception();
      stop = true;
    }
  };
  if (has_threads()) {
    std::future<void> running = std::async(std::launch::async, work);
    while (running.wait_for(kPause) != std::future_status::ready) take_turn();
    if (!thrown) running.get();
  } else {
    const Heartbeat heartbeat(take_turn);
    work();
  }
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace flexlot
