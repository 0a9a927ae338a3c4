#include "io/passed_periods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "io/sheets/dates.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/period_finder.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

using sheets::Stamp;

constexpr std::size_t kMostPassedNamed = 6;
constexpr std::size_t kWidestSlip = 2;

// After which labels without a year start again, in the steps of place_in_cycle(); 0 if never.
int cycle_length(const Stamp& stamp) {
  switch (stamp.unit) {
    case Stamp::Unit::kDay:
      return 12 * 31;
    case Stamp::Unit::kWeek:
      return 53;
    case Stamp::Unit::kMonth:
      return 12;
    case Stamp::Unit::kQuarter:
      return 4;
    default:
      return 0;
  }
}

int place_in_cycle(const Stamp& stamp) {
  return stamp.unit == Stamp::Unit::kDay ? 31 * (stamp.number - 1) + stamp.day : stamp.number;
}

bool comes_before(const Stamp& stamp, const Stamp& first, const Stamp& last) {
  if (stamp.has_scale_of(first) && stamp.year != 0) return stamp < first;
  const std::optional<int> day = sheets::first_day_of(stamp);
  if (const std::optional<int> begin = sheets::first_day_of(first); day && begin) {
    return day < begin;
  }
  if (!stamp.has_scale_of(first)) return false;
  if (first <= last && stamp < first) return true;
  const int cycle = cycle_length(first);
  if (cycle == 0 || (first <= last ? stamp <= last : stamp <= last || stamp >= first)) return false;
  // December is before a horizon that begins in January, unless it is as near to its end.
  const auto ahead = [&](const Stamp& from, const Stamp& to) {
    return (place_in_cycle(to) - place_in_cycle(from) + cycle) % cycle;
  };
  return ahead(stamp, first) < ahead(last, stamp);
}

// Nearer to one of the instance's labels than its first two are to each other.
bool looks_mistyped(const std::string& label, const std::vector<std::string>& periods) {
  const std::size_t usual = periods.size() > 1 ? edit_distance(periods[0], periods[1]) : 1;
  return std::ranges::any_of(periods, [&](const std::string& period) {
    const std::size_t distance = edit_distance(label, period);
    return distance <= kWidestSlip && distance < usual;
  });
}

std::set<std::string> passed_by_order(const PlanLabels& labels, const Instance& instance,
                                      const std::set<std::string>& unknown) {
  std::set<std::string> passed = unknown;
  std::set<std::string_view> under_way;
  for (const auto& [strand, period] : labels.lots) {
    if (!unknown.contains(period)) {
      under_way.insert(strand);
    } else if (under_way.contains(strand)) {
      passed.erase(period);
    }
  }
  if (under_way.empty() || passed.size() > kMaxPeriods) return {};
  std::erase_if(passed, [&](const auto& label) { return looks_mistyped(label, instance.periods); });
  return passed;
}

void warn_of_setups(const std::vector<PassedLot>& lots, const Instance& instance,
                    const WarningHandler& on_warning) {
  std::map<std::string_view, std::string_view> last_items;
  for (const PassedLot& lot : lots) last_items[lot.machine] = lot.item;
  for (const Machine& machine : instance.machines) {
    const auto last = last_items.find(machine.name);
    if (!machine.keeps_setup || last == last_items.end()) continue;
    const std::optional<int> initial = machine.initial_setup;
    if (initial && instance.items[*initial].name == last->second) continue;
    on_warning(fmt::format(
        "the last lot that has passed left {} set up for {}, and the plant starts it {}. If it is "
        "still set up so, make that its initial_setup.",
        quote(machine.name), quote(last->second),
        initial ? "set up for " + quote(instance.items[*initial].name) : "with no setup"));
  }
}

}  // namespace

std::string strand_of(const std::string& item, const std::string& machine, bool has_order) {
  return has_order ? fmt::format("{}\n{}", item, machine) : item;
}

std::set<std::string> passed_periods(const PlanLabels& labels, const Instance& instance) {
  const tables::PeriodFinder finder(instance.periods);
  const std::vector<int> own = finder.match(labels.horizon).periods;
  if (const auto first = std::ranges::find(own, 0); first != own.end()) {
    return {labels.horizon.begin(), labels.horizon.begin() + (first - own.begin())};
  }

  std::set<std::string> distinct(labels.horizon.begin(), labels.horizon.end());
  for (const auto& lot : labels.lots) distinct.insert(lot.second);
  if (distinct.size() > 2 * static_cast<std::size_t>(kMaxPeriods)) return {};
  std::vector<std::string> all(distinct.begin(), distinct.end());
  const tables::PeriodFinder::Matches matches = finder.match(all);
  all.insert(all.end(), instance.periods.begin(), instance.periods.end());
  const std::vector<Stamp> stamps = tables::dating_of(all).stamps;
  const auto horizon = std::span(stamps).last(instance.periods.size());

  std::set<std::string> unknown;
  std::set<std::string> earlier;
  for (std::size_t k = 0; k < distinct.size(); ++k) {
    if (matches.periods[k] >= 0) continue;
    unknown.insert(all[k]);
    // Spelt otherwise than the instance's, the labels have shown how to read them.
    const bool is_respelt = !matches.stamps.empty();
    if (comes_before(is_respelt ? matches.stamps[k] : stamps[k], horizon.front(), horizon.back())) {
      earlier.insert(all[k]);
    }
  }
  return tables::share_a_scale(horizon) ? earlier : passed_by_order(labels, instance, unknown);
}

void warn_of_passed(const std::vector<PassedLot>& lots, const Instance& instance,
                    const WarningHandler& on_warning) {
  if (lots.empty() || !on_warning) return;
  std::set<std::string_view> seen;
  std::vector<std::string> periods;
  std::set<std::pair<std::string_view, std::string_view>> used;
  for (const PassedLot& lot : lots) {
    if (seen.insert(lot.period).second && seen.size() <= kMostPassedNamed) {
      periods.push_back(quote(lot.period));
    }
    used.emplace(lot.item, lot.machine);
  }
  if (seen.size() > periods.size()) periods.emplace_back("...");
  on_warning(fmt::format(
      "{} dropped, since {} {} passed: the plant begins with {}. Its initial stock must include "
      "what is left of them.",
      lots.size() == 1 ? "1 lot is" : fmt::format("{} lots are", lots.size()),
      fmt::format("period{} {}", seen.size() == 1 ? "" : "s", fmt::join(periods, ", ")),
      seen.size() == 1 ? "has" : "have", quote(instance.periods.front())));

  for (const Link& link : instance.links) {
    const std::string& item = instance.items[link.item].name;
    const std::string& machine = instance.machines[link.machine].name;
    if (link.installed || !used.contains({item, machine})) continue;
    on_warning(
        fmt::format("a lot that has passed made {} on {}, which is still a candidate. If that link "
                    "was bought, mark it as installed.",
                    quote(item), quote(machine)));
  }
  warn_of_setups(lots, instance, on_warning);
}

}  // namespace flexlot
