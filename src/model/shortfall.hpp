#pragma once

#include <optional>
#include <string>

#include "flexlot/instance.hpp"

namespace flexlot {

/// Looks for a plain proof that no plan exists, and words it with the rules that clash, the item,
/// the machine and the period. The proofs are in the folder shortfall, and each counts in the
/// plant's favour. Finding none does not mean that a plan exists.
///
/// The instance must be valid, except that a firm lot may have lost its link.
std::optional<std::string> find_shortfall(const Instance& instance);

}  // namespace flexlot
