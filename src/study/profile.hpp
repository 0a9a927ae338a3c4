// Performance profiles: E. D. Dolan and J. J. Moré, "Benchmarking optimization software with
// performance profiles", Mathematical Programming 91, 2002.
//
// A run's ratio is its cost, or time, over the least in its contest. A method's profile gives, for
// each factor, the share of contests in which its ratio is at most that. A run without a plan is
// within no factor, in time as in cost: giving up quickly is not being fast.
#pragma once

#include <cstdint>
#include <vector>

#include "study/comparison.hpp"

namespace flexlot::study {

enum class Measure : std::uint8_t { kCost, kTime };

struct Profile {
  /// The finite ratios, rising.
  std::vector<double> ratios;
  std::size_t contests = 0;

  /// From 0 to 1.
  double share_within(double factor) const;
};

/// For each method.
std::vector<Profile> profiles_of(const std::vector<Contest>& contests, Measure measure);

}  // namespace flexlot::study
