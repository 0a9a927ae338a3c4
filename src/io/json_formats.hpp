// The JSON instance and plan files; docs/formats.md describes them.
#pragma once

#include <string_view>

#include "flexlot/io.hpp"

namespace flexlot {

inline constexpr std::string_view kInstanceFormat = "flexlot-instance/1";
inline constexpr std::string_view kPlanFormat = "flexlot-plan/1";

/// Returns a valid instance, or throws InputError.
Instance parse_json_instance(std::string_view text);

PlanFile parse_json_plan(std::string_view text, const Instance& instance);

}  // namespace flexlot
