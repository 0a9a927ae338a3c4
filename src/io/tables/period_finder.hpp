#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/sheets/period_spelling.hpp"
#include "io/tables/horizon.hpp"
#include "io/tables/name_finder.hpp"

namespace flexlot::tables {

/// A period before the plan's first, or after its last.
inline constexpr int kOutside = -3;

/// Finds the plan's periods under other spellings: "jan" or a date for "January".
class PeriodFinder {
 public:
  struct Matches {
    /// For each label its period, kAbsent or kOutside.
    std::vector<int> periods;
    /// The first label that is another period if its day and month change places.
    std::optional<int> ambiguous;
    std::vector<sheets::Stamp> stamps;
    /// Whether any label is only a day within its period.
    bool has_days_within = false;
  };

  explicit PeriodFinder(const std::vector<std::string>& labels);
  /// This one also places the days within a period, and tells what lies outside the plan.
  explicit PeriodFinder(const Horizon& horizon);

  /// Of a dated period: its first day, and the one past its last.
  std::pair<int, int> days_of(int period) const { return {bounds_[period], bounds_[period + 1]}; }
  const std::string& label(int period) const { return names_.name(period); }
  int size() const { return names_.size(); }
  /// The labels are read in the one way that finds the most periods.
  Matches match(std::span<const std::string> labels) const;
  /// The first period that does not begin before a match of match(). It is size() if there is none.
  int first_from(int period, const sheets::Stamp& stamp) const;
  std::string unknown(std::string_view label) const { return names_.unknown(label); }

 private:
  int find(const sheets::Stamp& stamp) const;
  int place(const sheets::Stamp& stamp) const;
  bool lies_outside(const sheets::Stamp& stamp) const;

  NameFinder names_{"period"};
  std::vector<sheets::Stamp> stamps_;
  // The first day of each period, and the day after the last. Empty unless all are dated.
  std::vector<int> bounds_;
  bool knows_ends_ = false;
};

}  // namespace flexlot::tables
