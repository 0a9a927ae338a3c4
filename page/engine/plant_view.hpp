// What was read, for the planner to hold against the file.
#pragma once

#include <nlohmann/json.hpp>

#include "flexlot/instance.hpp"

namespace flexlot::page {

/// `Plant` in ui/protocol.ts.
nlohmann::json plant_view(const Instance& instance);

/// `LinkView[]` there: the links of one item.
nlohmann::json links_view(const Instance& instance, int item);

}  // namespace flexlot::page
