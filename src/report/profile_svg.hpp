#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/profile.hpp"

namespace flexlot {

/// Draws one profile for each method. Lines differ by dash as well as by colour.
std::string profile_svg(std::string_view subtitle, study::Measure measure,
                        const std::vector<std::string>& methods,
                        const std::vector<study::Profile>& profiles);

}  // namespace flexlot
