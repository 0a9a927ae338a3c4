#include "io/tables/mentions.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "flexlot/instance.hpp"
#include "io/sheets/marked_figures.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/figures.hpp"
#include "io/tables/horizon.hpp"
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
      heading.has_numbers = is_text ? sheets::spelled_number(cell.text()).is_number() ||
                                          sheets::clock_time_of(cell.text())
                                    : cell.kind() != sheets::Kind::kDate;
      heading.has_words = !heading.has_numbers;
    }
  }
  return mentions;
}

// A week or a month with its year. Any other label stays as it is.
std::string with_year(const std::string& label, std::string_view year, sheets::Stamp::Unit unit) {
  const sheets::Stamp stamp = sheets::stamp_of(label);
  if (year.size() != 4 || !sheets::is_all_digits(year) || stamp.year != 0 || stamp.extent != 1)
    return label;
  if (stamp.unit != sheets::Stamp::Unit::kCount || !stamp.prefix.empty()) unit = stamp.unit;
  if (unit != sheets::Stamp::Unit::kWeek && unit != sheets::Stamp::Unit::kMonth) return label;
  return fmt::format("{}-{}{:02}", year, unit == sheets::Stamp::Unit::kWeek ? "W" : "",
                     stamp.number);
}

void add_years(Mentions& mentions, const Table& table, Findings& findings) {
  const int years = table.header().years;
  const sheets::Stamp::Unit unit = unit_in_heading(table);
  bool is_used = false;
  const Row* yearless = nullptr;
  for (std::size_t k = 0; k < mentions.labels.size(); ++k) {
    const Row& row = mentions.places[k].row;
    std::string label = with_year(mentions.labels[k], row.at(years).text(), unit);
    const sheets::Stamp stamp = sheets::stamp_of(label, {.pairs_are_weeks = true});
    if (stamp.unit != sheets::Stamp::Unit::kNone && stamp.year == 0) yearless = &row;
    is_used = is_used || label != mentions.labels[k];
    mentions.labels[k] = std::move(label);
  }
  if (!is_used) return table.leave_out(years, "is not one of flexlot's", findings);
  if (yearless != nullptr) {
    findings.fault(table.place(*yearless, years),
                   "the periods belong to several years. Give this one's, in four digits.");
  }
  findings.assumptions().add(Weight::kConversion, table.place(),
                             fmt::format("the column {} gives each period its year.",
                                         quote(table.headings().at(years).text())));
}

Mentions in_column(const Table& table, CellReader& reader, std::size_t most) {
  Mentions mentions;
  const int column = table.column("period");
  const int years = table.header().years;
  std::unordered_map<std::string_view, std::unordered_map<std::string_view, int>> by_year;
  mentions.by_row.reserve(table.rows().size());
  for (const Row& row : table.rows()) {
    const Cell cell = row.at(column);
    const std::string_view year = row.at(years).text();
    auto& seen = by_year[year];
    int index = kNoPeriodGiven;
    if (const auto found = seen.find(cell.text()); found != seen.end()) {
      index = found->second;
    } else if (!reader.is_nameless(cell)) {
      index = add_mention(mentions, table, reader, row, column, most);
      if (index >= 0) seen.emplace(cell.text(), index);
    }
    mentions.by_row.push_back(index);
  }
  if (years != kAbsent) add_years(mentions, table, reader.findings());
  return mentions;
}

}  // namespace

Mentions mentions_in(const Table& table, CellReader& reader, bool may_be_grouped) {
  return table.is_wide() ? in_headings(table, reader)
                         : in_column(table, reader, may_be_grouped ? kMostDates : kMostMentions);
}

}  // namespace flexlot::tables
