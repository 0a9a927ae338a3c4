#include "search/sequence/reheats.hpp"

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"
#include "search/tuning.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr double kFewestSetups = 8;
constexpr double kMostSetups = 40;
constexpr int kFewestPeriods = 3;
constexpr double kWorkPerSetup = 5000;
// How far into the last cooling a reheat starts: at most, and after a graft.
constexpr double kCoolestStart = 0.6;
constexpr double kStartAfterGraft = 0.7;
constexpr int kReheatStages = 12;
// Both in that cooling's last temperatures.
constexpr double kQuench = 0.1;
constexpr double kFirstTolerance = 1.5;
constexpr double kChanceOfGraft = 0.5;
constexpr std::size_t kMostDonors = 12;
// In periods, on each side of a graft.
constexpr int kSeam = 2;

}  // namespace

int Reheats::setups_in(int machine) const {
  int count = 0;
  for (int t = 0; t < region_.periods; ++t)
    count +=
        static_cast<int>(schedule_.setups(plant_.bucket(machine, region_.first_period + t)).size());
  return count;
}

void Reheats::add_machine(int machine) {
  machines_.push_back(machine);
  for (const int link : plant_.machines[machine].links) {
    if (schedule_.has_link(link)) links_.push_back(link);
  }
}

// Grows from one bucket, in time and to machines that share an item. Returns its setups.
int Reheats::choose_region() {
  machines_.clear();
  links_.clear();
  region_ = {{}, random_.below(plant_.periods), 1};
  add_machine(random_.below(plant_.instance.machine_count()));
  const double wanted = blend(kFewestSetups, kMostSetups, random_.fraction());
  const double chance_of_machine = random_.chance(0.5) ? 0 : 0.25;
  int setups = 0;
  for (int step = 0; step < 2 * kMostSetups && !links_.empty() &&
                     (setups < wanted || region_.periods < kFewestPeriods);
       ++step) {
    if (random_.chance(chance_of_machine)) {
      const int other = walker_.proposal().other_link_of_item(random_.one_of(links_));
      if (other != kNoLink && std::ranges::count(machines_, plant_.link(other).machine) == 0)
        add_machine(plant_.link(other).machine);
    } else if (region_.periods < plant_.periods) {
      const bool is_at_end = region_.first_period + region_.periods == plant_.periods;
      if (is_at_end || (region_.first_period > 0 && random_.chance(0.5))) --region_.first_period;
      ++region_.periods;
    }
    setups = 0;
    for (const int machine : machines_) setups += setups_in(machine);
  }
  region_.links = links_;
  return setups;
}

void Reheats::add_donor(const Records<Lot>::Found& found) {
  donors_.insert(std::ranges::upper_bound(donors_, found.cost, {}, &Records<Lot>::Found::cost),
                 found);
  if (donors_.size() > kMostDonors) donors_.pop_back();
}

// Gives the region the donor's runs, and widens it by the seams.
bool Reheats::graft(const std::vector<Lot>& donor) {
  Draft& draft = walker_.proposal().draft;
  draft.clear();
  const int end = region_.first_period + region_.periods;
  for (const int machine : machines_) {
    for (int t = region_.first_period; t < end; ++t) draft.runs(plant_.bucket(machine, t)).clear();
  }
  for (const Lot& lot : donor) {
    const int bucket = plant_.bucket(lot.machine, lot.period);
    if (!draft.has(bucket)) continue;
    const int link = plant_.link_table.find(lot.item, lot.machine);
    if (schedule_.has_link(link)) draft.runs(bucket).push_back(link);
  }
  region_.first_period = std::max(region_.first_period - kSeam, 0);
  region_.periods = std::min(end + kSeam, plant_.periods) - region_.first_period;
  return schedule_.apply(draft) && schedule_.settle(kUnlimited, random_);
}

bool Reheats::try_region(const Thermostat& thermostat, double progress) {
  const double work = kWorkPerSetup * (choose_region() + 1) / (kReheatStages + 1);
  const double tolerance = kFirstTolerance * (1 - progress) * thermostat.recalled(1);
  const double limit = schedule_.cost() - tolerance * std::log(1 - random_.fraction());
  const bool was_valid = !schedule_.breaks_a_limit();
  const Schedule::Mark mark = schedule_.mark();
  double start = random_.between(0, kCoolestStart);
  if (!donors_.empty() && random_.chance(kChanceOfGraft)) {
    if (!graft(donors_[random_.below(static_cast<int>(donors_.size()))].lots)) schedule_.undo(mark);
    start = kStartAfterGraft;
  }
  for (int stage = 0; stage < kReheatStages; ++stage) {
    const double reached = std::lerp(start, 1.0, stage / (kReheatStages - 1.0));
    walker_.walk(region_, work, thermostat.recalled(reached), true);
  }
  walker_.walk(region_, work, kQuench * thermostat.recalled(1), true);
  const bool is_valid = !schedule_.breaks_a_limit();
  if (schedule_.cost() <= limit && (is_valid || !was_valid)) {
    schedule_.commit();
  } else {
    schedule_.undo(mark);
  }
  return is_valid;
}

}  // namespace flexlot::search::sequence
