// Fix and optimize: HiGHS decides a few dozen setups anew, while the others stay and all quantities
// are free. It finds rearrangements that take many lots at once, which the search does not.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "mip/setup_guide.hpp"
#include "model/allowance.hpp"
#include "model/random.hpp"
#include "solve/incumbent.hpp"

namespace flexlot {

/// It learns how many setups can be decided in time, so one should serve a whole run.
class Replanner {
 public:
  /// The instance must outlive it. The first call solves a relaxation, which may overrun its
  /// allowance, but takes only a share of the time until `end`.
  Replanner(const Instance& instance, Random random, const Deadline& end);

  /// Whether the plant is small enough that a round has time to branch.
  static bool suits(const Instance& instance);

  /// Keeps the plan's links. Returns early, with true, if the plan is the best that they allow.
  bool improve(Incumbent& incumbent, const Allowance& allowance);

 private:
  const Instance& instance_;
  Random random_;
  Deadline relaxed_by_;
  /// The links for which the guide was sought.
  std::optional<std::vector<int>> relaxed_links_;
  std::optional<mip::SetupGuide> guide_;
  /// For windows, and for the setups that the guide disputes.
  std::array<double, 2> free_setups_;
};

}  // namespace flexlot
