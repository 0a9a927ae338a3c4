// Solves each independent part of a prepared plant alone, and adds up their plans and bounds.
#pragma once

#include "prepare/prepared_plant.hpp"
#include "solve/run.hpp"

namespace flexlot {

/// `run` is for the instance, and its incumbent gets the result. Returns whether every part was
/// solved to the wanted gap.
bool solve_parts(const Run& run, const prepare::PreparedPlant& prepared,
                 const Allowance& allowance);

}  // namespace flexlot
