#include "search/sequence/thermostat.hpp"

#include <cmath>

#include "model/lot_rules.hpp"
#include "search/tuning.hpp"

namespace flexlot::search::sequence {
namespace {

// In climbs. At first the temperature may be wrong by orders of magnitude.
constexpr double kFirstInertia = 10;
constexpr double kInertia = 100;
constexpr double kProfileSmoothing = 0.1;
constexpr int kReferenceStage = 2;

}  // namespace

// Many moves over sequences are hopeless, so fewer of all climb at the same temperature.
Cooling cooling_for(const Plant& plant) {
  return keeps_setups(plant.instance) ? Cooling{0.04, 0.003, 0.35, 1}
                                      : Cooling{0.15, 0.01, 0.1, 0.35};
}

Thermostat::Thermostat(const Plant& plant, const Cooling& cooling)
    : temperature_(0.1 * plant.typical_cost),
      least_(1e-4 * plant.fine_cost),
      typical_cost_(plant.typical_cost),
      greatest_fall_(cooling.greatest_fall) {}

void Thermostat::adjust(double progress, double surplus, double cost) {
  const double most = std::max(cost, typical_cost_);
  const double inertia =
      blend(kFirstInertia, kInertia, std::min(progress * kStages / kReferenceStage, 1.0));
  const int stage = stage_of(progress);
  const double fallen =
      stage > kReferenceStage ? profile_[kReferenceStage] * blend(1, greatest_fall_, progress) : 0;
  temperature_ =
      std::max({std::min(temperature_ * std::exp(std::clamp(-surplus / inertia, -1.0, 1.0)), most),
                least_, fallen});
  profile_[stage] =
      stage == stage_ ? blend(profile_[stage], temperature_, kProfileSmoothing) : temperature_;
  stage_ = stage;
}

}  // namespace flexlot::search::sequence
