#pragma once

#include <algorithm>
#include <optional>

#include "model/deadline.hpp"

namespace flexlot {

/// What a step may use up: time, and work if that is limited.
struct Allowance {
  Deadline deadline;
  std::optional<double> work;

  /// This share of the time that is left, and of the work.
  Allowance share(double fraction) const {
    return {deadline.share(fraction), work ? std::optional(*work * fraction) : std::nullopt};
  }

  /// In seconds, or in work if that ends sooner.
  double length() const { return std::min(deadline.seconds_left(), work.value_or(kUnlimited)); }

  /// This much work if that is limited, and else this many seconds.
  Allowance at_most(double length) const {
    return work ? Allowance{deadline, std::min(*work, length)} : Allowance{deadline.within(length)};
  }

  /// What is left once that share has been used.
  Allowance rest(double fraction) const { return {deadline, share(1 - fraction).work}; }
};

}  // namespace flexlot
