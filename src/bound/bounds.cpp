#include "bound/bounds.hpp"

#include <algorithm>
#include <utility>

#include "bound/cost_range.hpp"
#include "bound/group_bound.hpp"
#include "flexlot/plan.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

// The provers take some 60 bytes for each link-period, and about as much for each item-period and
// plan.
constexpr double kMostLinkPeriods = 2e6;
constexpr double kMostItemPeriods = 2e5;
// Of the gap.
constexpr double kLeastGain = 0.01;
// The machine bound's work over the packing bound's, while it is outrun and while not.
constexpr double kRunnerUpShare = 0.1;
constexpr double kRivalShare = 2;
// The group bound's work over another's, while it is above the machine bound.
constexpr double kLeaderShare = 4;
// In work: what the machine bound gets in all while it is outrun.
constexpr double kRunnerUpWork = 0.15;
// In bounds.
constexpr double kCostWorthCatchingUp = 1.04;

bool keeps_to(const Instance& instance, LotRules rules) {
  return rules_in(instance).without(rules).is_empty();
}

double bound_of(const Prover* prover) { return prover ? prover->bound() : 0; }

bool is_too_large(const Instance& instance) {
  const double periods = instance.period_count();
  return periods * instance.link_count() > kMostLinkPeriods ||
         periods * instance.item_count() > kMostItemPeriods;
}

}  // namespace

bool suits_machine_bound(const Instance& instance) {
  return !is_too_large(instance) && keeps_to(instance, MachineBound::kSupported) &&
         MachineBound::fits(instance);
}

std::optional<WholePlant> plant_to_pack(const Instance& instance) {
  const bool suits = !is_too_large(instance) && keeps_to(instance, PackingBound::kSupported) &&
                     suits_packing(instance);
  return suits ? to_whole_plant(instance) : std::nullopt;
}

Bounds::Bounds(const Instance& instance, int threads)
    : instance_(instance),
      threads_(threads),
      least_cost_(keeps_to(instance, kCostRangeSupports) ? least_cost(instance) : 0) {}

void Bounds::make_provers() {
  greatest_cost_ = greatest_cost(instance_);
  if (!keeps_to(instance_, kCostRangeSupports)) return;
  const double steep = 2 * greatest_cost_;
  if (suits_machine_bound(instance_))
    machine_ = std::make_unique<MachineBound>(instance_, steep, threads_);
  std::optional<WholePlant> plant = plant_to_pack(instance_);
  if (!plant) return;
  if (Groups::suit(instance_, instance_.budget))
    groups_ = std::make_unique<GroupBound>(instance_, *plant, steep);
  packing_ = std::make_unique<PackingBound>(std::move(*plant), steep);
}

bool Bounds::is_promising(const Prover* prover, std::optional<double> cost) const {
  // A bound above the greatest cost means that there is no plan, and could rise for ever.
  if (prover == nullptr || best() > greatest_cost_) return false;
  const double gap = cost ? *cost - best() : 0.01 * best();
  return prover->potential() - best() > std::max(kLeastGain * gap, 0.1 * kOptimalGap * best());
}

bool Bounds::step(const Deadline& deadline, std::optional<double> cost) {
  if (greatest_cost_ == 0) make_provers();
  if (machine_ && cost) machine_->aim_at(*cost);
  // The packing bound knows no links. Where it leaves a narrow gap they matter little, and the
  // machine bound would take long to catch up.
  const bool is_outrun = packing_ &&
                         (bound_of(machine_.get()) < packing_->bound() || packing_->bound() == 0) &&
                         (!cost || *cost < kCostWorthCatchingUp * best());
  const bool is_given_up = is_outrun && machine_ && machine_->work() > kRunnerUpWork;
  Prover* next = !is_given_up && is_promising(machine_.get(), cost) ? machine_.get() : nullptr;
  if (is_promising(packing_.get(), cost) &&
      (next == nullptr ||
       next->work() > (is_outrun ? kRunnerUpShare : kRivalShare) * packing_->work())) {
    next = packing_.get();
  }
  if (is_promising(groups_.get(), cost)) {
    const bool leads = groups_->bound() > bound_of(machine_.get());
    if (next == nullptr || groups_->work() < (leads ? kLeaderShare : 1) * next->work())
      next = groups_.get();
  }
  if (next != nullptr) next->step(deadline);
  return next != nullptr;
}

bool Bounds::can_suggest_links() const {
  return machine_ && machine_->has_settled_once() && machine_->bound() == best();
}

double Bounds::best() const {
  return std::max(
      {least_cost_, bound_of(packing_.get()), bound_of(groups_.get()), bound_of(machine_.get())});
}

double Bounds::work() const {
  return (packing_ ? packing_->work() : 0) + (groups_ ? groups_->work() : 0) +
         (machine_ ? machine_->work() : 0);
}

}  // namespace flexlot::bound
