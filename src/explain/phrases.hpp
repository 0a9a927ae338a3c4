// Short lists and figures for an explanation. However large the plant, each takes a few words.
#pragma once

#include <string>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// The machines of these links: "M1", "M2" and 7 more.
std::string machines_text(const Instance& instance, const std::vector<int>& links);

/// Of ascending periods: periods "W3" to "W7" and "W9".
std::string periods_text(const Instance& instance, const std::vector<int>& periods);

/// Whole from 100 up, and otherwise with three digits.
std::string rounded_text(double value);

}  // namespace flexlot
