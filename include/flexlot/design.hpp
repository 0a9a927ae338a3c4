/// @file
/// The standard patterns of links from the literature on process flexibility.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "flexlot/export.hpp"
#include "flexlot/instance.hpp"

namespace flexlot {

/// A standard pattern of links. A machine's own items are those installed on it, and machines are
/// taken in the instance's order.
enum class Design {
  kDedicated,  ///< The installed links only.
  kClusters,   ///< Machines in pairs, each also making the other's items. An odd one stays alone.
  kChain,      ///< Each machine also makes the next one's items, and the last the first one's.
  kTotal,      ///< Every link that the instance lists.
};

inline constexpr std::array kAllDesigns = {Design::kDedicated, Design::kClusters, Design::kChain,
                                           Design::kTotal};

FLEXLOT_API std::string_view to_string(Design design);

/// The design of that name. Throws InputError if there is none.
FLEXLOT_API Design design_named(std::string_view name);

/// The candidates that the design buys, whatever the budget, as ascending indexes into
/// Instance::links. Throws InputError if the instance's links do not allow the design.
FLEXLOT_API std::vector<int> design_links(const Instance& instance, Design design);

}  // namespace flexlot
