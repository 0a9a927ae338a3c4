#include "search/sequence/translate.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/budget.hpp"
#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "search/sequence/fitting.hpp"

namespace flexlot::search::sequence {
namespace {

double on_grid(const Link& link, double quantity) {
  const double step = multiple_of(link);
  return step > 0 ? step * std::round(quantity / step) : quantity;
}

void add_lots(const Schedule& schedule, int bucket, std::vector<Lot>& lots) {
  const Plant& plant = schedule.plant();
  const int j = plant.machine_of(bucket);
  const int t = plant.period_of(bucket);
  std::vector<int> runs;
  schedule.append_runs(bucket, runs);
  const bool has_carried = runs.size() > schedule.setups(bucket).size();
  const double carried = schedule.carried_quantity(bucket);
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const Link& link = plant.link(runs[k]);
    double quantity = schedule.quantities().quantity(runs[k], t);
    if (has_carried && runs[k] == runs[0]) quantity = k == 0 ? carried : quantity - carried;
    if (quantity > 0 || plant.machines[j].keeps_setup)
      lots.push_back({link.item, j, t, on_grid(link, quantity)});
  }
}

int open_link_of(const Plant& plant, const Lot& lot) {
  const int link = plant.link_table.find(lot.item, lot.machine);
  return link != kNoLink && is_open(plant.link(link), lot.period) ? link : kNoLink;
}

// If they cost more than the budget, those that make most for their price.
void hold_links(std::span<const Lot> lots, Schedule& schedule) {
  const Plant& plant = schedule.plant();
  std::map<int, double> merits;
  for (const Lot& lot : lots) {
    const int link = open_link_of(plant, lot);
    if (link != kNoLink && plant.link(link).price() > 0)
      merits[link] += lot.quantity / plant.items[lot.item].typical / plant.link(link).price();
  }
  std::vector<std::pair<int, double>> wanted(merits.begin(), merits.end());
  std::ranges::stable_sort(wanted, std::greater(), &std::pair<int, double>::second);
  for (const int link : plant.candidates) schedule.set_link(link, false);
  double left = spending_limit(plant.instance.budget);
  for (const auto& [link, merit] : wanted) {
    if (plant.link(link).price() > left) continue;
    left -= plant.link(link).price();
    schedule.set_link(link, true);
  }
}

void draft_runs(std::span<const Lot> lots, const Schedule& schedule, Draft& draft) {
  const Plant& plant = schedule.plant();
  for (int bucket = 0; bucket < plant.bucket_count(); ++bucket) draft.runs(bucket).clear();
  for (const Lot& lot : lots) {
    const int link = open_link_of(plant, lot);
    if (link != kNoLink && schedule.has_link(link))
      draft.runs(plant.bucket(lot.machine, lot.period)).push_back(link);
  }
  for (int bucket = 0; bucket < plant.bucket_count(); ++bucket) {
    for (const int link : plant.firm_links(bucket)) {
      if (std::ranges::count(draft.runs(bucket), link) == 0) draft.runs(bucket).push_back(link);
    }
  }
  for (int j = 0; j < plant.instance.machine_count(); ++j) shed_overload(plant, j, draft);
}

void loosen_all(Schedule& schedule) {
  const Plant& plant = schedule.plant();
  for (int i = 0; i < plant.instance.item_count(); ++i) schedule.loosen(i, 0, plant.periods);
}

// The lots' own roundings and shares of the store are likely better than new ones.
void keep_quantities(std::span<const Lot> lots, Schedule& schedule, Random& random) {
  const Plant& plant = schedule.plant();
  Quantities& quantities = schedule.quantities();
  std::map<std::pair<int, int>, double> made;
  std::vector<int> runs;
  for (int bucket = 0; bucket < plant.bucket_count(); ++bucket) {
    const int t = plant.period_of(bucket);
    runs.assign(schedule.setups(bucket).begin(), schedule.setups(bucket).end());
    runs.push_back(schedule.mounted(bucket));
    for (const int link : runs) {
      if (link != kUnmounted && schedule.has_link(link) && is_open(plant.link(link), t))
        made[{link, t}] = 0;
    }
  }
  for (const Lot& lot : lots) {
    const auto place = made.find({open_link_of(plant, lot), lot.period});
    if (place != made.end() && !plant.is_firm(place->first.first, lot.period))
      place->second += lot.quantity;
  }
  const double before = schedule.cost();
  const Schedule::Mark mark = schedule.mark();
  loosen_all(schedule);
  for (const auto& [place, quantity] : made) {
    const Link& link = plant.link(place.first);
    const bool has_minimum =
        schedule.is_set_up(place.first, place.second) && !plant.is_firm(place.first, place.second);
    const double least = has_minimum ? lot_at_least(link, link.min_lot) : 0;
    quantities.hold(
        place.first, place.second,
        std::max(quantities.is_rounded(place.first) ? on_grid(link, quantity) : quantity, least));
  }
  if (!schedule.settle(kUnlimited, random)) return schedule.undo(mark);
  quantities.cap_full_store();
  for (const auto& [place, quantity] : made) {
    const auto [link, t] = place;
    if (!quantities.is_rounded(link)) quantities.allow(link, t, schedule.is_set_up(link, t));
  }
  if (!schedule.settle(before, random)) schedule.undo(mark);
}

}  // namespace

std::vector<Lot> lots_of(const Schedule& schedule) {
  std::vector<Lot> lots;
  for (int bucket = 0; bucket < schedule.plant().bucket_count(); ++bucket)
    add_lots(schedule, bucket, lots);
  return lots;
}

bool load(std::span<const Lot> lots, Schedule& schedule, Random& random) {
  const Schedule::Mark mark = schedule.mark();
  Draft draft(schedule);
  hold_links(lots, schedule);
  draft_runs(lots, schedule, draft);
  const bool is_applied = schedule.apply(draft);
  if (is_applied) loosen_all(schedule);
  if (!is_applied || !schedule.settle(kUnlimited, random)) {
    schedule.undo(mark);
    return false;
  }
  const Plant& plant = schedule.plant();
  if (plant.has_multiples || plant.instance.storage) keep_quantities(lots, schedule, random);
  schedule.commit();
  return true;
}

}  // namespace flexlot::search::sequence
