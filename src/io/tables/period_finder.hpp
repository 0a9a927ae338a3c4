#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/sheets/period_spelling.hpp"
#include "io/tables/name_finder.hpp"

namespace flexlot::tables {

/// Finds the plan's periods under other spellings: "jan" or a date for "January".
class PeriodFinder {
 public:
  struct Matches {
    /// For each label its period, or kAbsent.
    std::vector<int> periods;
    /// The first label that is another period if its day and month change places.
    std::optional<int> ambiguous;
  };

  explicit PeriodFinder(const std::vector<std::string>& labels);

  int size() const { return names_.size(); }
  /// The labels are read in the one way that finds the most periods.
  Matches match(std::span<const std::string> labels) const;
  std::string unknown(std::string_view label) const { return names_.unknown(label); }

 private:
  int find(const sheets::Stamp& stamp) const;

  NameFinder names_{"period"};
  std::vector<sheets::Stamp> stamps_;
};

}  // namespace flexlot::tables
