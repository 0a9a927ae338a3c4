#include "search/annealer.hpp"

#include <cmath>

#include "search/first_plan.hpp"
#include "search/translate.hpp"

namespace flexlot::search {
namespace {

constexpr double kWorkPerStep = 6000;

}  // namespace

Annealer::Annealer(const ScaledPlant& plant, const Kernel& kernel, const std::vector<Lot>* start,
                   Random random)
    : state_(plant, kernel),
      late_penalties_(state_),
      tuning_(begin(state_, start)),
      walker_(state_, tuning_, Random(random.bits())) {
  if (!plant.candidates.empty()) relinker_.emplace(state_, tuning_, random);
  record();
}

Tuning Annealer::begin(State& state, const std::vector<Lot>* start) {
  make_first_plan(state);
  const Tuning tuning = tuning_for(state.plant(), state.schedule());
  if (start != nullptr) {
    state.load({});
    allocate_lots(*start, state);
  }
  return tuning;
}

double Annealer::temperature(double progress) const {
  const Tuning::Cooling& cooling = tuning_.cooling;
  const double cost = best_ ? std::min(best_->cost, state_.cost()) : state_.cost();
  const double cost_per_lot = cost / std::max(state_.schedule().lot_count(), 1);
  const double hot =
      std::max(cooling.start, std::min(cooling.per_lot_cost * cost_per_lot,
                                       cooling.per_backlog * state_.plant().scale.backlog));
  const double turn = cooling.relinking_until;
  if (progress < turn) return hot * std::pow(cooling.while_relinking, progress / turn);
  const double warm = hot * cooling.while_relinking;
  return blend(warm, std::min(warm, cooling.end), (progress - turn) / (1 - turn));
}

void Annealer::step(double progress) {
  const double heat = temperature(progress);
  // Without a valid plan, other links may be just what is missing.
  const bool fix_links = best_ && progress >= tuning_.cooling.relinking_until;
  if (fix_links && !links_are_fixed_ && relinker_) state_.load(best_->lots);
  links_are_fixed_ = fix_links;

  double walking_work = kWorkPerStep;
  if (relinker_ && !links_are_fixed_) {
    const double relinking_work = kWorkPerStep * tuning_.cooling.relinking_share;
    walking_work -= relinking_work;
    relinking_quota_ += relinking_work;
    while (static_cast<double>(relinker_->work()) < relinking_quota_) {
      relinker_->try_change(heat);
      record_if_cheap();
    }
  }
  walker_.walk(state_.schedule().open_links(), walking_work, heat);
  if (!links_are_fixed_) close_unused_links(state_);
  record_if_cheap();

  // A penalty must have time to act before it changes again.
  if (work() < next_penalty_change_) return;
  late_penalties_.adjust();
  next_penalty_change_ = work() + 4 * std::int64_t{state_.schedule().lot_count()};
}

void Annealer::record_if_cheap() {
  if (work() >= next_record_) record();
}

void Annealer::record() {
  if (!state_.is_valid() || (best_ && state_.cost() >= best_->cost)) return;
  const Schedule& schedule = state_.schedule();
  if (!best_) best_.emplace().lots.reserve(schedule.lot_count() * std::size_t{3} / 2 + 64);
  best_->cost = state_.cost();
  schedule.copy_lots(best_->lots);
  next_record_ = work() + schedule.lot_count();
}

void Annealer::adopt(const Found& found) {
  best_ = found;
  state_.load(found.lots);
}

}  // namespace flexlot::search
