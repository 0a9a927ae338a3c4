#pragma once

#include "flexlot/solve.hpp"

namespace flexlot {

/// With the default time limit filled in. Throws InputError for a bad value.
SolveOptions checked_options(SolveOptions options, double default_seconds = kDefaultTimeLimit);

}  // namespace flexlot
