// For the files that hold whole plans within their records, and so are read as a tree.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

nlohmann::json parsed_tree(std::string_view text);

std::vector<Lot> lots_in(const nlohmann::json& plan, const Instance& instance);

/// Runs `read`, which keeps its argument at the place that it has reached. Any fault becomes an
/// InputError that begins with that place and ends with the remedy.
void read_with_places(const std::function<void(std::string& place)>& read, std::string_view remedy);

}  // namespace flexlot
