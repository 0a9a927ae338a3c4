#include "io/tables/period_map.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/asides.hpp"
#include "io/tables/horizon.hpp"
#include "model/text.hpp"

namespace flexlot::tables {

PeriodMap::PeriodMap(const Table& table, Mentions mentions, const PeriodFinder& periods,
                     CellReader& reader)
    : table_(table),
      reader_(reader),
      mentions_(std::move(mentions)),
      quantities_(table.column("quantity")) {
  PeriodFinder::Matches matches = periods.match(mentions_.labels);
  periods_ = std::move(matches.periods);
  Findings& findings = reader.findings();
  if (matches.ambiguous) {
    findings.fault(place(*matches.ambiguous), ambiguous_date(mentions_.labels[*matches.ambiguous]));
  }
  if (table.is_wide()) {
    match_headings(periods);
    return;
  }
  for (int k = 0; k < std::ssize(periods_) && periods.size() > 0; ++k) {
    if (periods_[k] != kAbsent) continue;
    if (beside_total_word(mentions_.labels[k])) {
      findings.warn(place(k), "the rows of this period are totals, and are left out.");
    } else {
      findings.fault(place(k), periods.unknown(mentions_.labels[k]));
    }
  }
}

int PeriodMap::of_row(std::size_t index) const {
  const int mention = mentions_.by_row[index];
  if (mention < 0) return mention;
  return periods_[mention] == kAbsent ? kFaultyPeriod : periods_[mention];
}

void PeriodMap::match_headings(const PeriodFinder& periods) {
  const auto is_period = [](int period) { return period != kAbsent; };
  const auto first = std::ranges::find_if(periods_, is_period) - periods_.begin();
  const auto end = periods_.rend() - std::find_if(periods_.rbegin(), periods_.rend(), is_period);
  std::vector<int> columns(periods.size(), kAbsent);
  for (int k = 0; k < std::ssize(periods_); ++k) {
    const int period = periods_[k];
    const int column = mentions_.places[k].column;
    if (periods.size() == 0) {
      if (mentions_.places[k].has_numbers) period_columns_.emplace_back(kFaultyPeriod, column);
    } else if (period == kAbsent) {
      report_heading(k, end == 0 || (k > first && k < end), periods);
    } else if (columns[period] != kAbsent) {
      reader_.findings().fault(
          place(k),
          fmt::format("{} is the period of column {} again. If it is a year later, add "
                      "the year to each heading. If not, keep one of the two.",
                      quote(mentions_.labels[k]), sheets::column_letters(columns[period])));
    } else {
      columns[period] = column;
      period_columns_.emplace_back(period, column);
    }
  }
}

void PeriodMap::report_heading(int mention, bool is_among_periods,
                               const PeriodFinder& periods) const {
  const std::string& label = mentions_.labels[mention];
  Findings& findings = reader_.findings();
  if (label.empty() && !mentions_.places[mention].has_numbers) return;
  if (beside_total_word(label) || sheets::stamp_of(label).unit == sheets::Stamp::Unit::kQuarter) {
    findings.warn(place(mention),
                  fmt::format("the column {} is a total, and is left out.", quote(label)));
  } else if (!is_among_periods || !mentions_.places[mention].has_numbers) {
    findings.warn(
        place(mention),
        fmt::format("the column {} is not one of the periods, and is left out.", quote(label)));
  } else if (&table_.spec() != &kDemand) {
    findings.fault(place(mention), periods.unknown(label));
  } else {
    findings.fault(place(mention),
                   fmt::format("{} stands among the periods, but is not spelt like them. Correct "
                               "it, or move the column past the last period to leave it out.",
                               quote(label)));
  }
}

void PeriodMap::report_blank_period(const Row& row) const {
  reader_.findings().fault(table_.place(row, table_.column("period")),
                           "the period is blank. Fill it in, or delete the row.");
}

std::string PeriodMap::place(int mention) const {
  return table_.place(mentions_.places[mention].row, mentions_.places[mention].column);
}

}  // namespace flexlot::tables
