// Planners' words in English, German, French, Spanish, Portuguese, Italian and Dutch.
#pragma once

#include <string_view>

#include "io/sheets/terms.hpp"

namespace flexlot::sheets {

/// The terms that a folded word stands for, or null.
const Terms* look_up(std::string_view word);

}  // namespace flexlot::sheets
