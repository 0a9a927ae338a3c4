#pragma once

#include <vector>

#include "flexlot/hedge.hpp"

namespace flexlot::hedging {

/// How much each of the hedge's new links is used, and which of its item's troubles that follows
/// most closely from scenario to scenario. The most used come first.
std::vector<LinkService> services_of(const Instance& instance, const Hedge& hedge);

}  // namespace flexlot::hedging
