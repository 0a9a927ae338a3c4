#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot::heuristics {

/// The first of the links with the largest score. Scores that differ only by rounding are tied.
template <typename Score>
std::optional<int> best_of(std::span<const int> links, Score score_of) {
  std::optional<int> best;
  double best_score = 0;
  for (const int link : links) {
    const double score = score_of(link);
    if (best && score <= best_score + 1e-9 * std::abs(best_score)) continue;
    best = link;
    best_score = score;
  }
  return best;
}

/// Those of the links that belong to the item with the largest backlog cost, equations (3.10) and
/// (3.22). An item with none of the links yields to the next. Empty if none of their items is late.
inline std::vector<int> links_of_latest_item(const Instance& instance, std::span<const int> links,
                                             std::span<const double> backlog_cost) {
  const auto lateness = [&](int link) { return backlog_cost[instance.links[link].item]; };
  const std::optional<int> first = best_of(links, lateness);
  std::vector<int> own;
  if (!first || lateness(*first) <= 0) return own;
  std::copy_if(links.begin(), links.end(), std::back_inserter(own),
               [&](int link) { return instance.links[link].item == instance.links[*first].item; });
  return own;
}

}  // namespace flexlot::heuristics
