#pragma once

#include <cstdint>
#include <vector>

#include "search/state.hpp"

namespace flexlot::search {

/// A rough guess at what each candidate link would save for its price, to choose which to try.
///
/// It prices extra supply of each item in each period, and from that the time of each full
/// machine-period. A link is worth the periods in which its lot would be worth more than its time.
class LinkGuide {
 public:
  explicit LinkGuide(const ScaledPlant& plant);

  void update(const State& state);
  /// What update() takes, in a walker's ticks.
  std::int64_t update_work() const;

  float worth(int link) const { return worth_[link]; }

 private:
  void price_supply(const State& state);
  void price_time(const State& state);
  float saving(const State& state, int link) const;

  const ScaledPlant& plant_;
  std::vector<float> supply_value_;  // per unit, by item and period
  std::vector<float> time_value_;    // per tick, by machine and period
  std::vector<float> worth_;
};

}  // namespace flexlot::search
