// The notes on a page's headings. One part has their text, and another their boxes.
#pragma once

#include <span>
#include <string>

#include "io/sheets/page.hpp"

namespace flexlot::sheets {

std::string notes_xml(const Page& page);

/// `widths` are the columns', in pixels. Shapes are numbered through the workbook, in blocks of
/// 1,024: this takes blocks from `next_block` on, and advances it.
std::string note_boxes_vml(const Page& page, std::span<const int> widths, int& next_block);

}  // namespace flexlot::sheets
