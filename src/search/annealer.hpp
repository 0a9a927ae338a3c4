#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "search/penalties.hpp"
#include "search/records.hpp"
#include "search/relinker.hpp"

namespace flexlot::search {

/// One thread's search: it cools, shares its work between small moves and link trials, and keeps
/// the best valid schedule that it meets. It knows no clock; the caller says how far along it is.
class Annealer : public Records<ScheduledLot> {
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

  /// Of the present schedule, valid or not.
  std::vector<ScheduledLot> lots() const;
  const State& state() const { return state_; }
  std::int64_t work() const { return walker_.work() + (relinker_ ? relinker_->work() : 0); }
  std::int64_t moves() const { return walker_.moves() + (relinker_ ? relinker_->moves() : 0); }

 private:
  enum class Phase { kMelting, kRelinking, kLinksFixed };

  void advance_phase(double progress);
  double temperature(double progress) const;
  void record_if_cheap();

  State state_;
  Penalties penalties_;
  Tuning tuning_;
  Walker walker_;
  std::optional<Relinker> relinker_;
  Phase phase_ = Phase::kMelting;
  double heat_ = 1;
  double relinking_quota_ = 0;
  std::int64_t next_record_ = 0;
  std::int64_t next_penalty_change_ = 0;
};

}  // namespace flexlot::search
