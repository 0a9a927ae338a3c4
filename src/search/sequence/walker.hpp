#pragma once

#include <span>
#include <vector>

#include "search/move_mix.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {

/// Draws moves, and keeps each that passes Metropolis's test. The test's threshold is drawn first,
/// so that finding the quantities can stop as soon as they are known to cost more.
class Walker {
 public:
  Walker(Schedule& schedule, Random& random);

  /// In a trial, the moves can still be undone.
  void walk(const Focus& focus, double work, double temperature, bool is_trial);

  Proposal& proposal() { return proposal_; }
  std::int64_t work() const { return work_ + schedule_.work(); }
  std::int64_t moves() const { return moves_; }
  /// The moves that were kept though they cost more.
  std::int64_t climbs() const { return climbs_; }

 private:
  bool try_move(const MoveKind& kind, double limit);

  Schedule& schedule_;
  Random& random_;
  Proposal proposal_;
  std::vector<MoveKind> kinds_;
  MoveMix mix_;
  std::int64_t work_ = 0;
  std::int64_t moves_ = 0;
  std::int64_t climbs_ = 0;
  std::int64_t next_adaptation_ = 0;
};

}  // namespace flexlot::search::sequence
