// The chart of Page::charted_column. One part has the chart, and another its place on the sheet.
#pragma once

#include <string>
#include <string_view>

#include "io/sheets/page.hpp"

namespace flexlot::sheets {

std::string chart_xml(const Page& page);
std::string chart_frame_xml(const Page& page, std::string_view chart_id);

}  // namespace flexlot::sheets
