#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/records.hpp"
#include "search/sequence/link_trials.hpp"
#include "search/sequence/reheats.hpp"
#include "search/sequence/translate.hpp"

namespace flexlot::search::sequence {

/// One thread's search: it cools, shares its work between moves and link trials, and keeps the best
/// valid plan that it meets. The caller says how far along it is.
class Annealer : public Records<Lot> {
 public:
  struct Settings {
    /// Of the work, while links are tried.
    double relinking_share;
    /// Only for what cannot be done in short steps.
    Deadline deadline;
  };

  Annealer(const Plant& plant, std::span<const Lot> start, const Settings& settings, Random random);

  /// Works for a few milliseconds at most. `progress` runs from 0 to 1 over one cooling.
  void step(double progress);
  /// Rounds what is still to be rounded, and records the schedule if it is the best.
  void record();

  /// Begins a new cooling from these lots. With no heat, it only reheats regions of them, to the
  /// temperatures of the last cooling.
  void restart(std::span<const Lot> lots, double heat);
  /// Goes on with this cooling from another thread's better plan.
  void adopt(const Found& found);

  /// Of the present schedule, valid or not.
  std::vector<Lot> lots() const { return lots_of(schedule_); }
  std::int64_t work() const { return walker_.work(); }
  std::int64_t moves() const { return walker_.moves(); }

 private:
  void take(std::span<const Lot> lots);
  void list_held_links();
  void record_as_it_is();
  void scale_penalties(const std::array<double, Quantities::kBreachKinds>& factors);
  void adjust_penalties(double progress);
  void try_links(double work, double temperature);
  void mend_troubles(double temperature);
  void cool(double progress);
  void refine(double progress);

  const Plant& plant_;
  double relinking_share_;
  Random random_;
  Quantities::Penalties penalties_;
  Schedule schedule_;
  Walker walker_;
  LinkTrials link_trials_;
  Reheats reheats_;
  Cooling cooling_;
  Thermostat thermostat_;
  std::vector<int> held_;
  double heat_ = 1;
  /// False from a change of penalties for which no flow was found, until the next.
  bool has_flow_ = true;
  /// Work that is owed to link trials, or that they have overdrawn.
  double trial_quota_ = 0;
  std::int64_t next_record_ = 0;
  std::int64_t next_adjustment_ = 0;
};

}  // namespace flexlot::search::sequence
