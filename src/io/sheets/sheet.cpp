#include "io/sheets/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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

void Sheet::fill_down(std::span<const Merge> merges) {
  std::vector<std::pair<int, Cell>> repeats;
  for (const Merge& merge : merges) {
    const auto top = std::ranges::partition_point(
        rows_, [&](const RowEnd& row) { return row.number < merge.first_row; });
    if (top == rows_.end() || top->number != merge.first_row) continue;
    const int first = static_cast<int>(top - rows_.begin());
    const Cell value = row(first).at(merge.column);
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
  *this = std::move(filled);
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
