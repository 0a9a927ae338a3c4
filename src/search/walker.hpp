#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "search/attempt.hpp"
#include "search/move_mix.hpp"
#include "search/tuning.hpp"

namespace flexlot::search {

/// Walks from state to state by small moves among the open links, under the Metropolis rule.
///
/// It counts its own work, in ticks of roughly equal time, so that a run can be repeated exactly.
class Walker {
 public:
  Walker(State& state, const Tuning& tuning, Random random);

  /// Spends about `work` on moves that begin on one of the open links in `focus`.
  void walk(std::span<const int> focus, double work, double temperature);

  std::int64_t work() const { return work_; }
  /// Moves whose cost change was worked out. Draws that would change nothing do not count.
  std::int64_t moves() const { return moves_; }

 private:
  static constexpr int kAllowances = 1024;

  void burst(Attempt& attempt, int kind);
  void commit(const Draft& draft, Random& random);

  State& state_;
  double trim_chance_;
  Random random_;
  MoveMix mix_;
  // Exponentially distributed and shuffled, with room to read a sweep's worth from any start.
  std::array<float, kAllowances + kBlockPeriods> allowances_{};
  std::int64_t work_ = 0;
  std::int64_t next_adaptation_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace flexlot::search
