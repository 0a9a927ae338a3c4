// Numbers as a reader wants them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "flexlot/instance.hpp"

namespace flexlot {

/// Two decimals at most, unless the unit is so large that they would hide the number.
std::string amount(double value);

/// For reading at a glance: whole from 1,000 up.
std::string rough(double value);

/// An amount in a crowded table: whole from 100 up.
std::string quantity(double value);

/// "3 items, 2 machines, 4 periods"; and that after the plant's name, for a terminal.
std::string plant_size(const Instance& instance);
std::string plant_heading(const Instance& instance);

/// "1 item", "2 items".
std::string counted(std::size_t count, std::string_view noun);

/// A whole percentage, or "-" of nothing.
std::string percent(double part, double whole);

/// Rounded up to two decimals, so that it claims no more than was proven.
std::string gap_percent(double gap);

}  // namespace flexlot
