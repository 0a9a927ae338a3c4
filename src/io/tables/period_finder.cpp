#include "io/tables/period_finder.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <tuple>

#include "io/sheets/dates.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/measure.hpp"
#include "io/tables/period_lengths.hpp"

namespace flexlot::tables {

PeriodFinder::PeriodFinder(const std::vector<std::string>& labels)
    : stamps_(dating_of(labels).stamps) {
  for (const std::string& label : labels) names_.add(label);
}

int PeriodFinder::find(const sheets::Stamp& stamp) const {
  if (stamp.unit == sheets::Stamp::Unit::kNone) return kAbsent;
  const auto may_be = [&](const sheets::Stamp& period) { return period.may_be(stamp); };
  auto found = std::ranges::find(stamps_, stamp);
  if (found == stamps_.end() && std::ranges::count_if(stamps_, may_be) == 1) {
    found = std::ranges::find_if(stamps_, may_be);
  }
  return found == stamps_.end() ? kAbsent : static_cast<int>(found - stamps_.begin());
}

PeriodFinder::PeriodFinder(const Horizon& horizon)
    : stamps_(horizon.stamps), knows_ends_(!stamps_.empty()) {
  for (const std::string& label : horizon.labels) names_.add(label);
  for (const sheets::Stamp& stamp : stamps_) {
    if (const std::optional<int> day = sheets::first_day_of(stamp)) bounds_.push_back(*day);
  }
  if (bounds_.size() != stamps_.size() || bounds_.empty() || !std::ranges::is_sorted(bounds_)) {
    bounds_.clear();
  } else {
    bounds_.push_back(day_after(stamps_.back(), horizon.lengths.empty()
                                                    ? length_of(stamps_.back().unit)
                                                    : horizon.lengths.back()));
  }
}

bool PeriodFinder::lies_outside(const sheets::Stamp& stamp) const {
  const sheets::Stamp& first = stamps_.front();
  const sheets::Stamp& last = stamps_.back();
  const auto is_bare = [](const sheets::Stamp& any) {
    return any.unit == sheets::Stamp::Unit::kCount && any.prefix.empty();
  };
  const auto is_comparable = [&](const sheets::Stamp& end) {
    if (stamp.unit == end.unit) return stamp.prefix == end.prefix || is_bare(stamp);
    return is_bare(stamp) && end.unit == sheets::Stamp::Unit::kWeek;
  };
  if (stamp.unit == sheets::Stamp::Unit::kNone || !is_comparable(first) || !is_comparable(last))
    return false;
  const bool has_years = stamp.year != 0 && first.year != 0;
  const auto moment = [&](const sheets::Stamp& any) {
    return std::tuple(has_years ? any.year : 0, any.number, any.day);
  };
  const bool is_before = moment(stamp) < moment(first);
  const bool is_after = moment(stamp) > moment(last);
  return moment(first) <= moment(last) ? is_before || is_after : is_before && is_after;
}

// Of a stamp that is none of the periods' own.
int PeriodFinder::place(const sheets::Stamp& stamp) const {
  if (!knows_ends_) return kAbsent;
  const std::optional<int> day = sheets::first_day_of(stamp);
  if (!day || bounds_.empty()) return lies_outside(stamp) ? kOutside : kAbsent;
  const int end = day_after(stamp, length_of(stamp.unit) * stamp.extent);
  if (end <= bounds_.front() || *day >= bounds_.back()) return kOutside;
  const int period =
      static_cast<int>(std::ranges::upper_bound(bounds_, *day) - bounds_.begin()) - 1;
  const bool is_whole = period >= 0 && days_of(period) == std::pair(*day, end);
  return is_whole || stamp.unit == sheets::Stamp::Unit::kDay ? period : kAbsent;
}

int PeriodFinder::first_from(int period, const sheets::Stamp& stamp) const {
  assert(period != kAbsent);
  if (const std::optional<int> day = sheets::first_day_of(stamp); day && !bounds_.empty()) {
    return static_cast<int>(std::lower_bound(bounds_.begin(), bounds_.end() - 1, *day) -
                            bounds_.begin());
  }
  if (period != kOutside) return period;
  const sheets::Stamp& first = stamps_.front();
  if (stamp.year != 0 && first.year != 0) return stamp < first ? 0 : size();
  if (!first.is_calendar()) return stamp.number < first.number ? 0 : size();
  // Without years, it belongs to the nearer end of the plan.
  const auto day_in_year = [&](const sheets::Stamp& any) {
    const double length =
        first.unit == sheets::Stamp::Unit::kDay ? kMonthLength : length_of(first.unit);
    return any.number * length + any.day * kDayLength;
  };
  const auto ahead = [&](const sheets::Stamp& from, const sheets::Stamp& to) {
    return std::fmod(day_in_year(to) - day_in_year(from) + 2 * kYearLength, kYearLength);
  };
  return ahead(stamp, first) < ahead(stamps_.back(), stamp) ? 0 : size();
}

PeriodFinder::Matches PeriodFinder::match(std::span<const std::string> labels) const {
  Matches best;
  for (const std::string& label : labels) best.periods.push_back(names_.find(label));
  const std::vector<int> by_name = best.periods;
  const auto missed = [](const Matches& matches) {
    return std::tuple(std::ranges::count(matches.periods, kAbsent),
                      std::ranges::count(matches.periods, kOutside), matches.has_days_within);
  };
  const bool are_all_named = std::ranges::count(by_name, kAbsent) == 0;
  for (unsigned choices = 0; choices < 8 && !are_all_named; ++choices) {
    const sheets::Reading reading{(choices & 1U) == 0, (choices & 2U) != 0, (choices & 4U) != 0};
    Matches other{.periods = by_name};
    for (std::size_t k = 0; k < labels.size(); ++k) {
      const sheets::Stamp& stamp = other.stamps.emplace_back(sheets::stamp_of(labels[k], reading));
      int& period = other.periods[k];
      if (period == kAbsent) period = find(stamp);
      if (period != kAbsent) continue;
      period = place(stamp);
      other.has_days_within =
          other.has_days_within || (period >= 0 && stamp.unit == sheets::Stamp::Unit::kDay);
    }
    if (missed(other) < missed(best)) {
      best = std::move(other);
    } else if (missed(other) == missed(best) && other.periods != best.periods) {
      best.ambiguous =
          std::ranges::mismatch(other.periods, best.periods).in1 - other.periods.begin();
    }
  }
  return best;
}

}  // namespace flexlot::tables
