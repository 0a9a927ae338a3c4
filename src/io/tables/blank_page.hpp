#pragma once

#include <string>
#include <vector>

#include "io/sheets/page.hpp"
#include "io/tables/schema.hpp"

namespace flexlot::tables {

/// A table's headings with their notes and drop-downs: the named columns, and then the periods.
sheets::Page blank_page(const TableSpec& spec, const std::vector<std::string_view>& columns,
                        const std::vector<std::string>& periods = {});

/// As a list.
sheets::Page blank_changeovers_page();

}  // namespace flexlot::tables
