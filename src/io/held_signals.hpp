#pragma once

#include <pthread.h>

#include <csignal>

namespace flexlot {

/// Makes signals wait, on this thread, until a step that must not be cut short is over. None is
/// lost, and none is handled here.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &former_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &former_, nullptr); }

 private:
  sigset_t former_{};
};

}  // namespace flexlot
