#pragma once

#include "search/state.hpp"

namespace flexlot::search {

/// Turns the allocation that an item does not use into idle time. The cost never rises.
///
/// Where many lots share a machine-period, its spare time is otherwise scattered among them, and no
/// move could gather it.
void trim(State& state, int item);

}  // namespace flexlot::search
