#pragma once

#include <vector>

#include "search/state.hpp"

namespace flexlot::search {

/// What each never-late item pays for being late. A penalty rises while its item is late, and all
/// fall while none is, so the search works near the edge of what is valid, where good plans lie.
class LatePenalties {
 public:
  explicit LatePenalties(State& state);

  void adjust();

 private:
  struct Penalty {
    int item;
    double value;
  };

  State& state_;
  std::vector<Penalty> penalties_;
};

}  // namespace flexlot::search
