#include "search/sequence/walker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexlot::search::sequence {
namespace {

constexpr double kAdaptivity = 0.8;
constexpr double kChanceOfMending = 0.6;
constexpr int kWorkPerDraw = 4;
constexpr int kWorkPerDraftedBucket = 5;
constexpr int kWorkBetweenAdaptations = 600'000;
// In temperatures. One huge gain must not decide the mix of moves.
constexpr double kLargestEffect = 5;
// Each walk updates the usual price of time in this many buckets.
constexpr int kPricesSampled = 32;
constexpr double kPriceSmoothing = 0.05;
// In temperatures.
constexpr double kLeastClimb = 0.02;

std::vector<MoveKind> kinds_for(const Plant& plant) {
  const auto keeping = std::ranges::count_if(plant.machines, &PlantMachine::keeps_setup);
  std::vector<MoveKind> kinds(lot_moves().begin(), lot_moves().end());
  if (keeping > 0) kinds.insert(kinds.end(), campaign_moves().begin(), campaign_moves().end());
  std::erase_if(kinds, [&](const MoveKind& kind) {
    return (kind.needs == Needs::kKeptSetup && keeping == 0) ||
           (kind.needs == Needs::kNoKeptSetup && keeping == std::ssize(plant.machines));
  });
  return kinds;
}

std::vector<double> weights_of(const std::vector<MoveKind>& kinds) {
  std::vector<double> weights;
  weights.reserve(kinds.size());
  for (const MoveKind& kind : kinds) weights.push_back(kind.weight);
  return weights;
}

}  // namespace

Walker::Walker(Schedule& schedule, Random& random)
    : schedule_(schedule),
      random_(random),
      proposal_(schedule, random),
      kinds_(kinds_for(schedule.plant())),
      mix_(weights_of(kinds_), kAdaptivity, random) {}

bool Walker::try_move(const MoveKind& kind, double limit) {
  proposal_.draft.clear();
  if (!kind.propose(proposal_)) return false;
  if (kind.mends_seams && random_.chance(kChanceOfMending)) proposal_.mend_seams();
  ++moves_;
  work_ += kWorkPerDraftedBucket * std::ssize(proposal_.draft.buckets());
  return schedule_.apply(proposal_.draft) && schedule_.settle(limit, random_);
}

void Walker::walk(const Focus& focus, double work, double temperature, bool is_trial) {
  const std::int64_t end = this->work() + static_cast<std::int64_t>(work) + 1;
  if (focus.links.empty()) work_ += end - this->work();
  proposal_.focus = focus;
  proposal_.temperature = temperature;
  for (int k = 0; k < kPricesSampled && !focus.links.empty(); ++k) {
    const int bucket = proposal_.any_bucket();
    double& usual = proposal_.usual_time_prices[bucket];
    usual = std::lerp(usual, schedule_.quantities().time_price(bucket), kPriceSmoothing);
  }
  double cost = schedule_.cost();
  for (std::int64_t began = this->work(); began < end; began = this->work()) {
    const int kind = mix_.draw(random_);
    const Schedule::Mark mark = schedule_.mark();
    double effect = 0;
    if (try_move(kinds_[kind], cost - temperature * std::log(1 - random_.fraction()))) {
      const double before = std::exchange(cost, schedule_.cost());
      effect = std::min(std::abs(cost - before) / temperature, kLargestEffect);
      if (cost > before + kLeastClimb * temperature) ++climbs_;
      if (!is_trial) schedule_.commit();
    } else {
      schedule_.undo(mark);
    }
    work_ += kWorkPerDraw + std::exchange(proposal_.work, 0);
    mix_.credit(kind, effect, static_cast<int>(this->work() - began));
  }
  if (end < next_adaptation_) return;
  mix_.adapt(random_);
  next_adaptation_ = end + kWorkBetweenAdaptations;
}

}  // namespace flexlot::search::sequence
