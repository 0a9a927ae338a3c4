// The formulation's lots on machines that keep their setup. One column x holds all that a link
// makes in a period: if its item is carried in and set up again, the later lot can make it all.
//
//   min_lot y[i,t] <= x[i,t] <= most m[i,t-1] + (most after a setup) y[i,t]
#include <algorithm>

#include "flexlot/timetable.hpp"
#include "mip/empty_lots.hpp"
#include "mip/formulation.hpp"
#include "model/deadline.hpp"
#include "model/link_table.hpp"
#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot::mip {
namespace {

// For each machine that keeps its setup, its lots by period and then in running order.
std::vector<std::vector<Lot>> lots_by_machine(const Instance& instance, std::span<const Lot> lots) {
  std::vector<std::vector<Lot>> by_machine(instance.machines.size());
  for (const Lot& lot : lots) {
    if (instance.machines[lot.machine].keeps_setup) by_machine[lot.machine].push_back(lot);
  }
  for (std::vector<Lot>& own : by_machine) std::ranges::stable_sort(own, {}, &Lot::period);
  return by_machine;
}

}  // namespace

bool Formulation::is_firm(const Link& link, int t) const {
  return firm_visits_.contains(place_in_shop({link.item, link.machine, t}));
}

SequenceColumns::Visit Formulation::visit_of(int k, int t) const {
  const Link& link = instance_.links[k];
  SequenceColumns::Visit visit{.item = link.item, .is_required = is_firm(link, t)};
  const double least = visit.is_required ? 0 : lot_at_least(link, link.min_lot);
  visit.least_time = link.setup_time[t] + link.unit_time[t] * least;
  if (visit.least_time <= most_time(instance_.machines[link.machine], t) * (1 + kRoundOff) &&
      least <= most_made(k, t) * (1 + kTolerance)) {
    visit.setup = {link.setup_time[t], link.setup_cost[t]};
  }
  return visit;
}

void Formulation::add_sequences(const std::vector<LinkState>& states, std::span<const Lot> lots,
                                const IsFree& is_free) {
  if (!keeps_setups(instance_)) return;
  const ChangeoverTable changeovers(instance_);
  const LinkTable table(instance_);
  const std::vector<std::vector<Lot>> given = lots_by_machine(instance_, lots);
  std::vector<std::vector<int>> links(instance_.machines.size());
  for (int k = 0; k < instance_.link_count(); ++k) {
    if (states[k] != LinkState::kClosed) links[instance_.links[k].machine].push_back(k);
  }
  for (int j = 0; j < instance_.machine_count(); ++j) {
    if (!instance_.machines[j].keeps_setup) continue;
    std::vector<SequenceColumns::Choices> choices(periods_);
    for (const Lot& lot : given[j]) {
      if (!is_free(table.find(lot.item, j), lot.period))
        choices[lot.period].kept_order.push_back(lot.item);
    }
    for (int t = 0; t < periods_; ++t) {
      choices[t].capacity_row = capacity_row(j, t);
      choices[t].time_unit = time_unit(j, t);
      for (const int k : links[j]) {
        const Link& link = instance_.links[k];
        const bool is_kept = std::ranges::count(choices[t].kept_order, link.item) > 0;
        if (!is_kept && !is_free(k, t) && !is_firm(link, t)) continue;
        SequenceColumns::Visit& visit = choices[t].visits.emplace_back(visit_of(k, t));
        visit.is_free = !is_kept;
        visit.is_required = visit.is_required || is_kept;
      }
    }
    sequences_.try_emplace(j, model_, late_entries_, instance_, changeovers, j, choices);
  }
}

