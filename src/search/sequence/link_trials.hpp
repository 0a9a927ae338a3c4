#pragma once

#include <vector>

#include "search/sequence/walker.hpp"

namespace flexlot::search::sequence {

/// Changes the links that are bought, always within the budget. A better link looks worse until the
/// runs around it have moved. So a change is forced, walked from, and then kept or taken back.
class LinkTrials {
 public:
  LinkTrials(Schedule& schedule, Walker& walker, Random& random)
      : plant_(schedule.plant()), schedule_(schedule), walker_(walker), random_(random) {}

  void try_change(double temperature);

 private:
  int run_count(int link) const;
  double promise(int link) const;
  int choose_candidate(double budget);
  bool choose_change();
  bool force_change();
  void focus_on_change();
  bool walk_until_below(double limit, double temperature);

  const Plant& plant_;
  Schedule& schedule_;
  Walker& walker_;
  Random& random_;
  std::vector<int> opened_;
  std::vector<int> dropped_;
  std::vector<int> focus_;
};

}  // namespace flexlot::search::sequence
