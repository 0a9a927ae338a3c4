#include "io/sheets/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "flexlot/error.hpp"
#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::size_t kTextBlock = std::size_t{1} << 20U;

// As Excel and LibreOffice write them into a CSV file, in English, Portuguese and German.
constexpr auto kErrorTexts = std::to_array<std::string_view>(
    {"#REF!", "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#VALUE!", "#SPILL!", "#CALC!",
     "#N/D", "#NOME?", "#VALOR!", "#BEZUG!", "#NV", "#WERT!"});

bool is_left_of(const Cell& a, const Cell& b) { return a.column() < b.column(); }

}  // namespace

Cell Cell::of_text(int column, std::string_view text) {
  const bool is_error = text.starts_with('#') && std::ranges::count(kErrorTexts, text) > 0;
  if (is_error) return {column, Kind::kError, text};
  return {column, trimmed(text).empty() ? Kind::kBlank : Kind::kText, text};
}

Cell Row::at(int column) const {
  if (column < 0) return {};
  if (column < std::ssize(cells) && cells[column].column() == column) return cells[column];
  const Cell blank(column, Kind::kBlank, "");
  const auto found = std::lower_bound(cells.begin(), cells.end(), blank, is_left_of);
  return found != cells.end() && found->column() == column ? *found : blank;
}

std::string_view TextStore::copy(std::string_view text) {
  // A block never grows past what it reserved, so what it holds never moves.
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
    blocks_.emplace_back().reserve(std::max(kTextBlock, text.size()));
  }
  std::string& block = blocks_.back().append(text);
  return std::string_view(block).substr(block.size() - text.size());
}

Row Sheet::row(int index) const {
  const RowEnd& row = rows_[index];
  const std::size_t begin = index == 0 ? 0 : rows_[index - 1].end;
  return {row.number, row.width, std::span(cells_).subspan(begin, row.end - begin)};
}

void Sheet::reserve(std::size_t cells) { cells_.reserve(std::min(cells, kMaxCells)); }

void Sheet::require_room(std::size_t more) const {
  if (cells_.size() + rows_.size() + more <= kMaxCells) return;
  throw InputError(fmt::format(
      "{}: it has more than {} cells and rows. Delete what is not needed, or split the problem "
      "into parts.",
      place_, number_text(kMaxCells)));
}

void Sheet::add(Cell cell) {
  require_room(1);
  cells_.push_back(cell);
}

void Sheet::end_row(int number, int width) {
  const auto begin = cells_.begin() + (rows_.empty() ? 0 : rows_.back().end);
  if (std::all_of(begin, cells_.end(), [](const Cell& cell) { return cell.is_blank(); })) {
    cells_.erase(begin, cells_.end());
    return;
  }
  if (!std::is_sorted(begin, cells_.end(), is_left_of)) {
    std::stable_sort(begin, cells_.end(), is_left_of);
  }
  rows_.push_back({number, width, static_cast<std::uint32_t>(cells_.size())});
}

Sheet Sheet::part(int first, int end) const {
  Sheet part(place_, text_, separator_);
  for (int k = first; k < end; ++k) {
    for (const Cell& cell : row(k).cells) part.add(cell);
    part.end_row(rows_[k].number, rows_[k].width);
  }
  std::ranges::copy_if(merges_, std::back_inserter(part.merges_), [&](const Range& range) {
    return range.first_row >= rows_[first].number && range.first_row <= rows_[end - 1].number;
  });
  return part;
}

