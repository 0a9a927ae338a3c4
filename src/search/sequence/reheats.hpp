#pragma once

#include <vector>

#include "search/sequence/thermostat.hpp"
#include "search/sequence/walker.hpp"

namespace flexlot::search::sequence {

/// Anneals a few machines and periods anew, and keeps the result unless it is dearer. A cooling of
/// the whole plant leaves each region to its own luck; this keeps the luck of each.
class Reheats {
 public:
  Reheats(Schedule& schedule, Walker& walker, Random& random)
      : plant_(schedule.plant()), schedule_(schedule), walker_(walker), random_(random) {}

  /// Returns whether the trial ended within every limit.
  bool try_region(const Thermostat& thermostat);

 private:
  int choose_region();
  int setups_in(int machine) const;
  void add_machine(int machine);

  const Plant& plant_;
  Schedule& schedule_;
  Walker& walker_;
  Random& random_;
  std::vector<int> machines_;
  std::vector<int> links_;
  Focus region_;
};

}  // namespace flexlot::search::sequence
