#pragma once

#include <span>

#include "search/draft.hpp"
#include "search/picker.hpp"

namespace flexlot::search {

/// A claim on more time than any machine-period has.
inline constexpr int kAllTheTime = kHugeCount / 2;

/// What a move is written with. A move is a function `bool (Attempt&)` that draws its parts from
/// `pick`, writes its changes to `draft`, and returns whether there is anything to price.
struct Attempt {
  Attempt(const State& current, Random random, std::span<const int> focus)
      : state(current),
        plant(current.plant()),
        schedule(current.schedule()),
        ledger(current.ledger()),
        pick(current, random, focus),
        draft(current) {}

  int idle(const Spot& spot) const { return schedule.idle(spot.machine, spot.period); }

  /// The further time that a link needs in a period to make `quantity` more.
  int time_for(int link, int period, int quantity) const {
    const Terms& terms = plant.terms(link, period);
    return terms.run_time(quantity) + (schedule.time(link, period) > 0 ? 0 : terms.setup_time);
  }

  /// Whether a lot here pays nothing for allocation that it does not use.
  bool is_spare_free(int link, int period) const {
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
  [[gnu::always_inline]] void bequeath(int heir, When when, int time) {
    if (heir != kNoLink && is_spare_free(heir, when.period)) draft.stretch(heir, when, time);
  }

  const State& state;
  const ScaledPlant& plant;
  const Schedule& schedule;
  const Ledger& ledger;
  Picker pick;
  Draft draft;

  float temperature = 0;
  /// Random, for each lane of a sweep: by how many temperatures the cost may rise.
  const float* allowances = nullptr;
  /// The lane whose allowance judges the draft.
  int lane = 0;
  int sweeps = 0;
  int lanes_priced = 0;
  SweepResult swept;
};

}  // namespace flexlot::search
