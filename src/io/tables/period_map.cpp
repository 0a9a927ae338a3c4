#include "io/tables/period_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/sheets/dates.hpp"
#include "io/tables/asides.hpp"
#include "io/tables/horizon.hpp"
#include "io/tables/period_headings.hpp"
#include "io/tables/period_lengths.hpp"
#include "model/text.hpp"

namespace flexlot::tables {

PeriodMap::PeriodMap(const Table& table, Mentions mentions, const PeriodFinder& periods,
                     CellReader& reader)
    : table_(table),
      reader_(reader),
      mentions_(std::move(mentions)),
      quantities_(table.column("quantity")) {
  PeriodFinder::Matches matches = periods.match(mentions_.labels);
  periods_ = matches.periods;
  Findings& findings = reader.findings();
  if (matches.ambiguous) {
    findings.fault(place(*matches.ambiguous), ambiguous_date(mentions_.labels[*matches.ambiguous]));
  }
  if (matches.has_days_within) take_days(matches, periods);
  report_outside();
  if (table.is_wide()) {
    match_headings(&periods, nullptr);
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

PeriodMap::PeriodMap(const Table& table, Mentions mentions, const Horizon& horizon,
                     CellReader& reader)
    : table_(table),
      reader_(reader),
      mentions_(std::move(mentions)),
      quantities_(table.column("quantity")),
      periods_(horizon.of_mention) {
  periods_.resize(mentions_.labels.size(), kAbsent);
  if (table.is_wide()) {
    match_headings(nullptr, &horizon);
    return;
  }
  for (int k = 0; k < std::ssize(periods_) && !horizon.labels.empty(); ++k) {
    if (periods_[k] != kAbsent || !beside_total_word(mentions_.labels[k])) continue;
    reader.findings().warn(place(k), "the rows of this period are totals, and are left out.");
  }
}

// A date may stand for the week that it begins or ends. A holiday within a week may not.
void PeriodMap::take_days(const PeriodFinder::Matches& matches, const PeriodFinder& periods) {
  std::set<sheets::Stamp> days;
  std::set<int> to_end;
  int within = kAbsent;
  for (int k = 0; k < std::ssize(periods_); ++k) {
    const sheets::Stamp& stamp = matches.stamps[k];
    if (periods_[k] < 0 || stamp.unit != sheets::Stamp::Unit::kDay || stamp.year == 0) continue;
    const auto [begin, end] = periods.days_of(periods_[k]);
    days.insert(stamp);
    to_end.insert(end - stamp.day_number());
    if (stamp.day_number() != begin && within == kAbsent) within = k;
  }
  Assumptions& assumptions = reader_.findings().assumptions();
  if (table_.spec().lists_orders) {
    adds_up_days_ = true;
    return assumptions.add(Weight::kConversion, table_.place(),
                           "each date counts for the period that it falls in.");
  }
  const bool are_ends = days.size() > 1 && to_end.size() == 1 && *to_end.begin() <= 3;
  if (within == kAbsent || are_ends) {
    return assumptions.add(Weight::kConversion, table_.place(),
                           fmt::format("each date stands for the whole period that it {}.",
                                       within == kAbsent ? "begins" : "ends"));
  }
  const std::vector<sheets::Stamp> run(days.begin(), days.end());
  const std::vector<double> lengths = lengths_of(run);
  const FieldSpec* const field = table_.spec().field;
  if (field != nullptr && field->dimension.accrues && run.size() > 4 &&
      lengths == std::vector(run.size(), length_of(run[0].unit))) {
    adds_up_days_ = true;
    days_by_period_.resize(periods.size());
    std::set<sheets::Stamp> counted;
    for (int k = 0; k < std::ssize(periods_); ++k) {
      if (periods_[k] >= 0 && counted.insert(matches.stamps[k]).second)
        ++days_by_period_[periods_[k]];
    }
    return assumptions.add(Weight::kConversion, table_.place(), "the days are added up by period.");
  }
  reader_.findings().fault(
      place(within),
      fmt::format("{} is one day within the period {}. Give the figure for the whole period, under "
                  "that label.",
                  quote(mentions_.labels[within]), quote(periods.label(periods_[within]))));
  std::ranges::fill(periods_, kOutside);
}

void PeriodMap::report_outside() const {
  std::vector<std::string> labels;
  for (std::size_t k = 0; k < periods_.size(); ++k) {
    if (periods_[k] == kOutside) labels.push_back(quote(mentions_.labels[k]));
  }
  if (labels.empty()) return;
  const bool is_all = std::ranges::max(periods_) < 0;
  reader_.findings().assumptions().add(
      is_all || table_.spec().lists_orders ? Weight::kGuess : Weight::kLeftOut, table_.place(),
      fmt::format("the periods that the demand does not reach are left out: {}.",
                  in_a_row(labels)));
}

int PeriodMap::of_row(std::size_t index) const {
  const int mention = mentions_.by_row[index];
  if (mention < 0) return mention;
  return periods_[mention] < 0 ? kFaultyPeriod : periods_[mention];
}

void PeriodMap::match_headings(const PeriodFinder* periods, const Horizon* horizon) {
  const auto is_period = [](int period) { return period != kAbsent; };
  const auto first = std::ranges::find_if(periods_, is_period) - periods_.begin();
  const auto end = periods_.rend() - std::find_if(periods_.rbegin(), periods_.rend(), is_period);
  const bool may_repeat = horizon != nullptr ? horizon->is_grouped : adds_up_days_;
  std::vector<int> columns(horizon != nullptr ? horizon->labels.size() : periods->size(), kAbsent);
  for (int k = 0; k < std::ssize(periods_); ++k) {
    const int period = periods_[k];
    const int column = mentions_.places[k].column;
    if (period == kOutside) continue;
    if (columns.empty()) {
      if (mentions_.places[k].has_numbers) period_columns_.emplace_back(kFaultyPeriod, column);
    } else if (period == kAbsent) {
      const bool is_among = end == 0 || (k > first && k < end);
      report_heading(k, is_among && (horizon == nullptr || fills_a_gap(k, *horizon)), periods);
    } else if (columns[period] != kAbsent && !may_repeat) {
      reader_.findings().fault(
          place(k),
          fmt::format("{} is the period of {} again. If it is a year later, add "
                      "the year to each heading. If not, keep one of the two.",
                      quote(mentions_.labels[k]), table_.sheet().column_name(columns[period])));
    } else {
      columns[period] = column;
      period_columns_.emplace_back(period, column);
    }
  }
}

// Whether the heading, which stands among the periods, may be a slip for one of them.
bool PeriodMap::fills_a_gap(int mention, const Horizon& horizon) const {
  const std::string& label = mentions_.labels[mention];
  if (label.empty()) return true;
  if (is_other_heading(label, sheets::Vocabulary::kFull)) return false;
  int before = mention;
  int after = mention;
  while (periods_[before] == kAbsent) --before;
  while (periods_[after] == kAbsent) ++after;
  const sheets::Stamp& from = horizon.stamps[periods_[before]];
  const sheets::Stamp& to = horizon.stamps[periods_[after]];
  if (from.unit == sheets::Stamp::Unit::kNone)
    return edit_distance(label, mentions_.labels[before]) <= 3;
  if (horizon.is_grouped || periods_[after] != periods_[before] + 1) return true;
  if (from.unit == sheets::Stamp::Unit::kDay) {
    return horizon.lengths.empty() ||
           horizon.lengths[periods_[before]] > std::ranges::min(horizon.lengths) ||
           horizon.lengths.size() < 3;
  }
  return from.has_scale_of(to) && !sheets::stamps_between(from, to, 1).empty();
}

void PeriodMap::report_heading(int mention, bool is_among_periods,
                               const PeriodFinder* periods) const {
  const std::string& label = mentions_.labels[mention];
  const int column = mentions_.places[mention].column;
  Findings& findings = reader_.findings();
  if (label.empty() && !mentions_.places[mention].has_numbers) return;
  const sheets::Stamp stamp = sheets::stamp_of(label);
  if (beside_total_word(label) || stamp.unit == sheets::Stamp::Unit::kQuarter ||
      (periods == nullptr && stamp.extent > 1)) {
    table_.leave_out(column, "is a total", findings);
  } else if (!is_among_periods || !mentions_.places[mention].has_numbers) {
    table_.leave_out(column, "is not one of the periods", findings);
  } else if (periods != nullptr) {
    findings.fault(place(mention), periods->unknown(label));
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
