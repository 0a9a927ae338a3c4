#pragma once

#include <algorithm>
#include <array>

#include "search/sequence/plant.hpp"

namespace flexlot::search::sequence {

struct Cooling {
  /// The shares of moves that climb, at the start and where the last fall begins.
  double first_climbs;
  double last_climbs;
  /// A few near ties go on climbing when all else has frozen, so the whole fall is limited.
  double greatest_fall;
  /// The work units past which a second cooling gains more than a slower one, at 400 item-periods.
  double ample_work;
};

Cooling cooling_for(const Plant& plant);

/// Finds the temperature at which a wanted share of the moves climb. What a setup costs says little
/// of that: on a full machine its time is worth far more, and on an idle one nothing.
class Thermostat {
 public:
  Thermostat(const Plant& plant, const Cooling& cooling);

  double temperature() const { return temperature_; }

  /// `surplus` is how many more moves climbed than were wanted, this far into a cooling and
  /// at a plan of this cost.
  void adjust(double progress, double surplus, double cost);

  /// What it was at that point of the last cooling.
  double recalled(double progress) const { return std::max(profile_[stage_of(progress)], least_); }

 private:
  static constexpr int kStages = 16;

  static int stage_of(double progress) {
    return std::min(static_cast<int>(progress * kStages), kStages - 1);
  }

  double temperature_;
  double least_;
  double typical_cost_;
  double greatest_fall_;
  std::array<double, kStages> profile_{};
  int stage_ = -1;
};

}  // namespace flexlot::search::sequence
