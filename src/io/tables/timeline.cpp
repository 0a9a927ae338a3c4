#include "io/tables/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <map>

#include "io/sheets/dates.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/horizon_edit.hpp"
#include "io/tables/measure.hpp"
#include "io/tables/period_lengths.hpp"
#include "io/tables/plan_start.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

using sheets::first_day_of;
using sheets::Stamp;
using Unit = Stamp::Unit;

// Larger numbers are codes or years, and not a count of periods.
constexpr int kLargestCount = 999;

Unit unit_of(PeriodLength length) {
  if (length == PeriodLength::kDay) return Unit::kDay;
  return length == PeriodLength::kWeek ? Unit::kWeek : Unit::kMonth;
}

// Distinct, and in order.
std::vector<Stamp> dated_stamps(const std::vector<std::string>& labels) {
  std::vector<Stamp> stamps = dating_of(labels).stamps;
  std::erase_if(stamps,
                [](const Stamp& stamp) { return !first_day_of(stamp) || stamp.minute != 0; });
  std::ranges::sort(stamps);
  stamps.erase(std::unique(stamps.begin(), stamps.end()), stamps.end());
  return share_a_scale(stamps) ? stamps : std::vector<Stamp>();
}

class TimelineMaker {
 public:
  TimelineMaker(Horizon listed, const Table& demand, const Timing& timing, CellReader& reader)
      : horizon_(std::move(listed)),
        table_(demand),
        timing_(timing),
        findings_(reader.findings()),
        is_list_(!demand.is_wide() && !reader.keeps_periods()) {}

  Horizon make() && {
    if (horizon_.labels.empty()) return {};
    name_counts();
    bool is_sound = true;
    if (timing_.length) {
      is_sound = apply_length(unit_of(*timing_.length));
    } else if (is_list_ && share_a_scale(horizon_.stamps)) {
      is_sound = first().unit == Unit::kDay ? settle_dates() : fill_gaps(first().is_calendar());
    }
    if (!is_sound ||
        (!timing_.start.empty() && !begin_at_start(horizon_, timing_, table_, findings_)))
      return {};
    require_count("periods", static_cast<double>(horizon_.labels.size()), kMaxPeriods);
    horizon_.lengths =
        timing_.length ? std::vector(horizon_.labels.size(), length_of(unit_of(*timing_.length)))
                       : lengths_of(horizon_.stamps);
    for (const int mention : horizon_.overdue) horizon_.of_mention[mention] = 0;
    if (!horizon_.overdue.empty()) {
      horizon_.is_grouped = true;
      state(Weight::kConversion, "what is past due is due in the first period.");
    }
    assert(horizon_.stamps.size() == horizon_.labels.size());
    return std::move(horizon_);
  }

 private:
  const Stamp& first() const { return horizon_.stamps.front(); }

  void state(Weight weight, const std::string& statement) {
    findings_.assumptions().add(weight, table_.place(), statement);
  }

  std::string reach() const {
    return fmt::format("from {} to {}", quote(horizon_.labels.front()),
                       quote(horizon_.labels.back()));
  }

  // Under the heading "Week", 10 and 13 are weeks.
  void name_counts() {
    const Unit unit = unit_in_heading(table_);
    const auto is_number = [&](const Stamp& stamp) {
      return stamp.unit == Unit::kCount && stamp.prefix.empty() && stamp.number >= 1 &&
             stamp.number <= (unit == Unit::kWeek ? 53 : 12);
    };
    if (unit == Unit::kNone || !std::ranges::all_of(horizon_.stamps, is_number)) return;
    for (Stamp& stamp : horizon_.stamps) stamp.unit = unit;
  }

