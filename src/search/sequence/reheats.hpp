#pragma once

#include <vector>

#include "search/records.hpp"
#include "search/sequence/thermostat.hpp"
#include "search/sequence/walker.hpp"

namespace flexlot::search::sequence {

/// Anneals a few machines and periods anew, and keeps the result unless it is much dearer. A
/// cooling of the whole plant leaves each region to its own luck; this keeps the luck of each.
class Reheats {
 public:
  Reheats(Schedule& schedule, Walker& walker, Random& random)
      : plant_(schedule.plant()), schedule_(schedule), walker_(walker), random_(random) {}

  /// A trial may first graft the region's runs from one of these plans.
  void add_donor(const Records<Lot>::Found& found);

  /// Returns whether the trial ended within every limit. As `progress` runs from 0 to 1, ever less
  /// of a rise in cost is tolerated.
  bool try_region(const Thermostat& thermostat, double progress);

 private:
  int choose_region();
  bool graft(const std::vector<Lot>& donor);
  int setups_in(int machine) const;
  void add_machine(int machine);

  const Plant& plant_;
  Schedule& schedule_;
  Walker& walker_;
  Random& random_;
  std::vector<int> machines_;
  std::vector<int> links_;
  Focus region_;
  /// The cheapest first.
  std::vector<Records<Lot>::Found> donors_;
};

}  // namespace flexlot::search::sequence
