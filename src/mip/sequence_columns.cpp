#include "mip/sequence_columns.hpp"

#include <algorithm>
#include <initializer_list>
#include <set>
#include <utility>

#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "model/tolerance.hpp"

namespace flexlot::mip {
namespace {

using Visit = SequenceColumns::Visit;

bool is_one(std::span<const double> values, int column) {
  return column != SequenceColumns::kNone && values[column] > 0.5;
}

std::optional<int> as_item(int item) {
  return item != SequenceColumns::kNone ? std::optional(item) : std::nullopt;
}

// Whether any change that the machine could make takes time or costs money.
bool has_changeovers(const Instance& instance, const ChangeoverTable& changeovers, int machine,
                     std::span<const SequenceColumns::Choices> choices) {
  const auto applies = [&](const Changeover& each) {
    return each.machine.value_or(machine) == machine && (each.time > 0 || each.cost > 0);
  };
  if (std::ranges::none_of(instance.changeovers, applies)) return false;
  std::set<int> items;
  for (const SequenceColumns::Choices& period : choices) {
    for (const Visit& visit : period.visits) items.insert(visit.item);
  }
  const auto is_hard_to_leave = [&](std::optional<int> from) {
    return std::ranges::any_of(items, [&](int to) {
      const SetupEffort effort = changeovers.between(machine, from, to);
      return effort.time > 0 || effort.cost > 0;
    });
  };
  return is_hard_to_leave(instance.machines[machine].initial_setup) ||
         std::ranges::any_of(items, is_hard_to_leave);
}

}  // namespace

// Writes one period, whose nodes have their carried columns.
class SequenceColumns::Builder {
 public:
  Builder(LinearModel& model, std::vector<Entry>& entries, const Choices& choices, int machine,
          int t, Period& period)
      : model_(model),
        entries_(entries),
        choices_(choices),
        machine_(machine),
        t_(t),
        period_(period) {
    for (const Visit& visit : choices.visits) visits_[visit.item] = &visit;
  }

  void add_states() {
    add_setups();
    add_ends();
    add_stays();
  }

  // `time` is all that the machine has in the period.
  void add_changes(const ChangeoverTable& changeovers, double time) {
    std::map<int, int> arrivals;
    for (const auto& [item, node] : period_.nodes) {
      if (node.setup != kNone)
        arrivals[item] = equal(here(Role::kArrives, item), {{node.setup, -1}});
    }
    for (auto& [from, node] : period_.nodes) {
      if (node.carried == kNone && node.setup == kNone) continue;
      const int leaves = equal(here(Role::kLeaves, from),
                               {{node.carried, -1}, {node.setup, -1}, {node.mounted, 1}});
      const double before = node.carried == kNone ? visits_[from]->least_time : 0;
      for (const auto& [to, arrives] : arrivals) {
        if (to == from || !may_follow(from, to)) continue;
        const SetupEffort effort = changeovers.between(machine_, as_item(from), to);
        if (before + effort.time + visits_[to]->least_time > time * (1 + kRoundOff)) continue;
        const int change = model_.add_column(here(Role::kChange, to, from), effort.cost, 1, true);
        model_.add_entry(choices_.capacity_row, effort.time / choices_.time_unit);
        model_.add_entry(leaves, 1);
        model_.add_entry(arrives, 1);
        node.changes[to] = change;
      }
    }
    add_ranks(static_cast<double>(arrivals.size()));
  }

 private:
  // Columns and their factors. A column that is kNone is left out.
  using Terms = std::initializer_list<std::pair<int, double>>;

  Meaning here(Role role, int item = kNone, int from = kNone) const {
    return {role, item, machine_, t_, 0, from};
  }

  int add_row(const Meaning& meaning, Terms terms, double lower, double upper) {
    const int row = model_.add_row(meaning, lower, upper);
    for (const auto& [column, factor] : terms) {
      if (column != kNone) entries_.push_back({row, column, factor});
    }
    return row;
  }
  int equal(const Meaning& meaning, Terms terms, double value = 0) {
    return add_row(meaning, terms, value, value);
  }
  void at_most(const Meaning& meaning, Terms terms, double limit = 0) {
    add_row(meaning, terms, -kUnlimited, limit);
  }

