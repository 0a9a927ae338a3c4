#pragma once

#include <string>
#include <vector>

namespace flexlot {

/// Indented columns for a terminal. Only the first rows are shown, and the rest are counted.
class TextTable {
 public:
  /// One letter a column: 'l' or 'r', for the side that it is aligned on.
  explicit TextTable(std::string alignment) : alignment_(std::move(alignment)) {}

  /// Cells may hold users' names as they are.
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }
  std::size_t size() const { return rows_.size(); }

  std::string text(std::size_t most_rows) const;

 private:
  std::string alignment_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace flexlot
