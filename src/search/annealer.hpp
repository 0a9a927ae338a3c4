#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/deadline.hpp"
#include "search/penalties.hpp"
#include "search/relinker.hpp"

namespace flexlot::search {

/// A valid schedule and its cost in the search's money; or, at an infinite cost, none.
struct Found {
  double cost = kUnlimited;
  std::vector<ScheduledLot> lots;

  bool exists() const { return cost < kUnlimited; }
};

/// One thread's search: it cools, shares its work between small moves and link trials, and keeps
/// the best valid schedule that it meets. It knows no clock; the caller says how far along it is.
class Annealer {
 public:
  Annealer(const ScaledPlant& plant, const Kernel& kernel, const Tuning& tuning,
           std::span<const ScheduledLot> start, Random random);

  /// Works for about a millisecond. `progress` runs from 0 to 1 over one cooling.
  void step(double progress);

  /// Records the present schedule if it is the best. step() does so only when that is cheap.
  void record();

  /// Begins a new cooling from these lots, `heat` times as hot as usual.
  void restart(std::span<const ScheduledLot> lots, double heat);
  /// Goes on with this cooling from another thread's better schedule.
  void adopt(const Found& found);

  const Found& best() const { return earlier_.cost < recent_.cost ? earlier_ : recent_; }
  /// The best of this cooling alone.
  const Found& recent_best() const { return recent_; }

  const State& state() const { return state_; }
  std::int64_t work() const { return walker_.work() + (relinker_ ? relinker_->work() : 0); }
  std::int64_t moves() const { return walker_.moves() + (relinker_ ? relinker_->moves() : 0); }

 private:
  enum class Phase { kMelting, kRelinking, kLinksFixed };

  void set_recent_aside();
  void advance_phase(double progress);
  double temperature(double progress) const;
  void record_if_cheap();

  State state_;
  Penalties penalties_;
  Tuning tuning_;
  Walker walker_;
  std::optional<Relinker> relinker_;
  Found recent_;
  Found earlier_;
  Phase phase_ = Phase::kMelting;
  double heat_ = 1;
  double relinking_quota_ = 0;
  std::int64_t next_record_ = 0;
  std::int64_t next_penalty_change_ = 0;
};

}  // namespace flexlot::search