  bool is_such(int item, bool Visit::*flag) const {
    const auto found = visits_.find(item);
    return found != visits_.end() && found->second->*flag;
  }

  bool may_follow(int from, int to) const {
    if (is_such(from, &Visit::is_free) || is_such(to, &Visit::is_free)) return true;
    const std::vector<int>& order = choices_.kept_order;
    if (to == order.front() && period_.nodes.at(from).carried != kNone) return true;
    return std::ranges::adjacent_find(order, [&](int first, int second) {
             return first == from && second == to;
           }) != order.end();
  }

  void add_setups() {
    for (const Visit& visit : choices_.visits) {
      if (!visit.setup && !visit.is_required) continue;
      Node& node = period_.nodes[visit.item];
      if (visit.setup) {
        node.setup =
            model_.add_column(here(Role::kLastingSetup, visit.item), visit.setup->cost, 1, true);
        model_.add_entry(choices_.capacity_row, visit.setup->time / choices_.time_unit);
      }
      if (visit.is_required)
        at_most(here(Role::kFirmVisit, visit.item), {{node.carried, -1}, {node.setup, -1}}, -1);
    }
  }

  void add_ends() {
    const bool is_busy = std::ranges::any_of(choices_.visits, &Visit::is_required);
    const bool is_settled =
        !choices_.kept_order.empty() && std::ranges::none_of(choices_.visits, &Visit::is_free);
    const int row = equal(here(Role::kOneMounted), {}, 1);
    for (auto& [item, node] : period_.nodes) {
      const bool may_stay =
          node.carried != kNone && (!is_busy || is_such(item, &Visit::is_required));
      if (node.setup == kNone && !may_stay) continue;
      if (is_settled && item != choices_.kept_order.back()) continue;
      node.mounted = model_.add_column(here(Role::kMounted, item), 0, 1, true);
      model_.add_entry(row, 1);
      if (may_stay && node.setup == kNone) {
        node.stays = node.mounted;
        continue;
      }
      if (may_stay) {
        node.stays = model_.add_column(here(Role::kStays, item), 0, 1);
        at_most(here(Role::kStaysTo, item), {{node.stays, 1}, {node.mounted, -1}});
      }
      at_most(here(Role::kNeedsMounting, item),
              {{node.mounted, 1}, {node.setup, -1}, {node.stays, -1}});
    }
  }

  void add_stays() {
    const auto may_stay = [](const auto& entry) { return entry.second.stays != kNone; };
    if (std::ranges::none_of(period_.nodes, may_stay)) return;
    period_.unchanged = model_.add_column(here(Role::kUnchanged), 0, 1);
    const int sum = equal(here(Role::kAnyStays), {{period_.unchanged, -1}});
    for (const auto& [item, node] : period_.nodes) {
      if (node.setup != kNone)
        at_most(here(Role::kNoChange, item), {{node.setup, 1}, {period_.unchanged, 1}}, 1);
      if (node.stays == kNone) continue;
      entries_.push_back({sum, node.stays, 1});
      at_most(here(Role::kStaysFrom, item), {{node.stays, 1}, {node.carried, -1}});
    }
  }

  void add_ranks(double setups) {
    const auto rank_of = [&](int item) {
      int& rank = period_.nodes.at(item).rank;
      if (rank == kNone) rank = model_.add_column(here(Role::kRank, item), 0, setups - 1);
      return rank;
    };
    for (const auto& [from, node] : period_.nodes) {
      if (node.setup == kNone) continue;
      for (const auto& [to, change] : node.changes) {
        at_most(here(Role::kBefore, to, from),
                {{rank_of(from), 1}, {rank_of(to), -1}, {change, setups}, {node.carried, -setups}},
                setups - 1);
      }
    }
  }

