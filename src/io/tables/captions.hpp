// What the words around a table of changeovers say of it: its headings, the corner of a matrix, its
// titles and its sheet's name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "io/tables/name_finder.hpp"

namespace flexlot::tables {

enum class Direction { kFrom, kTo };
enum class Effort { kTime, kCost };

/// Of a heading such as "Previous product" or "Nach".
std::optional<Direction> direction_in(std::string_view heading);

/// What the rows of a matrix are, by a text such as "From \ To" or "Rows: to, columns: from".
/// Outside the corner, only a text that speaks of rows or columns counts.
std::optional<Direction> direction_of_rows(std::string_view text, bool is_corner);

/// Nothing if the text speaks of neither, or of both.
std::optional<Effort> effort_in(std::string_view text);

/// Those of the text's units that suit the effort, as a heading would have them in brackets.
std::string units_in(std::string_view text, Effort effort);

/// Finds the names of machines and groups within a text.
class MachineMentions {
 public:
  struct Found {
    /// As their tables spell them.
    std::vector<std::string> names;
    /// The text's other words.
    std::string rest;
    /// Such as "Line 9", where there is none.
    bool has_unknown = false;
  };

  MachineMentions(const NameFinder& machines, const NameFinder& groups);

  Found in(std::string_view text) const;

 private:
  bool looks_like_one(const std::string& before, const std::string& word) const;

  // By their letters and digits. The name is empty where two have the same.
  std::unordered_map<std::string, std::string> names_;
  // Of the names that end in a number, what comes before it.
  std::unordered_set<std::string> stems_;
};

}  // namespace flexlot::tables
