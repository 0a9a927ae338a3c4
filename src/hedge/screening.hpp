// Screens sets of links on the FlowModel: greedy buying, and then simulated annealing.
#pragma once

#include <vector>

#include "hedge/flow_model.hpp"
#include "model/allowance.hpp"

namespace flexlot::hedging {

struct ScreenedSet {
  LinkSet links;
  /// On the FlowModel.
  double cost = 0;
};

struct Screening {
  double budget = 0;
  /// Within the budget. The coolings begin from each in turn, once greedy buying has filled it.
  std::vector<LinkSet> starts = {{}};
  int threads = 1;
  std::uint64_t seed = 1;
};

/// The best set of each cooling, without repeats, the cheapest first. None if there was no time.
std::vector<ScreenedSet> screen_links(const Problem& problem, const FlowModel& model,
                                      const Screening& screening, const Allowance& allowance);

/// Buys greedily, and keeps the first links that leave at most this share of the saving of all.
std::optional<ScreenedSet> buy_until_flat(const Problem& problem, const FlowModel& model,
                                          double share, const Allowance& allowance);

}  // namespace flexlot::hedging
