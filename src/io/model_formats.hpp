// The whole problem's MIP, in the instance's own units, as files for other solvers.
// They throw InputError if the model is too large.
#pragma once

#include <string>

#include "flexlot/instance.hpp"
#include "mip/linear_model.hpp"

namespace flexlot {

/// CPLEX's LP format.
std::string to_lp(const Instance& instance);

/// Free MPS: fixed MPS has no room for readable names.
std::string to_mps(const Instance& instance);

/// What both write. Solvers disagree on a constant in the objective, so its last column is fixed to
/// 1 and carries that. Every row is an equation or has an upper limit only.
mip::LinearModel exported_model(const Instance& instance);

}  // namespace flexlot
