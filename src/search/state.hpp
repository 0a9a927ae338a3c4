#pragma once

#include <span>
#include <vector>

#include "search/ledger.hpp"
#include "search/schedule.hpp"

namespace flexlot::search {

/// A schedule and its cost, kept in step. It always respects capacity; it may overspend the budget,
/// leave a never-late item late, or pass a limit on stock.
///
/// The cost is that of a real plan or above it. A lot pays its link's premium on all that it is
/// allocated, except the premium that all the item's open links share, which is paid only on what
/// is made. So spare allocation is free on an item's cheapest links.
class State {
 public:
  State(const ScaledPlant& plant, const Kernel& kernel);

  const ScaledPlant& plant() const { return plant_; }
  const Schedule& schedule() const { return schedule_; }
  const Ledger& ledger() const { return ledger_; }

  /// With the penalties. Call settle() first.
  double cost() const { return lot_cost_ + ledger_.total(); }
  double spent() const { return spent_; }
  bool is_within_budget() const { return spent_ <= plant_.budget; }
  bool is_valid() const { return is_within_budget() && ledger_.is_within_limits(); }

  /// What each unit allocated under these terms costs, made or not.
  float surcharge(int item, const Terms& terms) const {
    return terms.premium - shared_premium_[item];
  }

  float shared_premium(int item) const { return shared_premium_[item]; }

  /// What it would cost in overtime to use this much more of a machine-period. Only with rules.
  double overtime_cost_of(int machine, int period, int time) const {
    const int idle = schedule_.idle(machine, period);
    return static_cast<double>(plant_.rules->overtime_rate[machine * plant_.periods + period]) *
           (std::min(idle, 0) - std::min(idle - time, 0));
  }

  /// Gives an open link's lot this much time. Too little to make anything removes the lot.
  void set_time(int link, int period, int time) {
    set(link, period, plant_.allocation_in(link, plant_.terms(link, period), time));
  }
  void set(int link, int period, Allocation allocation);

  void open(int link);
  /// Only for a link without lots.
  void close(int link);
  void set_penalty(int item, double penalty);
  void set_store_penalty(int period, double penalty) {
    ledger_.store().set_penalty(period, penalty);
  }

  /// Reprices the items that changed.
  void settle();

  /// Replaces all lots, and opens just the priced links that they use.
  void load(std::span<const ScheduledLot> lots);

  /// From here on, changes can be taken back. Trials do not nest.
  void begin_trial() { in_trial_ = true; }
  /// Whether the trial must end soon, because its journal is filling up.
  bool is_trial_full() const { return 2 * journal_.size() > journal_.capacity(); }
  void keep_trial();
  void undo_trial();

 private:
  static constexpr int kLinkToggled = -1;

  void toggle(int link);
  void mark_changed(int item) {
    changed_[changed_count_] = item;
    changed_count_ += 1 - is_changed_[item];
    is_changed_[item] = 1;
  }

  const ScaledPlant& plant_;
  Schedule schedule_;
  Ledger ledger_;
  std::vector<float> shared_premium_;
  double lot_cost_ = 0;
  double spent_ = 0;
  std::vector<int> changed_;
  std::vector<int> is_changed_;
  int changed_count_ = 0;
  // What each change overwrote. A period of kLinkToggled stands for an opened or closed link.
  std::vector<ScheduledLot> journal_;
  bool in_trial_ = false;
};

}  // namespace flexlot::search