  LinearModel& model_;
  std::vector<Entry>& entries_;
  const Choices& choices_;
  int machine_;
  int t_;
  Period& period_;
  std::map<int, const Visit*> visits_;
};

SequenceColumns::SequenceColumns(LinearModel& model, std::vector<Entry>& entries,
                                 const Instance& instance, const ChangeoverTable& changeovers,
                                 int machine, std::span<const Choices> choices)
    : initial_item_(instance.machines[machine].initial_setup.value_or(kNone)),
      has_pairs_(has_changeovers(instance, changeovers, machine, choices)),
      periods_(choices.size()) {
  const int row = model.add_row({Role::kOneInitial, kNone, machine}, 1, 1);
  periods_[0].nodes[initial_item_].carried =
      model.add_column({Role::kInitial, initial_item_, machine}, 0, 1);
  model.add_entry(row, 1);
  for (int t = 0; t < std::ssize(choices); ++t) {
    Builder builder(model, entries, choices[t], machine, t, periods_[t]);
    builder.add_states();
    if (has_pairs_) builder.add_changes(changeovers, most_time(instance.machines[machine], t));
    for (const auto& [item, node] : periods_[t].nodes) {
      if (node.mounted != kNone && t + 1 < std::ssize(choices))
        periods_[t + 1].nodes[item].carried = node.mounted;
    }
  }
}

int SequenceColumns::carried(int item, int t) const {
  const auto found = periods_[t].nodes.find(item);
  return found != periods_[t].nodes.end() ? found->second.carried : kNone;
}

int SequenceColumns::setup(int item, int t) const {
  const auto found = periods_[t].nodes.find(item);
  return found != periods_[t].nodes.end() ? found->second.setup : kNone;
}

void SequenceColumns::set_values(std::span<const Lot> lots, std::vector<double>& values) const {
  const auto set = [&](int column, double value = 1) {
    if (column != kNone) values[column] = value;
  };
  const Node absent;
  int mounted = initial_item_;
  set(carried(mounted, 0));
  auto lot = lots.begin();
  for (int t = 0; t < std::ssize(periods_); ++t) {
    const std::map<int, Node>& nodes = periods_[t].nodes;
    const auto node_of = [&](int item) -> const Node& {
      const auto found = nodes.find(item);
      return found != nodes.end() ? found->second : absent;
    };
    int setups = 0;
    for (; lot != lots.end() && lot->period == t; ++lot) {
      if (lot->item == mounted) continue;
      const std::map<int, int>& changes = node_of(mounted).changes;
      if (const auto change = changes.find(lot->item); change != changes.end()) set(change->second);
      mounted = lot->item;
      set(node_of(mounted).setup);
      set(node_of(mounted).rank, setups++);
    }
    set(node_of(mounted).mounted);
    if (setups > 0) continue;
    set(node_of(mounted).stays);
    set(periods_[t].unchanged);
  }
}

std::vector<int> SequenceColumns::follow_changes(const Period& period, int carried,
                                                 std::span<const double> values) {
  const auto next_after = [&](int item) {
    for (const auto& [to, change] : period.nodes.at(item).changes) {
      if (is_one(values, change)) return to;
    }
    return kNone;
  };
  // The carried item is left twice if it is set up again: the way that returns to it comes first.
  std::vector<int> order;
  for (const auto& [first, change] : period.nodes.at(carried).changes) {
    if (!is_one(values, change)) continue;
    std::vector<int> way = {first};
    while (way.back() != carried && way.size() < period.nodes.size()) {
      const int next = next_after(way.back());
      if (next == kNone) break;
      way.push_back(next);
    }
    order.insert(way.back() == carried ? order.begin() : order.end(), way.begin(), way.end());
  }
  return order;
}

std::vector<SequenceColumns::Stop> SequenceColumns::stops(int t,
                                                          std::span<const double> values) const {
  const Period& period = periods_[t];
  int first = initial_item_;
  std::vector<int> order;
  for (const auto& [item, node] : period.nodes) {
    if (is_one(values, node.carried)) first = item;
    if (is_one(values, node.setup)) order.push_back(item);
  }
  if (has_pairs_ && !order.empty()) {
    order = follow_changes(period, first, values);
  } else {
    std::stable_partition(order.begin(), order.end(),
                          [&](int item) { return !is_one(values, period.nodes.at(item).mounted); });
  }
  std::vector<Stop> stops;
  if (first != kNone && std::ranges::count(order, first) == 0) stops.push_back({first, false});
  for (const int item : order) stops.push_back({item, true});
  return stops;
}

}  // namespace flexlot::mip