void Sheet::merge(std::vector<Range> ranges) {
  merges_ = std::move(ranges);
  std::vector<std::pair<int, Cell>> repeats;
  for (const Range& merge : merges_) {
    const auto top = std::ranges::partition_point(
        rows_, [&](const RowEnd& row) { return row.number < merge.first_row; });
    if (top == rows_.end() || top->number != merge.first_row) continue;
    const int first = static_cast<int>(top - rows_.begin());
    const Cell value = row(first).at(merge.first_column);
    if (value.is_blank()) continue;
    for (int k = first + 1; k < row_count() && rows_[k].number <= merge.last_row; ++k) {
      require_room(repeats.size() + 1);
      repeats.emplace_back(k, value);
    }
  }
  if (repeats.empty()) return;
  std::ranges::stable_sort(repeats, {}, &std::pair<int, Cell>::first);

  Sheet filled(place_, text_, separator_);
  auto repeat = repeats.begin();
  for (int k = 0; k < row_count(); ++k) {
    const Row old = row(k);
    for (const Cell& cell : old.cells) {
      if (!cell.is_blank()) filled.add(cell);
    }
    for (; repeat != repeats.end() && repeat->first == k; ++repeat) {
      if (old.at(repeat->second.column()).is_blank()) filled.add(repeat->second);
    }
    filled.end_row(old.number);
  }
  cells_ = std::move(filled.cells_);
  rows_ = std::move(filled.rows_);
}

Sheet Sheet::transposed(int first_row) const {
  std::map<int, std::vector<Cell>> columns;
  for (int k = first_row; k < row_count(); ++k) {
    const Row old = row(k);
    if (old.number > kMaxColumns) {
      throw InputError(
          fmt::format("{}: with its names across the top, it may have {} rows. Give it as a list.",
                      place_, number_text(kMaxColumns)));
    }
    for (const Cell& cell : old.cells) {
      columns[cell.column()].emplace_back(old.number - 1, cell.kind(), cell.text());
    }
  }
  Sheet turned(place_, text_, separator_);
  turned.is_transposed_ = true;
  for (int k = 0; k < first_row; ++k) {
    for (const Cell& cell : row(k).cells) turned.titles_.push_back(cell.text());
  }
  turned.totals_rows_ = totals_rows_;
  for (const auto& [column, cells] : columns) {
    for (const Cell& cell : cells) turned.add(cell);
    turned.end_row(column + 1, kMaxColumns);
  }
  const auto turn = [](const Range& range) {
    return Range{range.first_row - 1, range.last_row - 1, range.first_column + 1,
                 range.last_column + 1};
  };
  std::ranges::transform(merges_, std::back_inserter(turned.merges_), turn);
  return turned;
}

std::string Sheet::address(int column, int row_number) const {
  return is_transposed_ ? cell_address(row_number - 1, column + 1)
                        : cell_address(column, row_number);
}

std::string Sheet::row_name(int row_number) const {
  return is_transposed_ ? "column " + column_letters(row_number - 1)
                        : fmt::format("row {}", row_number);
}

std::string Sheet::column_name(int column) const {
  return is_transposed_ ? fmt::format("row {}", column + 1) : "column " + column_letters(column);
}

void Sheet::drop_totals(std::span<const Range> ranges) {
  if (ranges.empty()) return;
  std::multimap<int, Range> by_row;
  for (const Range& range : ranges) by_row.emplace(range.last_row, range);
  Sheet kept(place_, text_, separator_);
  for (int k = 0; k < row_count(); ++k) {
    const Row old = row(k);
    const auto [first, last] = by_row.equal_range(old.number);
    if (first != last) totals_rows_.push_back(old.number);
    for (const Cell& cell : old.cells) {
      const auto has_cell = [&](const auto& entry) {
        return cell.column() >= entry.second.first_column &&
               cell.column() <= entry.second.last_column;
      };
      if (std::none_of(first, last, has_cell)) kept.add(cell);
    }
    kept.end_row(old.number);
  }
  cells_ = std::move(kept.cells_);
  rows_ = std::move(kept.rows_);
}

std::string column_letters(int column) {
  std::string letters;
  for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters;
}

std::string cell_address(int column, int row_number) {
  return column_letters(column) + std::to_string(row_number);
}

}  // namespace flexlot::sheets
