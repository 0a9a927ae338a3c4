#include "io/tables/availability.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "io/tables/horizon.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kAtOnce =
    " now today immediately sofort immediat ahora agora subito nu ";

}  // namespace

Availability::Availability(const PlantDraft& draft, const Table& table)
    : column_(table.column(kAvailableFrom)) {
  const PeriodFinder& periods = *draft.periods;
  if (column_ == kAbsent || periods.size() == 0) return;
  Findings& findings = draft.reader.findings();
  std::unordered_set<std::string_view> seen;
  std::vector<std::string> labels;
  std::vector<const Row*> rows;
  for (const Row& row : table.rows()) {
    if (!seen.insert(row.at(column_).text()).second) continue;
    if (std::optional<std::string> label = draft.reader.label(table, row, column_)) {
      labels.push_back(std::move(*label));
      rows.push_back(&row);
    }
  }
  const PeriodFinder::Matches matches = periods.match(labels);
  if (matches.ambiguous) {
    findings.fault(table.place(*rows[*matches.ambiguous], column_),
                   ambiguous_date(labels[*matches.ambiguous]));
  }
  std::vector<std::string> moved;
  for (std::size_t k = 0; k < labels.size(); ++k) {
    const int match = matches.periods[k];
    int& first = periods_[rows[k]->at(column_).text()];
    if (match == kAbsent) {
      if (sheets::spelled_number(labels[k]).is_dash ||
          sheets::is_among(sheets::folded(labels[k]), kAtOnce))
        continue;
      findings.fault(table.place(*rows[k], column_), periods.unknown(labels[k]));
      continue;
    }
    const bool is_named = match >= 0 && periods.label(match) == labels[k];
    first =
        is_named || matches.stamps.empty() ? match : periods.first_from(match, matches.stamps[k]);
    if (first != match && first < periods.size())
      moved.push_back(fmt::format("{} means {}", quote(labels[k]), quote(periods.label(first))));
  }
  if (moved.empty()) return;
  findings.assumptions().add(
      Weight::kConversion, table.place(),
      fmt::format("a link is available from its first whole period in the plan, so {}.",
                  in_a_row(moved)));
}

std::optional<int> Availability::of(const Row& row) const {
  const auto found = periods_.find(row.at(column_).text());
  return found == periods_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace flexlot::tables
