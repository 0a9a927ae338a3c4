#pragma once

#include <deque>
#include <set>
#include <string>
#include <unordered_map>

#include "io/name_index.hpp"
#include "io/tables/cell_reader.hpp"

namespace flexlot::tables {

/// Finds a name as it stands or, if that leaves only one, in another case or spacing, or with
/// other leading zeros.
class NameFinder {
 public:
  /// `what` is the singular: "item".
  explicit NameFinder(std::string_view what) : what_(what), exact_(what) {}

  template <typename Named>
  NameFinder(std::string_view what, const std::vector<Named>& list) : NameFinder(what) {
    for (const Named& named : list) add(named.name);
  }

  // The index points into the names.
  NameFinder(const NameFinder&) = delete;
  NameFinder& operator=(const NameFinder&) = delete;
  ~NameFinder() = default;

  void add(std::string name);
  int size() const { return static_cast<int>(names_.size()); }
  const std::string& name(int index) const { return names_[index]; }

  /// These give the index, or kAbsent.
  int find_exactly(std::string_view name) const { return exact_.find(name); }
  int find(std::string_view label) const;
  int find(const Cell& cell) const;

  /// The same, with a fault for a blank cell and for the first use of each unknown name. There is
  /// no fault if no name is known, since that has its own.
  int require(CellReader& reader, const Table& table, const Row& row, int column);

  std::string unknown(std::string_view label) const;

 private:
  std::string_view what_;
  std::deque<std::string> names_;
  NameIndex exact_;
  std::unordered_map<std::string, int> loose_;
  std::set<std::pair<const Table*, std::string>> reported_;
};

}  // namespace flexlot::tables
