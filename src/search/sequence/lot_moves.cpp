#include <algorithm>
#include <array>

#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr int kLongestChain = 6;

// The link's nearest run in that direction, within a few periods.
Place next_run(const Proposal& move, Place from, int direction) {
  for (int step = 1; step <= 2 * kLongestChain; ++step) {
    const int t = from.period + step * direction;
    if (t < 0 || t >= move.plant.periods) break;
    if (move.schedule.may_run(from.link, t)) return {from.link, t};
  }
  return {};
}

int any_direction(Proposal& move) { return move.random.chance(0.5) ? 1 : -1; }

bool shift(Proposal& move, Place from, Place to) {
  if (!from || !to || to.period < 0 || to.period >= move.plant.periods) return false;
  move.remove(from);
  return move.has_run(to) || move.insert(to);
}

bool add_run(Proposal& move) { return move.insert(move.promising_place()); }

// A run that makes nothing can pay, if the changeovers through it are cheaper than the direct one.
bool add_detour(Proposal& move) {
  const Place place{move.any_link(), move.any_period()};
  return move.plant.machines[move.plant.link(place.link).machine].keeps_setup && move.insert(place);
}

bool drop_run(Proposal& move) {
  const Place run = move.any_run();
  return run && move.remove(run);
}

// A run goes to another period.
bool shift_run(Proposal& move) {
  const Place run = move.any_run();
  return shift(move, run, {run.link, move.period_near(run.period)});
}

// A run goes to another machine.
bool transfer_run(Proposal& move) {
  const Place run = move.any_run();
  if (!run) return false;
  return shift(move, run,
               {move.other_link_of_item(run.link),
                move.random.chance(0.6) ? run.period : move.period_near(run.period)});
}

// Two runs of a machine trade periods.
bool trade_periods(Proposal& move) {
  const Place one = move.any_run();
  const int period = move.period_near(one.period);
  if (!one || period < 0) return false;
  const Place other{move.run_in(move.plant.bucket_of(one.link, period)), period};
  if (!other || other.link == one.link) return false;
  move.remove(other);
  return shift(move, one, {one.link, period}) && shift(move, other, {other.link, one.period});
}

// One run goes a period earlier or later, and one that was there goes on the same way or back.
bool push_runs(Proposal& move) {
  Place run = move.any_run();
  do {
    const int period = run.period + any_direction(move);
    if (!shift(move, run, {run.link, period})) return false;
    run = {move.run_in(move.plant.bucket_of(run.link, period)), period};
  } while (run && move.draft.buckets().size() < 3 && move.random.chance(0.8));
  return true;
}

// A run goes to another machine, and one of that machine's comes back or makes way.
bool trade_machines(Proposal& move) {
  const Plant& plant = move.plant;
  const Place one = move.any_run();
  if (!one) return false;
  const Place to{move.other_link_of_item(one.link),
                 move.random.chance(0.7) ? one.period : move.period_near(one.period)};
  if (!to || to.period < 0) return false;
  const Place other{move.run_in(plant.bucket_of(to.link, to.period)), to.period};
  if (!other || other.link == to.link) return false;
  Place back{move.held_link(plant.link(other.link).item, plant.link(one.link).machine), one.period};
  if (!back) back = {move.other_link_of_item(other.link), other.period};
  if (!back || move.random.chance(0.1)) back = {other.link, move.period_near(other.period)};
  move.remove(other);
  return shift(move, one, to) && shift(move, other, back);
}

// A new run takes another's place, which goes or moves.
bool replace_run(Proposal& move) {
  const Place place = move.promising_place();
  if (!place) return false;
  const Place old{move.run_in(move.plant.bucket_of(place.link, place.period)), place.period};
  if (!old || old.link == place.link || !move.remove(old) || !move.insert(place)) return false;
  if (move.random.chance(0.5)) return true;
  const int link = move.random.chance(0.5) ? move.other_link_of_item(old.link) : kNoLink;
  return shift(
      move, old,
      link != kNoLink ? Place{link, old.period} : Place{old.link, move.period_near(old.period)});
}

