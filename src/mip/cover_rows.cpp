#include "mip/cover_rows.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace flexlot::mip {
namespace {

// Longer runs slow each node more than they shrink the tree.
constexpr int kLongestRun = 3;

// One item in one period.
struct Cell {
  int item = 0;
  double demand = 0;
  /// The columns above the target, below it, and of lost sales.
  std::vector<int> stock;
  std::vector<int> missing;
  std::vector<int> lost;
  int lots = 0;
  /// Each setup's column, and the most that its lot can make.
  std::vector<std::pair<int, double>> setups;
};

std::vector<Cell> cells_of(const LinearModel& model, int periods) {
  std::vector<Cell> cells;
  for (int row = 0; row < model.row_count() && model.row_meaning[row].role == Role::kBalance;
       ++row) {
    cells.push_back({model.row_meaning[row].item, model.row_lower[row]});
  }
  for (int column = 0; column < model.column_count(); ++column) {
    const Meaning& meaning = model.column_meaning[column];
    if (meaning.period < 0 || meaning.item < 0) continue;
    Cell& cell = cells[meaning.item * periods + meaning.period];
    if (meaning.role == Role::kStock) cell.stock.push_back(column);
    if (meaning.role == Role::kBacklog || meaning.role == Role::kShortfall)
      cell.missing.push_back(column);
    if (meaning.role == Role::kLost) cell.lost.push_back(column);
    if (meaning.role == Role::kQuantity || meaning.role == Role::kMultiples) ++cell.lots;
    // A setup's column follows its quantity's, whose first entry is in the balance row.
    if (meaning.role != Role::kSetup) continue;
    const double in_balance = model.entry_value[model.column_start[column - 1]];
    cell.setups.emplace_back(column, model.column_upper[column - 1] * in_balance);
  }
  return cells;
}

using Entries = std::vector<std::vector<std::pair<int, double>>>;

void insert_entries(LinearModel& model, const Entries& by_column) {
  const std::vector<int> start = std::exchange(model.column_start, {0});
  const std::vector<int> rows = std::exchange(model.entry_row, {});
  const std::vector<double> values = std::exchange(model.entry_value, {});
  for (int column = 0; column < model.column_count(); ++column) {
    model.column_start.push_back(model.column_start.back());
    for (int e = start[column]; e < start[column + 1]; ++e) model.add_entry(rows[e], values[e]);
    for (const auto& [row, value] : by_column[column]) model.add_entry(row, value);
  }
}

}  // namespace

void add_cover_rows(LinearModel& model, int periods) {
  const std::vector<Cell> cells = cells_of(model, periods);
  Entries entries(model.cost.size());
  const auto enter = [&](const std::vector<int>& columns, int row) {
    for (const int column : columns) entries[column].emplace_back(row, 1);
  };
  for (int last = 0; last < std::ssize(cells); ++last) {
    if (cells[last].demand <= 0) continue;
    const int earliest = last - std::min(last % periods, kLongestRun - 1);
    for (int first = last; first >= earliest; --first) {
      if (cells[first].lots > std::ssize(cells[first].setups) || cells[first].demand < 0) break;
      const int row = model.add_row({Role::kCover, cells[last].item}, 0,
                                    std::numeric_limits<double>::infinity());
      if (first % periods > 0) enter(cells[first - 1].stock, row);
      double& demand = model.row_lower[row];
      for (int t = last; t >= first; --t) {
        demand += cells[t].demand;
        if (cells[t].demand > 0) enter(cells[t].missing, row);
        enter(cells[t].lost, row);
        for (const auto& [setup, most] : cells[t].setups)
          entries[setup].emplace_back(row, std::min(demand, most));
      }
    }
  }
  insert_entries(model, entries);
}

}  // namespace flexlot::mip
