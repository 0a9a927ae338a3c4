// Plants that want about the same links as a prepared one, and are quicker to search.
#pragma once

#include "flexlot/instance.hpp"

namespace flexlot::search {

/// Its lots have no minimum and no multiple.
Instance without_sizes(Instance plant);

/// Each lot pays its link's setup and a likely changeover instead.
Instance without_kept_setups(const Instance& plant);

}  // namespace flexlot::search