// Several runs of a link in a row go a period earlier or later, and the last may go or be doubled.
// So two become one between them, or one becomes two.
bool rephase_link(Proposal& move) {
  std::array<Place, kLongestChain> runs{move.any_run()};
  if (!runs[0]) return false;
  const int along = any_direction(move);
  int count = 1;
  while (count < kLongestChain && move.random.chance(0.6)) {
    runs[count] = next_run(move, runs[count - 1], along);
    if (!runs[count]) break;
    ++count;
  }
  const int direction = any_direction(move);
  const bool changes_count = count == 1 || move.random.chance(0.6);
  for (int k = 0; k < count; ++k) move.remove(runs[k]);
  const Place last = runs[count - 1];
  if (changes_count && direction == along) --count;
  for (int k = 0; k < count; ++k) {
    const Place to{last.link, runs[k].period + direction};
    if (to.period >= 0 && to.period < move.plant.periods && !move.has_run(to)) move.insert(to);
  }
  if (!changes_count || direction == along) return true;
  const Place extra{last.link, last.period + (move.random.chance(0.5) ? along : 0)};
  if (extra.period >= 0 && extra.period < move.plant.periods && !move.has_run(extra))
    move.insert(extra);
  return true;
}

// The machine carries another link from one period into the next.
bool change_carried(Proposal& move) {
  const Plant& plant = move.plant;
  const int bucket = move.any_bucket();
  if (plant.period_of(bucket + 1) == 0 || !plant.machines[plant.machine_of(bucket)].keeps_setup)
    return false;
  const int link = move.run_in(bucket + move.random.below(2));
  const int old = move.schedule.mounted(bucket + 1);
  if (link == kNoLink || link == old) return false;
  std::vector<int>& early = move.draft.runs(bucket);
  std::vector<int>& late = move.draft.runs(bucket + 1);
  const int fate = move.random.below(4);
  if (fate == 0 && !early.empty() && early.back() == old) early.pop_back();
  if (fate == 1 && !late.empty() && late.front() == old) late.erase(late.begin());
  // Carried in or on as well, it stays at that end too.
  const bool stays_first = link == move.schedule.mounted(bucket) && move.random.chance(0.5);
  if (!stays_first) std::erase(early, link);
  if (late.empty() || late.back() != link || move.random.chance(0.5)) std::erase(late, link);
  early.push_back(link);
  late.insert(late.begin(), link);
  return true;
}

// Within a period: Or-opt, or a stretch reversed.
bool reorder_runs(Proposal& move) {
  const int bucket = move.any_bucket();
  if (!move.plant.machines[move.plant.machine_of(bucket)].has_changeovers) return false;
  std::vector<int>& runs = move.draft.runs(bucket);
  const int count = static_cast<int>(runs.size());
  if (count < 2) return false;
  if (move.random.chance(0.4)) {
    const Place run{move.random.one_of(runs), move.plant.period_of(bucket)};
    return move.remove(run) && move.insert(run);
  }
  const int first = move.random.below(count - 1);
  const int length = 2 + move.random.below(count - first - 1);
  const auto begin = runs.begin() + first;
  if (move.random.chance(0.4)) {
    std::reverse(begin, begin + length);
  } else {
    std::rotate(begin, begin + 1 + move.random.below(length - 1), begin + length);
  }
  return true;
}

// The same runs, with their multiples rounded and their stock capped anew.
bool loosen_runs(Proposal& move) {
  const Plant& plant = move.plant;
  if (!plant.has_pins()) return false;
  const int period = move.any_period();
  const int bucket = plant.bucket_of(move.any_link(), period);
  const int reach = 1 + move.random.below(3);
  for (int k = 0; k < 3; ++k) {
    const int link = k == 2 ? move.any_link() : move.run_in(bucket);
    if (link != kNoLink)
      move.schedule.loosen(plant.link(link).item, period - reach, period + reach);
  }
  return true;
}

constexpr auto kLotMoves = std::to_array<MoveKind>({
    {"add_run", add_run, 1, true},
    {"add_detour", add_detour, 0.3, true, Needs::kKeptSetup},
    {"drop_run", drop_run, 1, true},
    {"shift_run", shift_run, 1.5, true},
    {"transfer_run", transfer_run, 1, true},
    {"trade_periods", trade_periods, 1.5, true},
    {"push_runs", push_runs, 0.5, true},
    {"trade_machines", trade_machines, 1, true},
    {"replace_run", replace_run, 1, true},
    {"rephase_link", rephase_link, 1.5, true},
    {"replan_item", replan_item, 4, true, Needs::kKeptSetup},
    {"reroute_item", reroute_item, 3, false, Needs::kNoKeptSetup},
    {"pivot_run", pivot_run, 2, false, Needs::kNoKeptSetup},
    {"change_carried", change_carried, 1.5, false, Needs::kKeptSetup},
    {"reorder_runs", reorder_runs, 1, false, Needs::kKeptSetup},
    {"loosen_runs", loosen_runs, 0.5},
});

}  // namespace

std::span<const MoveKind> lot_moves() { return kLotMoves; }

}  // namespace flexlot::search::sequence
