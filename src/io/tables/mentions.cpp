#include "io/tables/mentions.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "flexlot/instance.hpp"
#include "io/tables/figures.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// Leaves room for other spellings of a period, and for other columns.
constexpr std::size_t kMostMentions = 3 * kMaxPeriods;
constexpr std::size_t kMostDates = 500 * kMaxPeriods;

// Returns its index.
int add_mention(Mentions& mentions, const Table& table, CellReader& reader, const Row& row,
                int column, std::size_t most) {
  std::optional<std::string> label = reader.label(table, row, column);
  if (!label && !row.at(column).is_blank()) return kFaultyPeriod;
  if (mentions.labels.size() == most) {
    throw InputError(
        fmt::format("by cell {}, it is past the limit of {} periods. Group them into weeks or "
                    "months, as the setting period_length does.",
                    table.sheet().address(column, row.number), number_text(kMaxPeriods)));
  }
  mentions.labels.push_back(label.value_or(""));  // a heading of spaces may still have numbers
  mentions.places.push_back({row, column});
  return static_cast<int>(mentions.labels.size()) - 1;
}

Mentions in_headings(const Table& table, CellReader& reader) {
  Mentions mentions;
  std::vector<int> by_column(sheets::kMaxColumns, kFaultyPeriod);
  for (const Cell& heading : table.headings().cells) {
    if (table.spec_at(heading.column()) != nullptr) continue;
    by_column[heading.column()] =
        add_mention(mentions, table, reader, table.headings(), heading.column(), kMostMentions);
    if (by_column[heading.column()] < 0 || reader.keeps_periods()) continue;
    if (auto label = period_without_units(heading.text()))
      mentions.labels.back() = std::move(*label);
  }
  for (const Row& row : table.rows()) {
    for (const Cell& cell : row.cells) {
      if (by_column[cell.column()] < 0 || cell.is_blank()) continue;
      Mention& heading = mentions.places[by_column[cell.column()]];
      if (heading.has_numbers) continue;
      const bool is_text = cell.kind() == sheets::Kind::kText;
      heading.has_numbers = is_text ? sheets::spelled_number(cell.text()).is_number()
                                    : cell.kind() != sheets::Kind::kDate;
      heading.has_words = !heading.has_numbers;
    }
  }
  return mentions;
}

Mentions in_column(const Table& table, CellReader& reader, std::size_t most) {
  Mentions mentions;
  const int column = table.column("period");
  std::unordered_map<std::string_view, int> seen;
  mentions.by_row.reserve(table.rows().size());
  for (const Row& row : table.rows()) {
    const Cell cell = row.at(column);
    int index = kNoPeriodGiven;
    if (const auto found = seen.find(cell.text()); found != seen.end()) {
      index = found->second;
    } else if (!reader.is_nameless(cell)) {
      index = add_mention(mentions, table, reader, row, column, most);
      if (index >= 0) seen.emplace(cell.text(), index);
    }
    mentions.by_row.push_back(index);
  }
  return mentions;
}

}  // namespace

Mentions mentions_in(const Table& table, CellReader& reader, bool may_be_grouped) {
  return table.is_wide() ? in_headings(table, reader)
                         : in_column(table, reader, may_be_grouped ? kMostDates : kMostMentions);
}

}  // namespace flexlot::tables