void Formulation::add_lasting_lot(int k, int t, LinkState state, std::vector<int>& link_rows) {
  const Link& link = instance_.links[k];
  const SequenceColumns& sequence = sequences_.at(link.machine);
  const int carried = sequence.carried(link.item, t);
  const int setup = sequence.setup(link.item, t);
  const auto add_row = [&](Role role, int column, double factor) {
    const int row = model_.add_row({role, link.item, link.machine, t}, -kUnlimited, 0);
    late_entries_.push_back({row, column, factor});
    return row;
  };
  const bool is_to_buy = state == LinkState::kToDecide;
  const bool is_initial = instance_.machines[link.machine].initial_setup == link.item;
  if (is_to_buy && setup != kNone) link_rows.push_back(add_row(Role::kNeedsLink, setup, 1));
  if (is_to_buy && carried != kNone && !is_initial)
    link_rows.push_back(add_row(Role::kMountedLink, carried, 1));
  if (most_made(k, t) <= 0 || (carried == kNone && setup == kNone)) return;

  LotColumns& lot = lots_.emplace_back(LotColumns{k, t});
  add_quantity(lot, most_made(k, t));
  const double most = model_.column_upper[lot.quantity];
  // The initial setup is there without the link. Only making something buys it.
  if (is_to_buy && carried != kNone && is_initial)
    link_rows.push_back(add_row(Role::kMountedLink, lot.quantity, 1 / most));
  const int row = add_row(Role::kNeedsSetup, lot.quantity, 1);
  if (carried != kNone) late_entries_.push_back({row, carried, -most});
  if (setup == kNone) return;
  const double time = most_time(instance_.machines[link.machine], t) - link.setup_time[t];
  const double fitting = multiple_at_most(link, std::max(time, 0.0) / link.unit_time[t]);
  late_entries_.push_back({row, setup, -std::min(most, fitting / lot.unit)});
  if (link.min_lot == 0) return;
  late_entries_.push_back({add_row(Role::kMinLot, lot.quantity, -1), setup,
                           lot_at_least(link, link.min_lot) / lot.unit});
}

void Formulation::add_ordered_lots(const std::vector<LinkState>& states,
                                   std::span<const Lot> lots) {
  if (!keeps_setups(instance_)) return;
  const LinkTable links(instance_);
  // The carried item may go on at the start of each period.
  std::vector<Lot> all;
  const std::vector<std::vector<Lot>> given = lots_by_machine(instance_, lots);
  for (int j = 0; j < instance_.machine_count(); ++j) {
    std::optional<int> mounted = instance_.machines[j].initial_setup;
    for (int t = 0; t < periods_; ++t) {
      const std::span<const Lot> own(std::ranges::lower_bound(given[j], t, {}, &Lot::period),
                                     std::ranges::upper_bound(given[j], t, {}, &Lot::period));
      const int k = mounted ? links.find(*mounted, j) : kNoLink;
      if (k != kNoLink && states[k] == LinkState::kOpen && is_open(instance_.links[k], t) &&
          std::ranges::count(own, *mounted, &Lot::item) == 0) {
        all.push_back({*mounted, j, t, 0});
      }
      all.insert(all.end(), own.begin(), own.end());
      if (!own.empty()) mounted = own.back().item;
    }
  }
  for (const TimedLot& timed : timetable(instance_, all)) {
    const int k = links.find(timed.lot.item, timed.lot.machine);
    const Link& link = instance_.links[k];
    const int t = timed.lot.period;
    const bool makes_none = is_firm(link, t) || !is_open(link, t);
    const bool is_counted = multiple_of(link) > 0;
    const double least = timed.needs_setup ? link.min_lot : 0;
    LotColumns& columns = ordered_lots_.emplace_back(LotColumns{k, t});
    if (!makes_none) columns.base = is_counted ? timed.lot.quantity : least;
    settle(columns,
           {timed.setup_time + timed.changeover_time, timed.setup_cost + timed.changeover_cost});
    add_quantity(columns, makes_none || is_counted ? 0 : kUnlimited);
  }
}

void Formulation::set_sequences(std::span<const Lot> lots, std::vector<double>& values) const {
  if (sequences_.empty()) return;
  const std::vector<std::vector<Lot>> given = lots_by_machine(instance_, lots);
  for (const auto& [machine, sequence] : sequences_) sequence.set_values(given[machine], values);
}

std::vector<Lot> Formulation::lasting_lots_of(std::span<const double> values) const {
  std::vector<Lot> lots;
  for (const LotColumns& lot : ordered_lots_) {
    const Link& link = instance_.links[lot.link];
    lots.push_back(
        {link.item, link.machine, lot.period, std::max(quantity_of(lot, values), lot.base)});
  }
  if (sequences_.empty()) return without_empty_lots(instance_, lots);
  const LinkTable links(instance_);
  for (const auto& [machine, sequence] : sequences_) {
    for (int t = 0; t < periods_; ++t) {
      for (const auto [item, is_set_up] : sequence.stops(t, values)) {
        const int k = links.find(item, machine);
        if (k == kNoLink || (link_column_[k] != kNone && values[link_column_[k]] < 0.5)) continue;
        const LotColumns* columns = columns_of(k, t);
        const double least = is_set_up ? instance_.links[k].min_lot : 0;
        lots.push_back({item, machine, t,
                        columns != nullptr ? std::max(quantity_of(*columns, values), least) : 0});
      }
    }
  }
  return without_empty_lots(instance_, lots);
}

}  // namespace flexlot::mip
