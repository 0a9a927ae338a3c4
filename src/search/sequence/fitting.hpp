// Makes a plan fit into the machines' time, once each lot pays its true setup and changeover.
#pragma once

#include <vector>

#include "search/sequence/schedule.hpp"

namespace flexlot::search::sequence {

/// Leaves out the machine's runs whose setups and minimum lots alone would overload it.
void shed_overload(const Plant& plant, int machine, Draft& draft);

/// Adds the firm lots, and cuts or drops each period's last lots. It takes no linear program.
std::vector<Lot> cut_to_fit(const Plant& plant, std::vector<Lot> lots);

}  // namespace flexlot::search::sequence