  bool apply_length(Unit unit) {
    const auto is_longer = [&](const Stamp& stamp) {
      return stamp.is_calendar() && length_of(stamp.unit) * stamp.extent >
                                        length_of(unit) + (unit == Unit::kMonth ? kDayLength : 0);
    };
    const auto is_groupable = [&](const Stamp& stamp) {
      return first_day_of(stamp) && !is_longer(stamp);
    };
    const bool has_scale = share_a_scale(horizon_.stamps);
    const bool are_such = has_scale && first().unit == unit && unit != Unit::kDay &&
                          std::ranges::none_of(horizon_.stamps, is_longer);
    if (are_such || std::ranges::none_of(horizon_.stamps, &Stamp::is_calendar)) {
      return !has_scale || (!are_such && !is_list_) || fill_gaps(true);
    }
    if (has_scale && first().unit == Unit::kDay && unit == Unit::kDay && first().minute == 0 &&
        rhythm_of(horizon_.stamps) == Rhythm::kWorkingDays) {
      return true;
    }
    auto odd = std::ranges::find_if(horizon_.stamps, is_longer);
    if (odd == horizon_.stamps.end()) odd = std::ranges::find_if_not(horizon_.stamps, is_groupable);
    if (odd == horizon_.stamps.end()) return group_by(unit);
    if (lengths_of(horizon_.stamps) == std::vector(horizon_.stamps.size(), length_of(unit)))
      return true;
    findings_.fault(
        table_.place(),
        fmt::format(
            "the period_length is a {}, but {} {}. Give the demand on dates with their years, or "
            "change the period_length.",
            name_of(*timing_.length), quote(horizon_.labels[odd - horizon_.stamps.begin()]),
            is_longer(*odd) ? "is longer" : "has no year"));
    return false;
  }

  // A week counts for the month of its Thursday.
  std::vector<int> listed_days() const {
    std::vector<int> days;
    days.reserve(horizon_.stamps.size());
    for (const Stamp& stamp : horizon_.stamps)
      days.push_back(*first_day_of(stamp) + (stamp.unit == Unit::kWeek ? 3 : 0));
    return days;
  }

  bool group_by(Unit unit) {
    const std::vector<int> days = listed_days();
    const auto [earliest, latest] = std::ranges::minmax(days);
    // Old orders must not count against the limit on periods, if the plan starts after them.
    const std::optional<int> start =
        timing_.start.empty() ? std::nullopt : first_day_of(sheets::stamp_of(timing_.start));
    const int begin = std::max(
        earliest, std::min(start.value_or(earliest), latest) - (unit == Unit::kDay ? 1 : 366));
    std::vector<Stamp> periods = {sheets::stamp_around(begin, unit)};
    const Stamp last = sheets::stamp_around(latest, unit);
    std::ranges::copy(sheets::stamps_between(periods.front(), last, 10 * kMaxPeriods),
                      std::back_inserter(periods));
    if (last != periods.front()) periods.push_back(last);
    regroup(horizon_, days, std::move(periods));
    state(Weight::kConversion,
          fmt::format("the demand is added up by {0}{1}, and a capacity or cost per period counts "
                      "for each {0}.",
                      name_of(*timing_.length), unit == Unit::kWeek ? " from Monday" : ""));
    return true;
  }

  bool fill_gaps(bool is_sure) {
    if (first().unit == Unit::kCount && horizon_.stamps.back().number > kLargestCount) return true;
    std::map<int, std::vector<Stamp>> gaps;
    for (int t = 1; t < std::ssize(horizon_.stamps); ++t) {
      auto skipped =
          sheets::stamps_between(horizon_.stamps[t - 1], horizon_.stamps[t], kMaxPeriods);
      if (!skipped.empty()) gaps[t] = std::move(skipped);
    }
    if (gaps.empty()) return true;
    if (is_sure) return fill(gaps);
    const int after = gaps.begin()->first;
    state(Weight::kGuess,
          fmt::format(
              "the plan goes from {} straight to {}. If the machines can work in between, list "
              "those periods too, or add the setting period_length.",
              quote(horizon_.labels[after - 1]), quote(horizon_.labels[after])));
    return true;
  }

  bool fill(const std::map<int, std::vector<Stamp>>& gaps) {
    const std::vector<std::string> added = insert_periods(horizon_, gaps);
    if (added.empty()) return true;
    state(
        Weight::kConversion,
        fmt::format("no row is for {}, so the plan has {} with no demand, and runs {}.",
                    in_a_row(added), added.size() == 1 ? "that period" : "those periods", reach()));
    return true;
  }

