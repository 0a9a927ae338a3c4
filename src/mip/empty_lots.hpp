#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot::mip {

/// Of lots on machines that keep their setup. It drops each lot of 0 whose loss costs neither money
/// nor time that is needed. Others set up ahead of need, lead more quickly to the next item, or are
/// firm. The rest keep their order.
std::vector<Lot> without_empty_lots(const Instance& instance, std::span<const Lot> lots);

}  // namespace flexlot::mip
