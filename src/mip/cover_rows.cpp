#include "mip/cover_rows.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace flexlot::mip {
namespace {

// Longer runs slow each node more than they shrink the tree.
constexpr int kLongestRun = 3;
// Without long runs, a fraction of a setup that lasts would serve its item for ever.
constexpr int kLongestLastingRun = 8;

// One item in one period.
struct Cell {
  int item = 0;
  double demand = 0;
  /// The columns above the target, below it, and of lost sales.
  std::vector<int> stock;
  std::vector<int> missing;
  std::vector<int> lost;
  /// On machines that keep no setup: how many lots, each setup's column, and the most that its lot
  /// can make.
  int lots = 0;
  std::vector<std::pair<int, double>> setups;
  /// On the others: the columns of being set up at the period's start, and of a setup in it.
  std::vector<int> carried;
  std::vector<int> lasting_setups;
};

void enter_column(const LinearModel& model, int column, bool keeps_setup, Cell& cell) {
  const Role role = model.column_meaning[column].role;
  if (role == Role::kStock) cell.stock.push_back(column);
  if (role == Role::kBacklog || role == Role::kShortfall) cell.missing.push_back(column);
  if (role == Role::kLost) cell.lost.push_back(column);
  if (role == Role::kInitial || role == Role::kMounted) cell.carried.push_back(column);
  if (role == Role::kLastingSetup) cell.lasting_setups.push_back(column);
  if (!keeps_setup && (role == Role::kQuantity || role == Role::kMultiples)) ++cell.lots;
  // A setup's column follows its quantity's, whose first entry is in the balance row.
  if (role != Role::kSetup) return;
  const double in_balance = model.entry_value[model.column_start[column - 1]];
  cell.setups.emplace_back(column, model.column_upper[column - 1] * in_balance);
}

std::vector<Cell> cells_of(const LinearModel& model, const Instance& instance) {
  const int periods = instance.period_count();
  std::vector<Cell> cells;
  for (int row = 0; row < model.row_count() && model.row_meaning[row].role == Role::kBalance;
       ++row) {
    cells.push_back({model.row_meaning[row].item, model.row_lower[row]});
  }
  for (int column = 0; column < model.column_count(); ++column) {
    const Meaning& meaning = model.column_meaning[column];
    const bool is_state = meaning.role == Role::kInitial || meaning.role == Role::kMounted;
    const int t = meaning.period + (is_state ? 1 : 0);
    if (t < 0 || t == periods || meaning.item < 0) continue;
    enter_column(model, column,
                 meaning.machine >= 0 && instance.machines[meaning.machine].keeps_setup,
                 cells[meaning.item * periods + t]);
  }
  return cells;
}

}  // namespace

void add_cover_rows(LinearModel& model, const Instance& instance) {
  const int periods = instance.period_count();
  const std::vector<Cell> cells = cells_of(model, instance);
  std::vector<Entry> entries;
  const auto enter = [&](const std::vector<int>& columns, int row, double value = 1) {
    for (const int column : columns) entries.push_back({row, column, value});
  };
  for (int last = 0; last < std::ssize(cells); ++last) {
    if (cells[last].demand <= 0) continue;
    const bool lasts = !cells[last].carried.empty() || !cells[last].lasting_setups.empty();
    const int longest = lasts ? kLongestLastingRun : kLongestRun;
    const int earliest = last - std::min(last % periods, longest - 1);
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
        enter(cells[t].lasting_setups, row, demand);
        for (const auto& [setup, most] : cells[t].setups)
          entries.push_back({row, setup, std::min(demand, most)});
      }
      enter(cells[first].carried, row, demand);
    }
  }
  model.insert_entries(std::move(entries));
}

}  // namespace flexlot::mip
