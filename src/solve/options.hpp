#pragma once

#include "flexlot/solve.hpp"

namespace flexlot {

/// With the default time limit filled in. Throws InputError for a bad value.
SolveOptions checked_options(SolveOptions options, double default_seconds = kDefaultTimeLimit);

/// For a search that plans the forecast alone. `other` names the one that does not.
void warn_of_ignored_uncertainty(const Instance& instance, std::string_view other,
                                 const WarningHandler& on_warning);

}  // namespace flexlot
