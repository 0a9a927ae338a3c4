#include "io/tables/calendar.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace flexlot::tables {
namespace {

using sheets::Reading;
using sheets::Stamp;
using Unit = Stamp::Unit;

// Months that lie further apart than this, on average, are more likely days: "Jan 20, Jan 27".
constexpr int kWidestMonthStep = 6;

std::vector<Stamp> stamps_under(std::span<const std::string> labels, const Reading& reading) {
  std::vector<Stamp> stamps;
  stamps.reserve(labels.size());
  for (const std::string& label : labels) stamps.push_back(sheets::stamp_of(label, reading));
  return stamps;
}

// Those that make sense, and then those on the most common scale.
std::pair<int, int> sense_of(const std::vector<Stamp>& stamps) {
  std::multiset<std::pair<Unit, bool>> scales;
  for (const Stamp& stamp : stamps) {
    if (stamp.unit != Unit::kNone) scales.emplace(stamp.unit, stamp.year == 0);
  }
  std::size_t most = 0;
  for (auto scale = scales.begin(); scale != scales.end(); scale = scales.upper_bound(*scale)) {
    most = std::max(most, scales.count(*scale));
  }
  return {scales.size(), most};
}

bool has_dense_months(const std::vector<Stamp>& stamps) {
  std::set<int> months;
  for (const Stamp& stamp : stamps) {
    if (stamp.unit == Unit::kMonth && stamp.year > 0) months.insert(12 * stamp.year + stamp.number);
  }
  return months.size() > 1 &&
         *months.rbegin() - *months.begin() <= kWidestMonthStep * (std::ssize(months) - 1);
}

// Among months, a date on the first is a month that the spreadsheet took for a date.
void take_first_days_as_months(std::vector<Stamp>& stamps) {
  const auto is_later_day = [](const Stamp& stamp) { return stamp.day > 1 || stamp.minute > 0; };
  if (std::ranges::count(stamps, Unit::kMonth, &Stamp::unit) == 0 ||
      std::ranges::any_of(stamps, is_later_day)) {
    return;
  }
  for (Stamp& stamp : stamps) {
    if (stamp.unit == Unit::kDay) stamp = {Unit::kMonth, "", stamp.year, stamp.number};
  }
}

int place_in_year(const Stamp& stamp) {
  return stamp.unit == Unit::kDay ? (stamp.number - 1) * 31 + stamp.day : stamp.number;
}

// After which the labels start again; 0 if they do not. Plain numbers may be months or weeks.
int cycle_of(const Stamp& last) {
  if (last.year != 0) return 0;
  if (last.unit == Unit::kDay) return 12 * 31;
  if (last.unit == Unit::kMonth) return 12;
  if (last.unit == Unit::kQuarter) return 4;
  if (last.unit == Unit::kWeek) return std::max(last.number, 52);
  return last.number == 12 || last.number == 52 || last.number == 53 ? last.number : 0;
}

// Where in the sorted periods the horizon begins: where no step goes backwards, and else after the
// widest gap. So Nov, Dec, Jan keeps its order, and Feb, Jan, Mar does not.
int start_in_cycle(std::span<const Stamp> stamps, const std::vector<int>& sorted,
                   const Steps& steps) {
  const int cycle = cycle_of(stamps[sorted.back()]);
  if (cycle == 0) return 0;
  const int count = static_cast<int>(sorted.size());
  std::vector<int> rank(count);
  for (int k = 0; k < count; ++k) rank[sorted[k]] = k;
  const auto ahead = [&](int from, int to) {
    return (place_in_year(stamps[to]) - place_in_year(stamps[from]) + cycle) % cycle;
  };
  const bool is_calendar = stamps.front().is_calendar();
  const auto merit = [&](int start) {
    const bool is_forward = !steps.empty() && std::ranges::all_of(steps, [&](const auto& step) {
      const auto [from, to] = step;
      const bool is_leap = rank[to] < rank[from] && 2 * ahead(from, to) > cycle;
      return !is_leap && (rank[from] - start + count) % count < (rank[to] - start + count) % count;
    });
    const int gap = ahead(sorted[(start + count - 1) % count], sorted[start]);
    return std::tuple(is_forward, is_calendar ? gap : 0, -start);
  };
  std::vector<decltype(merit(0))> merits(count);
  for (int start = 0; start < count; ++start) merits[start] = merit(start);
  return static_cast<int>(std::ranges::max_element(merits) - merits.begin());
}

// Each after all that step to it, and otherwise as they appear.
std::vector<int> in_order_of_steps(int count, const Steps& steps) {
  std::vector<int> waits(count);
  for (const auto& step : steps) ++waits[step.second];
  std::vector<int> order;
  std::set<int> left;
  for (int k = 0; k < count; ++k) left.insert(k);
  while (!left.empty()) {
    const auto ready = std::ranges::find_if(left, [&](int k) { return waits[k] == 0; });
    const int next = ready == left.end() ? *left.begin() : *ready;
    left.erase(next);
    order.push_back(next);
    for (auto step = steps.lower_bound({next, 0}); step != steps.end() && step->first == next;) {
      --waits[step++->second];
    }
  }
  return order;
}

}  // namespace

bool share_a_scale(std::span<const Stamp> stamps) {
  return !stamps.empty() && std::ranges::all_of(stamps, [&](const Stamp& stamp) {
    return stamp.has_scale_of(stamps.front());
  });
}

Dating dating_of(std::span<const std::string> labels, Reading likeliest) {
  Reading reading = likeliest;
  Dating dating{stamps_under(labels, reading)};
  const auto try_instead = [&](const Reading& other, bool wins_tie) {
    std::vector<Stamp> stamps = stamps_under(labels, other);
    if (sense_of(stamps) < sense_of(dating.stamps)) return;
    if (sense_of(stamps) == sense_of(dating.stamps) && !wins_tie) return;
    reading = other;
    dating.stamps = std::move(stamps);
  };
  try_instead({.pairs_are_weeks = true, .vocabulary = reading.vocabulary}, false);
  try_instead({false, false, reading.pairs_are_weeks, reading.vocabulary}, false);
  const Reading short_years{reading.is_day_first, true, reading.pairs_are_weeks,
                            reading.vocabulary};
  if (has_dense_months(stamps_under(labels, short_years))) try_instead(short_years, true);

  // As years, those of "W10-13, W14-17, W18-21" would all differ.
  std::set<int> years;
  for (const Stamp& stamp : dating.stamps) {
    if (stamp.year != 0) years.insert(stamp.year);
  }
  Reading ranges = reading;
  ranges.prefers_ranges = true;
  try_instead(ranges, years.size() > 2 && std::ssize(years) == sense_of(dating.stamps).first);
  reading.is_day_first = !reading.is_day_first;
  const std::vector<Stamp> swapped = stamps_under(labels, reading);
  if (sense_of(swapped) == sense_of(dating.stamps) && swapped != dating.stamps) {
    dating.ambiguous = std::ranges::mismatch(swapped, dating.stamps).in1 - swapped.begin();
  }
  take_first_days_as_months(dating.stamps);
  return dating;
}

std::vector<int> in_order_of_time(std::span<const Stamp> stamps, const Steps& steps) {
  if (!share_a_scale(stamps)) return in_order_of_steps(static_cast<int>(stamps.size()), steps);
  std::vector<int> order(stamps.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](int a, int b) { return stamps[a] < stamps[b]; });
  std::rotate(order.begin(), order.begin() + start_in_cycle(stamps, order, steps), order.end());
  return order;
}

}  // namespace flexlot::tables
