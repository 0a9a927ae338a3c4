#pragma once

#include <algorithm>

#include "model/deadline.hpp"

namespace flexlot {

/// Spaces out an errand, such as handing out a plan, so that it takes little of a search's time
/// however large the plant.
class Pacer {
 public:
  template <typename Errand>
  void if_due(const Errand& errand) {
    const double begun = Deadline::now();
    if (begun < next_) return;
    errand();
    const double ended = Deadline::now();
    next_ = ended + std::max(kLeastPause, (ended - begun) / kMostShare);
  }

 private:
  static constexpr double kLeastPause = 0.1;
  static constexpr double kMostShare = 0.03;

  double next_ = 0;
};

}  // namespace flexlot
