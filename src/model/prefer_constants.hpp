#pragma once

#include "flexlot/instance.hpp"

namespace flexlot {

/// Replaces each list that has one value in every period by that value. The instance stays equal.
void prefer_constants(Instance& instance);

}  // namespace flexlot
