#include "search/annealer.hpp"

#include <cmath>

namespace flexlot::search {
namespace {

constexpr double kWorkPerStep = 6000;
// A cold plan is cheaper than any hot one, however much better the hot one's links. So the plan
// that a cooling began from is set aside after this share of it.
constexpr double kMeltingShare = 0.2;

}  // namespace

Annealer::Annealer(const ScaledPlant& plant, const Kernel& kernel, const Tuning& tuning,
                   std::span<const ScheduledLot> start, Random random)
    : state_(plant, kernel),
      penalties_(state_),
      tuning_(tuning),
      walker_(state_, tuning_, Random(random.bits())) {
  state_.load(start);
  if (!plant.candidates.empty()) relinker_.emplace(state_, tuning_, random);
  for (Found* found : {&recent_, &earlier_}) {
    found->lots.reserve(state_.schedule().lot_count() * std::size_t{3} / 2 + 64);
  }
  record();
}

void Annealer::restart(std::span<const ScheduledLot> lots, double heat) {
  set_recent_aside();
  phase_ = Phase::kMelting;
  heat_ = heat;
  state_.load(lots);
}

void Annealer::adopt(const Found& found) {
  recent_ = found;
  state_.load(found.lots);
}

std::vector<ScheduledLot> Annealer::lots() const {
  std::vector<ScheduledLot> lots;
  state_.schedule().copy_lots(lots);
  return lots;
}

void Annealer::advance_phase(double progress) {
  if (phase_ == Phase::kMelting && progress >= kMeltingShare) {
    set_recent_aside();
    phase_ = Phase::kRelinking;
  }
  // Without any valid plan, other links may be just what is missing.
  if (phase_ == Phase::kRelinking && progress >= tuning_.cooling.relinking_until &&
      best().exists()) {
    if (relinker_) state_.load((recent_.exists() ? recent_ : earlier_).lots);
    phase_ = Phase::kLinksFixed;
  }
}

double Annealer::temperature(double progress) const {
  const Tuning::Cooling& cooling = tuning_.cooling;
  const double cost_per_lot =
      std::min(best().cost, state_.cost()) / std::max(state_.schedule().lot_count(), 1);
  const double hot =
      std::max(cooling.start, std::min(cooling.per_lot_cost * cost_per_lot,
                                       cooling.per_backlog * state_.plant().typical_backlog));
  const double warm = hot * cooling.while_relinking;
  const double turn = cooling.relinking_until;
  if (progress < turn) return blend(hot * heat_, warm, progress / turn);
  return blend(warm, std::min(warm, cooling.end), (progress - turn) / (1 - turn));
}

void Annealer::step(double progress) {
  advance_phase(progress);
  const double now = temperature(progress);
  double walking_work = kWorkPerStep;
  if (relinker_ && phase_ != Phase::kLinksFixed) {
    close_unused_links(state_);
    const double relinking_work = kWorkPerStep * tuning_.cooling.relinking_share;
    walking_work -= relinking_work;
    relinking_quota_ += relinking_work;
    while (static_cast<double>(relinker_->work()) < relinking_quota_) {
      relinker_->try_change(now);
      record_if_cheap();
    }
  }
  walker_.walk(state_.schedule().open_links(), walking_work, now);
  record_if_cheap();

  // A penalty must have time to act before it changes again.
  if (work() < next_penalty_change_) return;
  penalties_.adjust();
  next_penalty_change_ = work() + 4 * std::int64_t{state_.schedule().lot_count()};
}

void Annealer::record_if_cheap() {
  if (work() >= next_record_) record();
}

void Annealer::record() {
  if (!state_.is_valid() || state_.cost() >= recent_.cost) return;
  recent_.cost = state_.cost();
  state_.schedule().copy_lots(recent_.lots);
  next_record_ = work() + state_.schedule().lot_count();
}

}  // namespace flexlot::search
