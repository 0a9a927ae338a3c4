// Whether HiGHS's proofs can be trusted on a model.
//
// Its tolerances are absolute. In a row whose coefficients span too many orders of magnitude, the
// small ones vanish in the tolerance on the large, and its presolve and cuts remove real solutions.
// It then reports a false optimum, or a false infeasibility, with no warning.
#pragma once

#include "mip/linear_model.hpp"

namespace flexlot::mip {

bool is_well_conditioned(const LinearModel& model);

}  // namespace flexlot::mip
