// The benchmark files of Trigeiro, Thomas and McClain (1989); docs/formats.md has the layout.
#pragma once

#include <string_view>

#include "flexlot/io.hpp"

namespace flexlot {

/// Reads the file as it stands, or adapted to parallel machines if the options say so.
Instance parse_trigeiro(std::string_view text, const ReadOptions& options);

}  // namespace flexlot
