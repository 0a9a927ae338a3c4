#pragma once

#include "flexlot/instance.hpp"

namespace flexlot::heuristics {

/// A copy in which never-late items may be late, at a cost that outweighs the others.
/// The paper has no such items, and its rules for choosing a link need a backlog to look at.
Instance allowing_lateness(const Instance& instance);

}  // namespace flexlot::heuristics
