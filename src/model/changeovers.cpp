#include "model/changeovers.hpp"

#include <algorithm>

namespace flexlot {

Families::Families(const std::vector<Item>& items) {
  of_item_.reserve(items.size());
  for (const Item& item : items) {
    const auto [entry, is_new] = numbers_.emplace(item.family_name(), count());
    if (is_new) names_.push_back(entry->first);
    of_item_.push_back(entry->second);
  }
}

int Families::named(std::string_view name) const {
  const auto found = numbers_.find(name);
  return found == numbers_.end() ? kNoFamily : found->second;
}

ChangeoverTable::ChangeoverTable(const Instance& instance)
    : instance_(instance), families_(instance.items) {
  entries_.reserve(instance.changeovers.size());
  // Each check builds the table, and a matrix comes row by row: a guess spares most of the hashing.
  const auto named = [&](std::string_view name, int guess) {
    const bool is_right =
        guess >= 0 && guess < families_.count() && families_.names()[guess] == name;
    return is_right ? guess : families_.named(name);
  };
  int from = kNoFamily;
  int to = kNoFamily;
  for (int k = 0; k < std::ssize(instance.changeovers); ++k) {
    const Changeover& changeover = instance.changeovers[k];
    from = named(changeover.from, from);
    to = named(changeover.to, to + 1);
    if (from != kNoFamily && to != kNoFamily)
      entries_.push_back({key_of(changeover.machine, from, to), k});
  }
  if (!std::ranges::is_sorted(entries_, {}, &Entry::key))
    std::ranges::stable_sort(entries_, {}, &Entry::key);
}

std::int64_t ChangeoverTable::key_of(std::optional<int> machine, int from_family,
                                     int to_family) const {
  const std::int64_t scope = machine.value_or(-1) + 1;
  return (scope * families_.count() + from_family) * families_.count() + to_family;
}

const Changeover* ChangeoverTable::find(int machine, int from_family, int to_family) const {
  if (!instance_.machines[machine].keeps_setup) return nullptr;
  for (const std::optional<int> scope : {std::optional(machine), std::optional<int>()}) {
    const std::int64_t key = key_of(scope, from_family, to_family);
    const auto found = std::ranges::lower_bound(entries_, key, {}, &Entry::key);
    if (found != entries_.end() && found->key == key) return &instance_.changeovers[found->index];
  }
  return nullptr;
}

SetupEffort ChangeoverTable::between(int machine, std::optional<int> from, int to) const {
  if (!from || *from == to) return {};
  const Changeover* entry = find(machine, families_.of_item(*from), families_.of_item(to));
  return entry != nullptr ? SetupEffort{entry->time, entry->cost} : SetupEffort{};
}

std::optional<std::pair<int, int>> ChangeoverTable::repeated() const {
  const auto first = std::ranges::adjacent_find(entries_, {}, &Entry::key);
  if (first == entries_.end()) return std::nullopt;
  return std::pair(first->index, std::next(first)->index);
}

std::vector<SetupEffort> greatest_changeovers(const Instance& instance) {
  const auto raise = [](SetupEffort& most, double time, double cost) {
    most = {std::max(most.time, time), std::max(most.cost, cost)};
  };
  SetupEffort general;
  std::vector<SetupEffort> greatest(instance.machines.size());
  for (const Changeover& each : instance.changeovers)
    raise(each.machine ? greatest[*each.machine] : general, each.time, each.cost);
  for (int j = 0; j < instance.machine_count(); ++j) {
    raise(greatest[j], general.time, general.cost);
    if (!instance.machines[j].keeps_setup) greatest[j] = {};
  }
  return greatest;
}

}  // namespace flexlot
