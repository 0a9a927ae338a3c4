// The standard designs, which stand beside the curve.
#pragma once

#include <vector>

#include "frontier/pool.hpp"

namespace flexlot {

/// Those that the instance's links allow, without their plans.
std::vector<DesignPoint> possible_designs(const Instance& instance);

/// Whether the design has all the links that some budget could buy, so that the curve solves it:
/// none of them, or all.
bool lies_on_curve(const Instance& instance, const DesignPoint& design);

/// Takes the curve's plan where that is cheaper and needs no other links. The design's own plan may
/// be missing.
void finish_design(const Instance& instance, const PlanPool& pool, DesignPoint& design);

}  // namespace flexlot
