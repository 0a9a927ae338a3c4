#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace flexlot {

/// Finds an item, machine or period by name. The names must outlive it.
class NameIndex {
 public:
  /// `what` is the singular: "item".
  explicit NameIndex(std::string_view what) : what_(what) {}

  template <typename Named>
  NameIndex(std::string_view what, const std::vector<Named>& list) : what_(what) {
    for (const Named& named : list) add(named.name);
  }

  void add(std::string_view name);

  /// The index, or -1.
  int find(std::string_view name) const;

  /// What to tell the user of a name that find() does not know.
  std::string unknown(std::string_view name) const;

 private:
  std::string_view what_;
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, int> indexes_;
};

}  // namespace flexlot
