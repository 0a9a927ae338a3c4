#pragma once

#include <vector>

#include "io/tables/mentions.hpp"
#include "io/tables/period_finder.hpp"

namespace flexlot::tables {

/// The period of each cell of a table. Making one reports the periods that the plan lacks, unless
/// it has none, which is a fault of its own.
class PeriodMap {
 public:
  PeriodMap(const Table& table, Mentions mentions, const PeriodFinder& periods, CellReader& reader);
  PeriodMap(const Table& table, const PeriodFinder& periods, CellReader& reader)
      : PeriodMap(table, mentions_in(table, reader), periods, reader) {}
  /// Of the demand table, whose mentions made the horizon.
  PeriodMap(const Table& table, Mentions mentions, const Horizon& horizon, CellReader& reader);

  /// Unless it is empty, the table is a daily calendar, with so many days in each period.
  const std::vector<int>& days_by_period() const { return days_by_period_; }

  /// Of the table's row with this index: a period, kNoPeriodGiven, or kFaultyPeriod
  /// if the plan does not have it.
  int of_row(std::size_t index) const;

  /// Calls visit(period, column, quantity) for each quantity in that row of a wide or long table.
  /// Those of a faulty period are only checked.
  template <typename Visit>
  void each_quantity(std::size_t index, double most, Visit visit) const {
    const Row& row = table_.rows()[index];
    const auto read = [&](int period, int column) {
      const std::optional<double> quantity = reader_.number(table_, row, column, most);
      if (quantity && period == kNoPeriodGiven) report_blank_period(row);
      if (quantity && period >= 0) visit(period, column, *quantity);
    };
    if (!table_.is_wide()) return read(of_row(index), quantities_);
    for (const auto& [period, column] : period_columns_) read(period, column);
  }

 private:
  void take_days(const PeriodFinder::Matches& matches, const PeriodFinder& periods);
  void report_outside() const;
  // Each of the two is null for a table that has the other.
  void match_headings(const PeriodFinder* periods, const Horizon* horizon);
  bool fills_a_gap(int mention, const Horizon& horizon) const;
  void report_heading(int mention, bool is_among_periods, const PeriodFinder* periods) const;
  void report_blank_period(const Row& row) const;
  std::string place(int mention) const;

  const Table& table_;
  CellReader& reader_;
  Mentions mentions_;
  int quantities_;
  // For each mention.
  std::vector<int> periods_;
  std::vector<std::pair<int, int>> period_columns_;
  std::vector<int> days_by_period_;
  bool adds_up_days_ = false;
};

}  // namespace flexlot::tables
