#pragma once

#include "flexlot/frontier.hpp"

namespace flexlot {

/// Throws InputError for bad budgets or a bad number of points.
void require_sound(const FrontierOptions& options);

}  // namespace flexlot
