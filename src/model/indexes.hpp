#pragma once

#include <numeric>
#include <vector>

namespace flexlot {

/// 0 to `count` - 1.
inline std::vector<int> all_indexes(int count) {
  std::vector<int> indexes(count);
  std::iota(indexes.begin(), indexes.end(), 0);
  return indexes;
}

}  // namespace flexlot
