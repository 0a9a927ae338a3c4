#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "flexlot/plan.hpp"
#include "search/late_penalties.hpp"
#include "search/relinker.hpp"

namespace flexlot::search {

/// A valid schedule, and its cost in the search's money.
struct Found {
  double cost = 0;
  std::vector<ScheduledLot> lots;
};

/// One thread's search: it cools, shares its work between small moves and link trials, and keeps
/// the best valid schedule that it meets. It knows no clock; the caller says how far along it is.
class Annealer {
 public:
  /// Begins from `start`, a valid plan, or from a first plan of its own if that is null.
  Annealer(const ScaledPlant& plant, const Kernel& kernel, const std::vector<Lot>* start,
           Random random);

  /// Works for about a millisecond. `progress` runs from 0 to 1 over one cooling, and may then
  /// begin again.
  void step(double progress);

  /// Records the present schedule if it is the best. step() does so only when that is cheap.
  void record();

  /// Goes on from another thread's schedule.
  void adopt(const Found& found);

  const std::optional<Found>& best() const { return best_; }
  const State& state() const { return state_; }
  std::int64_t work() const { return walker_.work() + (relinker_ ? relinker_->work() : 0); }
  std::int64_t moves() const { return walker_.moves() + (relinker_ ? relinker_->moves() : 0); }

 private:
  static Tuning begin(State& state, const std::vector<Lot>* start);
  double temperature(double progress) const;
  void record_if_cheap();

  State state_;
  LatePenalties late_penalties_;
  Tuning tuning_;
  Walker walker_;
  std::optional<Relinker> relinker_;
  std::optional<Found> best_;
  bool links_are_fixed_ = false;
  double relinking_quota_ = 0;
  std::int64_t next_record_ = 0;
  std::int64_t next_penalty_change_ = 0;
};

}  // namespace flexlot::search
