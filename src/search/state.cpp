#include "search/state.hpp"

#include <algorithm>

namespace flexlot::search {
namespace {

constexpr std::size_t kJournalRoom = 1U << 17U;

}  // namespace

State::State(const ScaledPlant& plant, const Kernel& kernel)
    : plant_(plant),
      schedule_(plant),
      ledger_(plant, kernel),
      shared_premium_(plant.items.size()),
      changed_(plant.items.size() + 1),
      is_changed_(plant.items.size()) {
  journal_.reserve(kJournalRoom);
  for (int link = 0; link < plant.link_count(); ++link) {
    if (plant.links[link].price == 0) open(link);
  }
  settle();
}

void State::set(int link, int period, Allocation allocation) {
  const int item = plant_.links[link].item;
  const Allocation old = schedule_.at(link, period);
  // An item that is allocated its requirement 64 times over has no use for more.
  const std::int64_t room = std::int64_t{kHugeCount} - ledger_.final_cover(item) + old.quantity;
  allocation.quantity = static_cast<int>(std::min<std::int64_t>(allocation.quantity, room));
  if (in_trial_) journal_.push_back({link, period, old});

  const Terms& terms = plant_.terms(link, period);
  const int added = allocation.quantity - old.quantity;
  const int setups = static_cast<int>(allocation.time > 0) - static_cast<int>(old.time > 0);
  lot_cost_ += static_cast<double>(terms.setup_cost) * setups +
               (static_cast<double>(terms.premium) - shared_premium_[item]) * added;
  if (plant_.rules)
    lot_cost_ += overtime_cost_of(plant_.links[link].machine, period, allocation.time - old.time);
  schedule_.set(link, period, allocation);
  ledger_.allocate(item, period, added);
  mark_changed(item);
}

void State::open(int link) {
  if (!schedule_.is_open(link)) toggle(link);
}

void State::close(int link) {
  if (schedule_.is_open(link)) toggle(link);
}

void State::toggle(int link) {
  if (in_trial_) journal_.push_back({link, kLinkToggled, {}});
  const bool open = !schedule_.is_open(link);
  schedule_.set_open(link, open);
  if (const double price = plant_.links[link].price; price > 0) {
    spent_ = schedule_.bought_links().empty() ? 0 : spent_ + (open ? price : -price);
  }

  const int item = plant_.links[link].item;
  const std::span<const int> links = schedule_.links_of_item(item);
  float shared = links.empty() ? 0 : plant_.links[links.front()].least_premium;
  for (const int other : links) shared = std::min(shared, plant_.links[other].least_premium);
  if (shared == shared_premium_[item]) return;
  // The shared part moves from each unit allocated to each unit required.
  lot_cost_ -= (static_cast<double>(shared) - shared_premium_[item]) * ledger_.surplus(item);
  shared_premium_[item] = shared;
  ledger_.set_unmade_saving(item, shared);
  mark_changed(item);
}

void State::set_penalty(int item, double penalty) {
  ledger_.set_penalty(item, penalty);
  mark_changed(item);
}

void State::settle() {
  for (int k = 0; k < changed_count_; ++k) {
    ledger_.reprice(changed_[k]);
    is_changed_[changed_[k]] = 0;
  }
  changed_count_ = 0;
  if (plant_.rules) ledger_.store().settle();
}

void State::load(std::span<const ScheduledLot> lots) {
  for (int link = 0; link < plant_.link_count(); ++link) {
    for (int k = schedule_.lots_on(link); k > 0; --k)
      set(link, schedule_.period_on(link, k - 1), {});
    if (plant_.links[link].price > 0) close(link);
  }
  for (const ScheduledLot& lot : lots) {
    open(lot.link);
    set(lot.link, lot.period, lot.allocation);
  }
  settle();
}

void State::keep_trial() {
  in_trial_ = false;
  journal_.clear();
}

void State::undo_trial() {
  in_trial_ = false;
  for (; !journal_.empty(); journal_.pop_back()) {
    const ScheduledLot& entry = journal_.back();
    if (entry.period == kLinkToggled) {
      toggle(entry.link);
    } else {
      set(entry.link, entry.period, entry.allocation);
    }
  }
  settle();
}

}  // namespace flexlot::search
