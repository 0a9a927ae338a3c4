#pragma once

#include <optional>
#include <string>

#include "flexlot/instance.hpp"

namespace flexlot {

/// Looks for a plain proof that no plan exists, and words it with the item and the period.
///
/// Three are tried, each counting in the plant's favour: an item that its machines cannot make in
/// time even alone; items that together outgrow the machines they share; items that each need a new
/// link, when the budget cannot buy them all. Finding none does not mean that a plan exists.
std::optional<std::string> find_shortfall(const Instance& instance);

}  // namespace flexlot
