// Items and machines that no link joins to the rest of the plant can be planned on their own.
#pragma once

#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot {

class PlantPart {
 public:
  /// All that links join to this machine, directly or not.
  PlantPart(const Instance& whole, int machine);

  const Instance& plant() const { return plant_; }
  bool has_machine(int machine) const { return machines_[machine] != kOutside; }
  /// Those of the whole plant's lots that are made here, with the part's indexes.
  std::vector<Lot> own_lots(const std::vector<Lot>& lots) const;
  /// The same for a link, which must be here.
  Link own_link(Link link) const;

 private:
  static constexpr int kOutside = -1;

  Instance plant_;
  // From the whole plant's indexes to the part's.
  std::vector<int> items_;
  std::vector<int> machines_;
};

}  // namespace flexlot
