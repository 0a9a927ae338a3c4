// What a plan's new links are worth, from planning again without them.
#pragma once

#include "flexlot/plan.hpp"
#include "model/portion.hpp"
#include "solve/time_slicer.hpp"

namespace flexlot {

/// Of a call's time, when it is asked for Plan::worth.
inline constexpr double kWorthShare = 0.3;

/// The plan must be valid. `without_any` is a plan for the installed links, if one is at hand.
/// Only the portion's links get a figure.
Worth estimate_worth(const Instance& instance, const Plan& plan, TimeSlicer& slicer,
                     const Plan* without_any = nullptr, Portion portion = {});

}  // namespace flexlot
