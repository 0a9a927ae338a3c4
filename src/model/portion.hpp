#pragma once

#include <cstddef>

namespace flexlot {

/// One of several that deal a list of work out among them, in turn.
struct Portion {
  int index = 0;
  int count = 1;

  bool has(std::size_t position) const { return static_cast<int>(position % count) == index; }
};

}  // namespace flexlot
