#include "search/relinker.hpp"

#include <cmath>

namespace flexlot::search {
namespace {

constexpr int kWorkPerTrial = 50;
// Keeps a trial to a few hundredths of a second.
constexpr double kLongestRound = 2e5;
// The first guess at what the whole budget is worth, as a share of the first plan's cost.
constexpr double kBudgetWorth = 0.15;

}  // namespace

Relinker::Relinker(State& state, const Tuning& tuning, Random random)
    : state_(state),
      tuning_(tuning),
      random_(random),
      walker_(state, tuning, Random(random_.bits())),
      chooser_(state, tuning.trials),
      in_focus_(state.plant().links.size()) {
  const ScaledPlant& plant = state.plant();
  focus_.reserve(2 * plant.links.size() + 64);
  for (const int link : plant.candidates) {
    mean_link_price_ += plant.links[link].price / static_cast<double>(plant.candidates.size());
  }
  overspending_price_ = kBudgetWorth * std::abs(state.cost()) / plant.budget;
}

double Relinker::energy() const {
  return state_.cost() +
         overspending_price_ * std::max(state_.spent() - state_.plant().budget, 0.0);
}

void Relinker::try_change(double temperature) {
  const std::optional<LinkChange> change = chooser_.choose(random_, work());
  if (!change) return;
  const double energy_before = energy();
  const double cost_before = state_.cost();
  const double allowance = -temperature * tuning_.trials.heat * std::log(1 - random_.fraction());

  state_.begin_trial();
  force(*change, state_, random_);
  focus_on(*change);
  const bool keep = walk_until_below(energy_before + allowance, *change, temperature);

  const double miss = change->kind == LinkChangeKind::kOpen || change->kind == LinkChangeKind::kDrop
                          ? energy() - energy_before
                          : state_.cost() - cost_before;
  chooser_.remember(*change, std::max(miss, 0.0) + (keep ? 0 : temperature));
  if (keep) {
    state_.keep_trial();
    close_unused_links(state_);
  } else {
    state_.undo_trial();
  }
  own_work_ += kWorkPerTrial + std::ssize(focus_) / 4;
  adjust_price(temperature);
}

void Relinker::add_to_focus(std::span<const int> links) {
  for (const int link : links) {
    if (in_focus_[link] == 0) focus_.push_back(link);
    in_focus_[link] = 1;
  }
}

void Relinker::focus_on(const LinkChange& change) {
  const ScaledPlant& plant = state_.plant();
  const Schedule& schedule = state_.schedule();
  for (const int link : focus_) in_focus_[link] = 0;
  focus_.clear();
  for (const int link :
       {change.dropped[0], change.dropped[1], change.opened[0], change.opened[1]}) {
    if (link == kNoLink) continue;
    const std::span<const int> of_item = schedule.links_of_item(plant.links[link].item);
    const std::span<const int> of_machine = schedule.links_of_machine(plant.links[link].machine);
    add_to_focus(of_item);
    add_to_focus(of_machine);
    for (const int near : of_item) {
      if (!random_.chance(tuning_.trials.reach)) continue;
      add_to_focus(schedule.links_of_machine(plant.links[near].machine));
    }
    for (const int near : of_machine) {
      if (!random_.chance(tuning_.trials.reach)) continue;
      add_to_focus(schedule.links_of_item(plant.links[near].item));
    }
  }
  // A new link has the most to settle, so it is drawn more often.
  const std::size_t copies = 1 + focus_.size() / 16;
  for (const int link : change.opened) {
    if (link != kNoLink) focus_.insert(focus_.end(), copies, link);
  }
}

bool Relinker::walk_until_below(double limit, const LinkChange& change, double temperature) {
  const double first_round =
      1 + tuning_.trials.first_round * static_cast<double>(focus_.size()) * state_.plant().periods;
  double last = energy();
  for (double round = std::min(first_round, kLongestRound);
       round <= kLongestRound && !state_.is_trial_full(); round *= 2) {
    walker_.walk(focus_, round, temperature);
    const double now = energy();
    if (change.kind == LinkChangeKind::kOpen && state_.schedule().lots_on(change.opened[0]) == 0) {
      // A link that is still unused gets a second round, and no more.
      if (round > first_round) return false;
    } else if (now <= limit) {
      return true;
    } else if (now - tuning_.trials.hope * (last - now) > limit) {
      return false;
    }
    last = now;
  }
  return false;
}

void Relinker::adjust_price(double temperature) {
  const Tuning::Budget& budget = tuning_.budget;
  overspending_price_ *= 1 + budget.step * (budget.within - (state_.is_within_budget() ? 1 : 0));
  const double least = budget.least_price * temperature / mean_link_price_;
  overspending_price_ = std::clamp(overspending_price_, least, least * 1e15);
}

}  // namespace flexlot::search
