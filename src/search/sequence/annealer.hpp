#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/records.hpp"
#include "search/sequence/link_trials.hpp"
#include "search/sequence/translate.hpp"

namespace flexlot::search::sequence {

/// One thread's search: it cools, shares its work between moves and link trials, and keeps the best
/// valid plan that it meets. It knows no clock; the caller says how far along it is.
class Annealer : public Records<Lot> {
 public:
  Annealer(const Plant& plant, std::span<const Lot> start, Random random);

  /// Works for about a millisecond. `progress` runs from 0 to 1 over one cooling.
  void step(double progress);
  /// Rounds what is still to be rounded, and records the schedule if it is the best.
  void record();

  /// Begins a new cooling from these lots, `heat` times as hot as usual.
  void restart(std::span<const Lot> lots, double heat);
  /// Goes on with this cooling from another thread's better plan.
  void adopt(const Found& found);

  /// Of the present schedule, valid or not.
  std::vector<Lot> lots() const { return lots_of(schedule_); }
  const Schedule& schedule() const { return schedule_; }
  std::int64_t work() const { return walker_.work(); }
  std::int64_t moves() const { return walker_.moves(); }

 private:
  void list_held_links();
  void set_rounding(double share);
  void record_as_it_is();
  void adjust_penalties(double progress);
  void measure_setups();

  const Plant& plant_;
  Random random_;
  Quantities::Penalties penalties_;
  Schedule schedule_;
  Walker walker_;
  LinkTrials trials_;
  std::vector<int> held_;
  double heat_ = 1;
  double least_rounded_ = 0;
  /// What a setup takes in money and in time at its price, smoothed.
  double setup_worth_ = 0;
  double trial_debt_ = 0;
  std::int64_t next_record_ = 0;
  std::int64_t next_adjustment_ = 0;
};

}  // namespace flexlot::search::sequence
