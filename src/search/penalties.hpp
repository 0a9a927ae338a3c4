#pragma once

#include <vector>

#include "search/state.hpp"

namespace flexlot::search {

/// What an item pays for being late though it may never be, or for passing its most stock; and what
/// each period pays for an overfull store. A penalty rises while its limit is broken, and all fall
/// while none is, so the search works near the edge of what is valid, where good plans lie.
class Penalties {
 public:
  explicit Penalties(State& state);

  void adjust();

 private:
  struct Penalty {
    int item;
    double value;
  };

  State& state_;
  std::vector<Penalty> penalties_;
  std::vector<double> store_penalties_;
};

}  // namespace flexlot::search
