// Labels that cover several periods: "W3-W6", "Mar-Apr 2027" or "1 Mar to 28 Mar".
#pragma once

#include <optional>
#include <string_view>

#include "io/sheets/period_spelling.hpp"

namespace flexlot::sheets {

/// The first of the periods, with their number as its extent. Nothing if the label is no range.
std::optional<Stamp> range_stamp_of(std::string_view label, const Reading& reading);

}  // namespace flexlot::sheets