  // Under "Week of", dates that are three weeks apart begin weeks, and not longer periods.
  Rhythm rhythm_under_heading() const {
    const auto is_on_weekday = [&](const Stamp& stamp) {
      return stamp.year != 0 && stamp.minute == 0 &&
             (stamp.day_number() - first().day_number()) % 7 == 0;
    };
    const bool are_weeks = unit_in_heading(table_) == Unit::kWeek &&
                           std::ranges::all_of(horizon_.stamps, is_on_weekday);
    return are_weeks ? Rhythm::kWeeks : rhythm_of(horizon_.stamps);
  }

  bool settle_dates() {
    // Ranges say themselves how long they are.
    if (std::ranges::all_of(horizon_.stamps, [](const Stamp& stamp) { return stamp.extent > 7; }))
      return true;
    const Rhythm rhythm = rhythm_under_heading();
    const bool has_year = first().year != 0;
    const bool is_plain =
        rhythm != Rhythm::kUneven && rhythm != Rhythm::kWeeks && horizon_.stamps.size() > 2;
    if (has_year && !is_plain && take_calendar()) return true;
    if (has_year && rhythm == Rhythm::kWeeks) return fill(skipped_weeks(horizon_.stamps));
    const std::vector<double> lengths = lengths_of(horizon_.stamps);
    const bool is_even = std::ranges::adjacent_find(lengths, std::not_equal_to()) == lengths.end();
    if (has_year && rhythm == Rhythm::kMonths &&
        (!is_even || unit_in_heading(table_) == Unit::kMonth))
      return fill(skipped_months(horizon_.stamps));
    if (is_even) {
      const auto is_usual = [&](Unit unit) {
        return lengths.empty() || lengths[0] == length_of(unit);
      };
      if (is_usual(Unit::kDay) || is_usual(Unit::kWeek) || is_usual(Unit::kMonth)) return true;
      state(Weight::kGuess,
            fmt::format("each date is taken to begin a period, {}. To plan by day, week or month, "
                        "add the setting period_length.",
                        reach()));
      return true;
    }
    findings_.fault(
        table_.place(),
        fmt::format(
            "its dates are unevenly spaced, so the length of a period is unknown. {}dd the setting "
            "period_length, or --period-length, as day, week or month.",
            has_year ? "A" : "Give each date its year, and a"));
    return false;
  }

  // The capacity table lists the periods if it has all the dates, or an even run around them.
  bool take_calendar() {
    std::vector<Stamp> periods = dated_stamps(timing_.calendar());
    if (periods.size() < 2) return false;
    const std::vector<int> days = listed_days();
    const std::vector<double> lengths = lengths_of(periods);
    const auto is_listed = [&](const Stamp& stamp) {
      return std::ranges::binary_search(periods, stamp);
    };
    const bool is_even_run = periods.size() > 2 && !lengths.empty() &&
                             std::ranges::count(lengths, lengths[0]) == std::ssize(lengths) &&
                             days.front() >= *first_day_of(periods.front()) &&
                             days.back() < day_after(periods.back(), lengths.back());
    const bool has_all = std::ranges::all_of(horizon_.stamps, is_listed);
    if (!has_all && !is_even_run) return false;
    const auto begins = [](const Stamp& stamp) { return *first_day_of(stamp); };
    periods.erase(std::ranges::upper_bound(periods, days.back(), {}, begins), periods.end());
    periods.erase(periods.begin(), std::ranges::upper_bound(periods, days.front(), {}, begins) - 1);
    if (periods == horizon_.stamps) return true;
    regroup(horizon_, days, std::move(periods));
    state(Weight::kConversion,
          fmt::format("the demand is added up by the periods of the capacity table, {}.", reach()));
    return true;
  }

  Horizon horizon_;
  const Table& table_;
  const Timing& timing_;
  Findings& findings_;
  bool is_list_;
};

}  // namespace

Horizon planned_horizon(Horizon listed, const Table& demand, const Timing& timing,
                        CellReader& reader) {
  return TimelineMaker(std::move(listed), demand, timing, reader).make();
}

}  // namespace flexlot::tables
