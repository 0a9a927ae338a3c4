#include "search/sequence/annealer.hpp"

#include <algorithm>

#include "search/tuning.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr double kWorkPerStep = 20000;
constexpr double kFallFrom = 0.8;
constexpr double kLastFall = 0.1;
// How well rigid lots happen to fit hides what an order or a link is worth, so multiples count
// late. A fine one, in typical demands, counts last.
constexpr double kCoarseRoundingFrom = 0.4;
constexpr double kFineRoundingFrom = 0.8;
constexpr double kFineMultiple = 0.1;
constexpr double kRelinkingFrom = 0.05;
constexpr double kRelinkingUntil = 0.7;
constexpr double kRelinkingBesideReheats = 0.4;
constexpr int kTroublesPerStep = 4;
constexpr int kPeriodsBeforeTrouble = 2;
// A limit is then broken a third of the time.
constexpr double kPenaltyRise = 1.2;
constexpr double kPenaltyFall = 0.92;
// A reheat that ends over a limit is lost, so there they fall more slowly.
constexpr double kPenaltyFallInReheats = 0.97;
constexpr double kPenaltiesFallUntil = 0.9;
constexpr double kSteepestPenalty = 1e3;
// For each node of the network.
constexpr int kWorkBetweenAdjustments = 60;
constexpr int kWorkBetweenRecordsPerLot = 20;

Quantities::Penalties first_penalties(const Plant& plant) {
  return {plant.steep_cost, 10 * plant.steep_cost * plant.periods, plant.steep_cost};
}

}  // namespace

Annealer::Annealer(const Plant& plant, std::span<const Lot> start, const Settings& settings,
                   Random random)
    : plant_(plant),
      relinking_share_(settings.relinking_share),
      random_(random),
      penalties_(first_penalties(plant)),
      schedule_(plant, penalties_, random_),
      walker_(schedule_, random_),
      link_trials_(schedule_, walker_, random_),
      reheats_(schedule_, walker_, random_),
      cooling_(cooling_for(plant)),
      thermostat_(plant, cooling_) {
  schedule_.quantities().give_up_after(settings.deadline);
  take(start);
  record();
}

void Annealer::restart(std::span<const Lot> lots, double heat) {
  if (recent_.exists()) reheats_.add_donor(recent_);
  set_recent_aside();
  heat_ = heat;
  take(lots);
  if (heat == 0) record();
}

void Annealer::adopt(const Found& found) {
  recent_ = found;
  take(found.lots);
}

