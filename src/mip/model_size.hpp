// Whether a model fits in a few gigabytes.
#pragma once

#include <cstdint>
#include <string_view>

#include "flexlot/instance.hpp"

namespace flexlot::mip {

bool fits(const Instance& instance, std::int64_t setups);

/// Throws InputError unless it fits: "`who` cannot hold this model: ... `remedy`".
void require_fit(const Instance& instance, std::int64_t setups, std::string_view who,
                 std::string_view remedy);

}  // namespace flexlot::mip
