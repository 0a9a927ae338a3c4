#pragma once

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// One warning, if changeovers or initial setups have no effect for want of keeps_setup.
void warn_of_unused_setups(const Instance& instance, const WarningHandler& on_warning);

}  // namespace flexlot
