// The instance's list of changeovers, made fit for looking up.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

struct SetupEffort {
  double time = 0;
  double cost = 0;
};

inline constexpr int kNoFamily = -1;

/// Numbers the families in the order of their first items, whose names must outlive it.
class Families {
 public:
  explicit Families(const std::vector<Item>& items);

  int count() const { return static_cast<int>(names_.size()); }
  int of_item(int item) const { return of_item_[item]; }
  /// kNoFamily if no item belongs to it.
  int named(std::string_view name) const;
  std::span<const std::string_view> names() const { return names_; }

 private:
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, int> numbers_;
  std::vector<int> of_item_;
};

/// Its size is that of the list, however many families there are.
class ChangeoverTable {
 public:
  /// The instance must outlive the table. Entries for families that it lacks are left out.
  explicit ChangeoverTable(const Instance& instance);

  const Families& families() const { return families_; }

  /// The entry that applies to the machine between two families, or null.
  const Changeover* find(int machine, int from_family, int to_family) const;

  /// Between two items. Nothing from no item or the same, or on a machine that keeps no setup.
  SetupEffort between(int machine, std::optional<int> from, int to) const;

  /// Indexes into Instance::changeovers: two entries for the same machine and pair, if any are.
  std::optional<std::pair<int, int>> repeated() const;

 private:
  struct Entry {
    std::int64_t key;
    int index;
  };

  std::int64_t key_of(std::optional<int> machine, int from_family, int to_family) const;

  const Instance& instance_;
  Families families_;
  std::vector<Entry> entries_;  // by key
};

/// For each machine, the longest time and the highest cost of any changeover listed for it.
std::vector<SetupEffort> greatest_changeovers(const Instance& instance);

}  // namespace flexlot
