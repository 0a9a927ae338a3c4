// The JSON instance, plan and frontier files; docs/formats.md describes them.
#pragma once

#include <string_view>

#include "flexlot/io.hpp"

namespace flexlot {

inline constexpr std::string_view kInstanceFormat = "flexlot-instance/1";
inline constexpr std::string_view kPlanFormat = "flexlot-plan/1";
inline constexpr std::string_view kFrontierFormat = "flexlot-frontier/1";

/// For a plan that was made for another budget than the instance's.
std::string plan_json(const Instance& instance, const Plan& plan, double budget);

PlanFile parse_json_plan(std::string_view text, const Instance& instance);

Frontier parse_json_frontier(std::string_view text, const Instance& instance,
                             const WarningHandler& on_warning);

/// The same for instances that differ only in their names and budgets.
std::string plant_id(Instance instance);

}  // namespace flexlot
