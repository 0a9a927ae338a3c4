#include "search/sequence/proposal.hpp"

#include <algorithm>

#include "model/deadline.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr int kDraws = 4;
constexpr double kChanceOfFarther = 0.3;
constexpr double kChanceOfAnyPosition = 0.08;
// In periods. An idle machine's next run is sought this far ahead.
constexpr int kLookAhead = 3;

}  // namespace

int Proposal::period_near(int period) {
  int distance = 1;
  while (random.chance(kChanceOfFarther)) ++distance;
  for (const int sign : random.chance(0.5) ? std::array{1, -1} : std::array{-1, 1}) {
    const int other = period + sign * distance;
    if (other >= 0 && other < plant.periods) return other;
  }
  return -1;
}

int Proposal::run_in(int bucket) {
  const std::span<const int> setups = schedule.setups(bucket);
  const int mounted = schedule.mounted(bucket);
  const int count = static_cast<int>(setups.size());
  const int k = random.below(count + (mounted != kUnmounted && schedule.has_link(mounted) ? 1 : 0));
  if (k < count) return setups[k];
  return mounted != kUnmounted && schedule.has_link(mounted) ? mounted : kNoLink;
}

Place Proposal::any_run() {
  const int period = any_period();
  return {run_in(plant.bucket_of(any_link(), period)), period};
}

Place Proposal::promising_place() {
  const Quantities& quantities = schedule.quantities();
  for (int draw = 0; draw < kDraws; ++draw) {
    const Place place{any_link(), any_period()};
    const Link& link = plant.link(place.link);
    const int t = place.period;
    const double cost = link.unit_cost[t] +
                        link.unit_time[t] * quantities.time_price(plant.bucket(link.machine, t));
    if (quantities.item_price(link.item, t) > cost && !schedule.is_set_up(place.link, t))
      return place;
  }
  return {};
}

int Proposal::other_link_of_item(int link) {
  const std::vector<int>& links = plant.items[plant.link(link).item].links;
  const int count = static_cast<int>(links.size());
  int found = kNoLink;
  for (int k = 0, seen = 0; k < count; ++k) {
    if (links[k] != link && schedule.has_link(links[k]) && random.below(++seen) == 0)
      found = links[k];
  }
  return found;
}

int Proposal::held_link(int item, int machine) const {
  const int link = plant.link_table.find(item, machine);
  return link != kNoLink && schedule.has_link(link) && is_ever_open(plant.link(link)) ? link
                                                                                      : kNoLink;
}

bool Proposal::has_run(Place place) { return std::ranges::count(runs_at(place), place.link) > 0; }

bool Proposal::remove(Place place) { return std::erase(runs_at(place), place.link) > 0; }

inline double Proposal::effort(int from, int to, int bucket) const {
  if (to == kNoLink) return 0;
  const SetupEffort setup = plant.setup(from, to, plant.period_of(bucket));
  // Time that is free today is still better saved.
  const double least_price =
      1e-3 * plant.fine_cost / plant.machines[plant.machine_of(bucket)].typical;
  const double sum =
      setup.cost + setup.time * (schedule.quantities().time_price(bucket) + least_price);
  return sum < kUnlimited ? sum : 0;
}

int Proposal::run_before(int bucket) {
  if (plant.period_of(bucket) == 0 || !draft.has(bucket - 1)) return schedule.mounted(bucket);
  const std::vector<int>& runs = draft.runs(bucket - 1);
  return runs.empty() ? schedule.mounted(bucket - 1) : runs.back();
}

int Proposal::run_after(int bucket) {
  for (int next = bucket + 1; next <= bucket + kLookAhead && plant.period_of(next) > 0; ++next) {
    if (draft.has(next)) {
      if (!draft.runs(next).empty()) return draft.runs(next).front();
    } else if (schedule.carried_quantity(next) > 0) {
      return schedule.mounted(next);
    } else if (!schedule.setups(next).empty()) {
      return schedule.setups(next).front();
    }
  }
  return kNoLink;
}

// What it adds to run the link between two others.
inline double Proposal::detour(int before, int link, int after, int bucket) const {
  return effort(before, link, bucket) + effort(link, after, bucket) - effort(before, after, bucket);
}

bool Proposal::insert(Place place) {
  if (!place || place.period < 0 || !is_open(plant.link(place.link), place.period)) return false;
  const int bucket = plant.bucket_of(place.link, place.period);
  std::vector<int>& runs = draft.runs(bucket);
  const int count = static_cast<int>(runs.size());
  if (!plant.machines[plant.machine_of(bucket)].keeps_setup) {
    if (!has_run(place)) runs.push_back(place.link);
    return true;
  }
  const int before = run_before(bucket);
  const int after = run_after(bucket);
  int best = random.below(count + 1);
  const int first = best;
  double least = kUnlimited;
  for (int k = random.chance(kChanceOfAnyPosition) ? count + 1 : 0; k <= count; ++k) {
    const int at = first + k - (first + k > count ? count + 1 : 0);
    const double added =
        detour(at > 0 ? runs[at - 1] : before, place.link, at < count ? runs[at] : after, bucket);
    if (added < least) {
      least = added;
      best = at;
    }
  }
  runs.insert(runs.begin() + best, place.link);
  return true;
}

void Proposal::mend_seams() {
  const std::size_t count = draft.buckets().size();
  for (std::size_t k = 0; k < count; ++k) {
    const int bucket = draft.buckets()[k];
    if (!plant.machines[plant.machine_of(bucket)].keeps_setup) continue;
    if (plant.period_of(bucket) > 0) mend_seam(bucket - 1);
    if (plant.period_of(bucket + 1) > 0) mend_seam(bucket);
  }
}

// Between the bucket and the next.
void Proposal::mend_seam(int bucket) {
  std::vector<int>& early = draft.runs(bucket);
  std::vector<int>& late = draft.runs(bucket + 1);
  if (early.empty() || late.empty()) return;
  const int before = run_before(bucket);
  const int after = run_after(bucket + 1);
  const auto at = [](const std::vector<int>& runs, std::ptrdiff_t k, int below, int beyond) {
    return k < 0 ? below : k < std::ssize(runs) ? runs[k] : beyond;
  };
  double most_saved = 0;
  std::pair<std::ptrdiff_t, std::ptrdiff_t> best{-1, -1};
  for (std::ptrdiff_t a = 0; a < std::ssize(early); ++a) {
    const int link = early[a];
    const std::ptrdiff_t b = std::ranges::find(late, link) - late.begin();
    const bool is_last = a + 1 == std::ssize(early);
    if (b == std::ssize(late) || (is_last && b == 0)) continue;
    double saved = 0;
    if (!is_last) saved += detour(at(early, a - 1, before, 0), link, early[a + 1], bucket);
    if (b > 0) saved += detour(late[b - 1], link, at(late, b + 1, 0, after), bucket + 1);
    if (!is_last && b > 0) saved -= detour(early.back(), link, late.front(), bucket);
    if (saved > most_saved) {
      most_saved = saved;
      best = {a, b};
    }
  }
  if (best.first < 0) return;
  std::rotate(early.begin() + best.first, early.begin() + best.first + 1, early.end());
  std::rotate(late.begin(), late.begin() + best.second, late.begin() + best.second + 1);
}

}  // namespace flexlot::search::sequence
