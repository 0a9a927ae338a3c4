#pragma once

#include "model/heartbeat.hpp"

namespace flexlot {

/// How many cores this process may use, given its affinity and its container's quota.
int usable_cores();

/// From an option in which 0 means all cores.
inline int thread_count(int threads) {
  if (!has_threads()) return 1;
  return threads > 0 ? threads : usable_cores();
}

}  // namespace flexlot
