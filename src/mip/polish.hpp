#pragma once

#include <optional>
#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "model/deadline.hpp"

namespace flexlot::mip {

/// The best quantities for the setups of `lots`, by linear programming. Lots that get no quantity
/// are dropped, and their setup time is put to use. Each lot must be on a link.
/// A machine that keeps its setup keeps its order, may go on with the item that it carries into any
/// period, and keeps the empty lots that serve a purpose.
/// Returns nothing if those setups allow no valid plan, or if time runs out.
std::optional<std::vector<Lot>> polish(const Instance& instance, std::span<const Lot> lots,
                                       const Deadline& deadline);

/// About how long polish() takes for a typical plan, on the slow side.
double polish_seconds(const Instance& instance);

}  // namespace flexlot::mip
