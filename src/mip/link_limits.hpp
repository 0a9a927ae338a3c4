#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot::mip {

/// Narrows the choice of links. With the defaults it is the whole problem's.
struct LinkLimits {
  /// Candidates that are paid for and open: z = 1.
  std::vector<int> bought;
  /// How many more may be opened, if the budget allows.
  std::optional<int> most_new;
};

enum class LinkState : std::uint8_t { kClosed, kOpen, kToDecide };

/// For each link. One that the rest of the budget cannot buy is closed.
std::vector<LinkState> link_states(const Instance& instance, const LinkLimits& limits);

/// How many lots and changeovers the model may have to decide on, at most.
std::int64_t setup_count(const Instance& instance, const LinkLimits& limits = {});

}  // namespace flexlot::mip
