#include "search/sequence/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "search/sequence/translate.hpp"
#include "search/tuning.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr double kTimeWorth = 1;
constexpr double kLeastWorth = 0.02;
constexpr double kSmoothing = 0.05;
constexpr double kPenaltyRise = 1.2;
constexpr double kPenaltiesFallUntil = 0.95;
constexpr double kPenaltyFall = 0.92;
constexpr double kCoarseRoundingFrom = 0.4;
constexpr double kFineRoundingFrom = 0.8;
constexpr double kFineMultiple = 0.1;
constexpr double kWorkBetweenAdjustments = 60;
constexpr double kQuenchFrom = 0.97;
constexpr double kHot = 0.3;
constexpr double kCold = 0.02;
constexpr double kRelinkingFrom = 0.05;
constexpr double kRelinkingUntil = 0.7;
constexpr double kRelinkingShare = 0.7;
constexpr double kWorkPerStep = 20000;

Quantities::Penalties first_penalties(const Plant& plant) {
  return {plant.steep_cost, 10 * plant.steep_cost * plant.periods, plant.steep_cost};
}

}  // namespace

Annealer::Annealer(const Plant& plant, std::span<const Lot> start, Random random)
    : plant_(plant),
      random_(random),
      penalties_(first_penalties(plant)),
      schedule_(plant, penalties_, random_),
      walker_(schedule_, random_),
      trials_(schedule_, walker_, random_) {
  restart(start, 1);
  record();
}

void Annealer::restart(std::span<const Lot> lots, double heat) {
  set_recent_aside();
  heat_ = heat;
  if (!load(lots, schedule_, random_)) load({}, schedule_, random_);
  list_held_links();
}

void Annealer::adopt(const Found& found) {
  recent_ = found;
  load(found.lots, schedule_, random_);
  list_held_links();
}

void Annealer::list_held_links() {
  held_.clear();
  for (const PlantMachine& machine : plant_.machines) {
    for (const int link : machine.links) {
      if (schedule_.has_link(link)) held_.push_back(link);
    }
  }
}

void Annealer::set_rounding(double share) {
  if (!plant_.has_multiples || share == least_rounded_) return;
  const Schedule::Mark mark = schedule_.mark();
  Quantities& quantities = schedule_.quantities();
  // Lots that are no longer rounded must be let go too.
  quantities.round_from(std::min(share, least_rounded_));
  std::vector<Place> places;
  for (const int link : held_) {
    const Link& own = plant_.link(link);
    const double step = own.lot_multiple.value_or(0) / plant_.items[own.item].typical;
    if (step <= std::min(share, least_rounded_) || step > std::max(share, least_rounded_)) continue;
    for (int t = 0; t < plant_.periods; ++t) {
      if (schedule_.may_run(link, t) && is_open(own, t)) places.push_back({link, t});
    }
  }
  quantities.round_from(share);
  for (const auto [link, t] : places) quantities.allow(link, t, schedule_.is_set_up(link, t));
  if (schedule_.settle(kUnlimited, random_)) {
    least_rounded_ = share;
    schedule_.commit();
  } else {
    quantities.round_from(least_rounded_);
    schedule_.undo(mark);
  }
}

void Annealer::measure_setups() {
  double worth = 0;
  int count = 0;
  for (int bucket = 0; bucket < plant_.bucket_count(); ++bucket) {
    worth += schedule_.setup_cost(bucket);
    if (!schedule_.breaks_a_limit())
      worth +=
          kTimeWorth * schedule_.setup_time(bucket) * schedule_.quantities().time_price(bucket);
    count += static_cast<int>(schedule_.setups(bucket).size());
  }
  worth = std::max({worth, kLeastWorth * std::min(best().cost, schedule_.cost()),
                    1e-3 * plant_.fine_cost}) /
          std::max(count, 1);
  if (setup_worth_ > 0 && schedule_.breaks_a_limit()) return;
  setup_worth_ = setup_worth_ > 0 ? blend(setup_worth_, worth, kSmoothing) : worth;
}

void Annealer::adjust_penalties(double progress) {
  const Quantities::Penalties first = first_penalties(plant_);
  for (int kind = 0; kind < Quantities::kBreachKinds; ++kind) {
    const bool is_broken = schedule_.quantities().has(static_cast<Quantities::Breach>(kind));
    const double factor = is_broken                        ? kPenaltyRise
                          : progress < kPenaltiesFallUntil ? kPenaltyFall
                                                           : 1;
    const double least = setup_worth_;
    penalties_[kind] =
        std::clamp(penalties_[kind] * factor, std::min(least, first[kind]), 1e3 * first[kind]);
  }
  schedule_.quantities().reprice(penalties_, random_);
}

void Annealer::step(double progress) {
  set_rounding(progress < kCoarseRoundingFrom ? kUnlimited
               : progress < kFineRoundingFrom ? kFineMultiple
                                              : 0);
  if (work() >= next_adjustment_) {
    measure_setups();
    adjust_penalties(progress);
    next_adjustment_ =
        work() + std::int64_t(kWorkBetweenAdjustments) *
                     (plant_.instance.item_count() * plant_.periods + plant_.bucket_count());
  }
  const double quench = kQuenchFrom;
  const double temperature =
      setup_worth_ * (progress < quench
                          ? blend(heat_ * kHot, kCold, progress / quench)
                          : kCold * blend(1, 0.01, (progress - quench) / (1 - quench)));
  double walking = kWorkPerStep;
  if (!plant_.candidates.empty() &&
      ((progress > kRelinkingFrom && progress < kRelinkingUntil) || !best().exists())) {
    walking *= 1 - kRelinkingShare;
    trial_debt_ += kWorkPerStep - walking;
    while (trial_debt_ > 0) {
      const std::int64_t began = work();
      trials_.try_change(temperature);
      trial_debt_ -= static_cast<double>(work() - began) + 1;
      list_held_links();
    }
  }
  walker_.walk(held_, walking, temperature, false);
  if (work() >= next_record_ && least_rounded_ == 0) record_as_it_is();
}

void Annealer::record() {
  const double share = least_rounded_;
  set_rounding(0);
  if (least_rounded_ == 0) record_as_it_is();
  set_rounding(share);
}

void Annealer::record_as_it_is() {
  if (schedule_.breaks_a_limit() || schedule_.cost() >= recent_.cost) return;
  recent_ = {schedule_.cost(), lots_of(schedule_)};
  next_record_ = work() + 20 * std::ssize(recent_.lots);
}

}  // namespace flexlot::search::sequence
