/// @file
/// All of flexlot: lot sizing on parallel machines that can be qualified for more items.
///
///     const flexlot::Instance plant = flexlot::read_instance("plant.xlsx");
///     const flexlot::Plan plan = flexlot::solve(plant, {.time_limit = 5});
///     flexlot::write_plan("plan.xlsx", plant, plan);
///
/// Bad input throws InputError. Nothing here prints or exits, and any number of threads may call it
/// at once. A later release may add fields at the end of a struct, so fill structs by name.
#pragma once

#include "flexlot/check.hpp"
#include "flexlot/design.hpp"
#include "flexlot/error.hpp"
#include "flexlot/explain.hpp"
#include "flexlot/frontier.hpp"
#include "flexlot/generate.hpp"
#include "flexlot/hedge.hpp"
#include "flexlot/instance.hpp"
#include "flexlot/io.hpp"
#include "flexlot/plan.hpp"
#include "flexlot/replan.hpp"
#include "flexlot/report.hpp"
#include "flexlot/solve.hpp"
#include "flexlot/timetable.hpp"
#include "flexlot/version.hpp"
