#include "explain/relief.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace flexlot {

ReliefFinder::ReliefFinder(const Leeway& leeway, int item, const std::vector<double>& positions)
    : instance_(leeway.instance()),
      item_(instance_.items[item]),
      holding_(positions.size() + 1),
      weights_(positions.size() + 1),
      next_late_(positions.size() + 1, instance_.period_count()) {
  assert(item_.backlog_cost);
  const int periods = instance_.period_count();
  shortages_.reserve(periods);
  for (int t = 0; t < periods; ++t) {
    const bool is_late = positions[t] < 0;
    holding_[t + 1] = holding_[t] + item_.holding_cost[t];
    weights_[t + 1] = weights_[t] + (is_late ? weight_of(t) : 0);
    if (!is_late) continue;
    shortages_.push_back({t, -positions[t]});
    least_saving_ -= kOptimalGap * (*item_.backlog_cost)[t] * positions[t];
  }
  for (int t = periods - 1; t >= 0; --t) next_late_[t] = positions[t] < 0 ? t : next_late_[t + 1];
  for (const auto& [t, k, quantity] : leeway.lots_of(item)) {
    const Link& link = instance_.links[k];
    sources_.push_back({t, quantity, link.unit_cost[t], link.setup_cost[t]});
  }
  if (positions.back() < 0) sources_.push_back({periods, -positions.back()});
}

double ReliefFinder::weight_of(int period) const {
  return (*item_.backlog_cost)[period] + item_.holding_cost[period];
}

std::optional<Relief> ReliefFinder::best_use_of(const Room& room) {
  Relief best;
  const auto first =
      std::ranges::upper_bound(sources_, next_late_[room.period], {}, &Source::period);
  for (auto source = first; source != sources_.end(); ++source) {
    const Relief relief = best_from(*source, room);
    if (relief.saving > best.saving) best = relief;
  }
  const double noise =
      std::max(least_saving_,
               kOptimalGap * best.quantity * instance_.links[room.link].unit_cost[room.period]);
  return best.saving > noise ? std::optional(best) : std::nullopt;
}

Relief ReliefFinder::best_from(const Source& source, const Room& room) {
  ++work_;
  const Link& link = instance_.links[room.link];
  const int from = room.period;
  const int to = source.period;
  const double most = std::min(room.quantity, source.quantity);
  const double setup = room.needs_setup ? link.setup_cost[from] : 0;
  const double spared_setup = most == source.quantity ? source.setup_cost : 0;
  // What the next unit saves.
  long double slope = (weights_[to] - weights_[from]) - (holding_[to] - holding_[from]) +
                      (source.unit_cost - link.unit_cost[from]);
  if (std::max(slope, 0.0L) * most + spared_setup <= setup) return {};

  if (!std::exchange(is_sorted_, true)) std::ranges::sort(shortages_, {}, &Shortage::quantity);
  work_ += std::ssize(shortages_);
  Relief best;
  double quantity = 0;
  long double saving = -setup;
  const auto go_to = [&](double next, double bonus) {
    saving += slope * (next - quantity) + bonus;
    quantity = next;
    if (saving > best.saving) best = {quantity, static_cast<double>(saving)};
  };
  for (const Shortage& shortage : shortages_) {
    if (shortage.quantity >= most) break;
    if (shortage.period < from || shortage.period >= to) continue;
    go_to(shortage.quantity, 0);
    slope -= weight_of(shortage.period);
  }
  go_to(most, spared_setup);
  return best;
}

}  // namespace flexlot