void Annealer::take(std::span<const Lot> lots) {
  if (!load(lots, schedule_, random_)) load({}, schedule_, random_);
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

void Annealer::scale_penalties(const std::array<double, Quantities::kBreachKinds>& factors) {
  const Quantities::Penalties first = first_penalties(plant_);
  for (int kind = 0; kind < Quantities::kBreachKinds; ++kind) {
    penalties_[kind] =
        std::min(std::max(penalties_[kind] * factors[kind], thermostat_.temperature()),
                 kSteepestPenalty * first[kind]);
  }
  has_flow_ = schedule_.quantities().reprice(penalties_, random_);
}

void Annealer::adjust_penalties(double progress) {
  const auto factor = [&](Quantities::Breach breach) {
    if (schedule_.quantities().has(breach)) return kPenaltyRise;
    return progress < kPenaltiesFallUntil ? kPenaltyFall : 1;
  };
  scale_penalties(
      {factor(Quantities::kLate), factor(Quantities::kOverload), factor(Quantities::kOverstock)});
  const std::int64_t nodes = plant_.instance.item_count() * plant_.periods + plant_.bucket_count();
  next_adjustment_ = work() + kWorkBetweenAdjustments * nodes;
}

void Annealer::try_links(double work, double temperature) {
  for (trial_quota_ += work; trial_quota_ > 0;) {
    const std::int64_t began = this->work();
    link_trials_.try_change(temperature);
    trial_quota_ -= static_cast<double>(this->work() - began) + 1;
    list_held_links();
  }
}

// Among many runs, moves that are drawn anywhere would seldom come to where a limit is passed.
void Annealer::mend_troubles(double temperature) {
  const std::vector<Quantities::Trouble> troubles = schedule_.quantities().troubles();
  std::vector<int> links;
  for (int k = 0; k < kTroublesPerStep && schedule_.breaks_a_limit() && !troubles.empty(); ++k) {
    const Quantities::Trouble& trouble = troubles[random_.below(static_cast<int>(troubles.size()))];
    const std::vector<int>& near = trouble.item >= 0      ? plant_.items[trouble.item].links
                                   : trouble.machine >= 0 ? plant_.machines[trouble.machine].links
                                                          : held_;
    links.clear();
    std::ranges::copy_if(near, std::back_inserter(links),
                         [&](int link) { return schedule_.has_link(link); });
    const int first = std::max(trouble.period - kPeriodsBeforeTrouble, 0);
    walker_.walk({links, first, trouble.period - first + 1}, kWorkPerStep / kTroublesPerStep,
                 temperature, false);
  }
}

void Annealer::step(double progress) {
  if (heat_ == 0) return refine(progress);
  cool(progress);
}

void Annealer::cool(double progress) {
  const double fine = progress < kFineRoundingFrom ? kFineMultiple : 0;
  schedule_.round_from(progress < kCoarseRoundingFrom ? kUnlimited : fine, random_);
  if (work() >= next_adjustment_) adjust_penalties(progress);
  const double fallen = std::max(progress - kFallFrom, 0.0) / (1 - kFallFrom);
  const double temperature = thermostat_.temperature() * blend(1, kLastFall, fallen);
  if (schedule_.breaks_a_limit()) mend_troubles(temperature);
  // Without any valid plan, other links may be just what is missing.
  const bool relinks = !plant_.candidates.empty() && progress > kRelinkingFrom &&
                       (progress < kRelinkingUntil || !best().exists());
  if (relinks) try_links(relinking_share_ * kWorkPerStep, temperature);

  const std::int64_t moves = walker_.moves();
  const std::int64_t climbs = walker_.climbs();
  walker_.walk({held_, 0, plant_.periods}, (relinks ? 1 - relinking_share_ : 1) * kWorkPerStep,
               temperature, false);
  if (fallen == 0) {
    const double wanted =
        blend(cooling_.first_climbs * heat_, cooling_.last_climbs, progress / kFallFrom) *
        static_cast<double>(walker_.moves() - moves);
    thermostat_.adjust(progress / kFallFrom,
                       static_cast<double>(walker_.climbs() - climbs) - wanted, schedule_.cost());
  }
  if (work() >= next_record_) record_as_it_is();
}

void Annealer::refine(double progress) {
  schedule_.round_from(0, random_);
  const std::int64_t began = work();
  const bool is_valid = reheats_.try_region(thermostat_, progress);
  record_as_it_is();
  if (!plant_.candidates.empty())
    try_links(kRelinkingBesideReheats * static_cast<double>(work() - began),
              thermostat_.recalled(1));
  const double factor = is_valid ? kPenaltyFallInReheats : kPenaltyRise;
  scale_penalties({factor, factor, factor});
}

void Annealer::record() {
  const double share = schedule_.quantities().least_rounded();
  schedule_.round_from(0, random_);
  record_as_it_is();
  schedule_.round_from(share, random_);
}

void Annealer::record_as_it_is() {
  if (!has_flow_ || schedule_.quantities().least_rounded() > 0 || schedule_.breaks_a_limit() ||
      schedule_.cost() >= recent_.cost)
    return;
  recent_ = {schedule_.cost(), lots_of(schedule_)};
  next_record_ = work() + kWorkBetweenRecordsPerLot * std::ssize(recent_.lots);
}

}  // namespace flexlot::search::sequence
