// Where the linear relaxation disagrees with a plan. A better plan most likely differs there, as in
// Danna, Rothberg and Le Pape's relaxation induced neighbourhood search (RINS).
#pragma once

#include <span>
#include <vector>

#include "mip/formulation.hpp"
#include "model/deadline.hpp"

namespace flexlot::mip {

class SetupGuide {
 public:
  /// Solves the relaxation. The instance must outlive this.
  SetupGuide(const Instance& instance, Formulation formulation, const Deadline& deadline);

  /// False if time ran out.
  bool is_solved() const { return !values_.empty(); }
  /// For each link, a row of periods. The formulation must allow the lots.
  std::vector<bool> disputed_setups(std::span<const Lot> lots) const;

 private:
  const Instance& instance_;
  Formulation formulation_;
  std::vector<double> values_;
};

}  // namespace flexlot::mip
