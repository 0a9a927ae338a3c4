// A page opened from disk has no threads, so no second thread can watch a run. All long work asks
// its Deadline often, and that is when the watchers get their turn.
#pragma once

#include <functional>

namespace flexlot {

/// Whether this thread may start others.
bool has_threads();

/// While it lives, this thread works as if there were no others.
class WithoutThreads {
 public:
  WithoutThreads();
  ~WithoutThreads();
  WithoutThreads(const WithoutThreads&) = delete;
  WithoutThreads& operator=(const WithoutThreads&) = delete;

 private:
  bool had_threads_;
};

/// While it lives, `poll` is called about every 10 ms, from within this thread's work. It must not
/// throw.
class Heartbeat {
 public:
  explicit Heartbeat(std::function<void()> poll);
  ~Heartbeat();
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;

  /// Polls all that live on this thread, the innermost first, if that is due.
  static void beat(double now);

 private:
  std::function<void()> poll_;
  Heartbeat* outer_;
};

}  // namespace flexlot
