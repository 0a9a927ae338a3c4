#include "search/walker.hpp"

#include <cmath>

#include "search/move_kinds.hpp"
#include "search/trim.hpp"

namespace flexlot::search {
namespace {

// Trying one kind several times in a row lets the processor predict its branches.
constexpr int kBurst = 4;
// In temperatures. One huge gain must not decide the mix of moves.
constexpr float kLargestEffect = 20;
constexpr int kWorkBetweenAdaptations = 60'000;

std::vector<double> move_weights(const Tuning& tuning) {
  std::vector<double> weights;
  for (const MoveKind& kind : move_kinds())
    weights.push_back(blend(kind.single_weight, kind.shared_weight, tuning.sharing));
  return weights;
}

}  // namespace

Walker::Walker(State& state, const Tuning& tuning, Random random)
    : state_(state),
      trim_chance_(tuning.trim_chance),
      random_(random),
      mix_(move_weights(tuning), tuning.adaptivity, random_) {
  const auto count = static_cast<int>(allowances_.size());
  for (int k = 0; k < count; ++k) {
    allowances_[k] = static_cast<float>(-std::log((k + 0.5) / count));
    std::swap(allowances_[k], allowances_[random_.below(k + 1)]);
  }
}

void Walker::walk(std::span<const int> focus, double work, double temperature) {
  const std::int64_t end = work_ + static_cast<std::int64_t>(work) + 1;
  if (focus.empty()) {
    work_ = end;
    return;
  }
  Attempt attempt(state_, random_, focus);
  attempt.temperature = static_cast<float>(temperature);
  while (work_ < end) burst(attempt, mix_.draw(attempt.pick.random()));
  random_ = attempt.pick.random();
  if (work_ < next_adaptation_) return;
  mix_.adapt(random_);
  next_adaptation_ = work_ + kWorkBetweenAdaptations;
}

void Walker::burst(Attempt& attempt, int kind) {
  const MoveKind move = move_kinds()[kind];
  Random& random = attempt.pick.random();
  attempt.sweeps = attempt.lanes_priced = attempt.lane = 0;
  int priced = 0;
  int accepted = 0;
  float effect = 0;
  for (int k = 0; k < kBurst; ++k) {
    attempt.reset();
    attempt.allowances = &allowances_[random.below(kAllowances)];
    if (!move.propose(attempt)) continue;
    ++priced;
    const float change = attempt.draft.price();
    if (!(change <= attempt.temperature * attempt.allowances[attempt.lane])) continue;
    commit(attempt.draft, random);
    ++accepted;
    effect += std::min(std::abs(change) / attempt.temperature, kLargestEffect);
  }
  const int periods = attempt.plant.periods;
  const int blocks = (periods + kBlockPeriods - 1) / kBlockPeriods;
  const int work =
      kBurst + priced * (3 + blocks) + attempt.sweeps * (2 + periods / 4) + accepted * (7 + blocks);
  mix_.credit(kind, effect, work);
  work_ += work;
  // A sweep's best lane is priced twice, and is one move.
  moves_ += attempt.sweeps > 0 ? attempt.lanes_priced : priced;
}

void Walker::commit(const Draft& draft, Random& random) {
  for (const ScheduledLot& lot : draft.resizes()) state_.set(lot.link, lot.period, lot.allocation);
  if (random.chance(trim_chance_)) {
    for (const ItemChange& change : draft.changes()) trim(state_, change.item);
  }
  state_.settle();
}

}  // namespace flexlot::search
