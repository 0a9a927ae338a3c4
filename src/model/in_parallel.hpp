#pragma once

#include <future>
#include <vector>

namespace flexlot {

/// Calls `task(k)` for each k below `count`, each on a thread of its own. The first is the
/// caller's.
template <typename Task>
void in_parallel(int count, const Task& task) {
  std::vector<std::future<void>> others;
  for (int k = 1; k < count; ++k) others.push_back(std::async(std::launch::async, task, k));
  if (count > 0) task(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace flexlot
