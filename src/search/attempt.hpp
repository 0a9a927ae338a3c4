#pragma once

#include <span>

#include "search/draft.hpp"
#include "search/picker.hpp"

namespace flexlot::search {

/// A claim on more time than any machine-period has.
inline constexpr int kAllTheTime = kHugeCount / 2;

/// The choices that rules of lots and stock leave open. They are drawn anew for each move, so that
/// the moves themselves need not know the rules.
struct Leanings {
  bool uses_overtime = false;
  /// If not, overtime that is in use already may stay.
  bool sheds_overtime = false;
  /// To the next size that a link allows.
  bool rounds_up = false;
  /// Whether stock is counted from zero, and not from the safety stock.
  bool dips = false;

  static Leanings draw(Random& random) {
    const std::uint32_t bits = random.bits();
    const std::uint32_t eighth = bits >> 29U;
    return {eighth < 3, eighth == 3, (bits & 1U << 28U) != 0, (bits & 3U << 26U) == 0};
  }
  int least_idle() const { return sheds_overtime ? -kHugeCount : 0; }
};

/// What a move is written with. A move is a function `bool (Attempt&)` that draws its parts from
/// `pick`, writes its changes to `draft`, and returns whether there is anything to price.
struct Attempt {
  Attempt(const State& current, Random random, std::span<const int> focus)
      : state(current),
        plant(current.plant()),
        schedule(current.schedule()),
        ledger(current.ledger()),
        has_rules(plant.rules.has_value()),
        pick(current, random, focus),
        draft(current) {}

  /// Makes ready for the next move.
  void reset() {
    draft.clear();
    if (has_rules) leanings = Leanings::draw(pick.random());
  }

  /// The time that the move may take in the spot's machine-period.
  int idle(const Spot& spot) const {
    const int time = schedule.idle(spot.machine, spot.period);
    if (!has_rules) return time;
    return std::max(
        time + (leanings.uses_overtime ? plant.overtime_of(spot.machine, spot.period) : 0),
        leanings.least_idle());
  }

  /// The item's stock beyond what it wants; see Ledger::cover().
  int cover(int item, int period) const {
    return ledger.cover(item, period) + (leanings.dips ? plant.rules->offset(item, period) : 0);
  }

  /// What more the item could use in `period`; below zero if it has some to spare.
  int shortage(int item, int period) const {
    return has_rules ? shortage_by_rules(item, period) : -ledger.least_cover(item, period);
  }

  bool is_rigid(int link) const { return has_rules && plant.sizes[link].is_rigid(); }

  /// The time that a rigid lot gives up in place of `time`, so that what is left is of its sizes.
  [[gnu::noinline]] int rigid_release(const Spot& lot, int time) const;

  /// The further time that a link needs in a period to make `quantity` more.
  int time_for(int link, int period, int quantity) const {
    if (is_rigid(link) && quantity > 0) [[unlikely]]
      return rigid_time_for(link, period, quantity);
    const Terms& terms = plant.terms(link, period);
    return terms.run_time(quantity) + (schedule.time(link, period) > 0 ? 0 : terms.setup_time);
  }

  /// Whether a lot here pays nothing for allocation that it does not use.
  bool is_spare_free(int link, int period) const {
    if (has_rules && (plant.sizes[link].is_rigid() || leanings.uses_overtime)) return false;
    return state.surcharge(plant.links[link].item, plant.terms(link, period)) <= 0;
  }

  struct Claimed {
    int gained;  ///< The quantity that the taker gained.
    int lost;    ///< The quantity that the giver lost.
  };

  /// Gives the spot `wanted` more time: what is idle first, then from the lot of `giver`, if that
  /// is not kNoLink. Where spare allocation is free, the spot also takes any idle time left over.
  [[gnu::always_inline]] Claimed claim(const Spot& spot, When when, int wanted, int giver) {
    int room = idle(spot);
    int lost = 0;
    if (wanted > room && giver != kNoLink) {
      const Allocation change = draft.stretch(giver, when, room - wanted);
      room -= change.time;
      lost = -change.quantity;
    }
    if (!is_spare_free(spot.link, spot.period)) room = std::min(room, wanted);
    return {draft.stretch(spot.link, when, room).quantity, lost};
  }

  /// Offers freed time to `heir`, if there is one. It takes the time if spare allocation is free.
  /// With rules it seldom is, and the heir takes what it is short of.
  [[gnu::always_inline]] void hand_over_time(int heir, When when, int time) {
    if (heir == kNoLink) return;
    if (is_spare_free(heir, when.period)) {
      draft.stretch(heir, when, time);
    } else if (has_rules) [[unlikely]] {
      relieve(heir, when, time);
    }
  }

  const State& state;
  const ScaledPlant& plant;
  const Schedule& schedule;
  const Ledger& ledger;
  const bool has_rules;
  Picker pick;
  Draft draft;
  Leanings leanings;

  float temperature = 0;
  /// Random, for each lane of a sweep: by how many temperatures the cost may rise.
  const float* allowances = nullptr;
  /// The lane whose allowance judges the draft.
  int lane = 0;
  int sweeps = 0;
  int lanes_priced = 0;
  SweepResult swept;

 private:
  // Out of line, so that the moves stay small for plain plants.
  [[gnu::noinline]] int shortage_by_rules(int item, int period) const;
  [[gnu::noinline]] int rigid_time_for(int link, int period, int quantity) const;
  [[gnu::noinline]] void relieve(int heir, When when, int time);
  /// The nearest quantity that a rigid link allows, in the direction that the move leans.
  int rounded(int link, int quantity) const;
};

}  // namespace flexlot::search
