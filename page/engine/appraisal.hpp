// The last round of a plan: the workers deal its new links out, and estimate their worth.
#pragma once

#include <algorithm>

#include "task.hpp"

namespace flexlot::page {

inline constexpr std::string_view kAppraising = "estimating what each link is worth";

inline int appraisers(const Plan& plan, int workers) {
  return plan.is_valid() ? std::min(workers, static_cast<int>(plan.new_links.size())) : 0;
}

/// Adds one worker's figures to the plan's.
inline void take_worth(const Worth& found, Plan& plan) {
  Worth& worth = plan.worth ? *plan.worth : plan.worth.emplace(found);
  if (found.costs_without &&
      (!worth.costs_without || found.costs_without->total() < worth.costs_without->total()))
    worth.costs_without = found.costs_without;
  worth.needs_links = worth.needs_links || found.needs_links;
  for (std::size_t k = 0; k < found.links.size(); ++k) {
    if (found.links[k].rise || found.links[k].is_essential) worth.links[k] = found.links[k];
  }
}

}  // namespace flexlot::page
