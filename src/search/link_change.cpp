#include "search/link_change.hpp"

namespace flexlot::search {
namespace {

void give_idle_time(State& state, int link, int period, int most) {
  const Schedule& schedule = state.schedule();
  const int idle = schedule.idle(state.plant().links[link].machine, period);
  state.set_time(link, period, schedule.time(link, period) + std::clamp(idle, 0, most));
}

// A lot in the machine-period, which needs no new setup; or else the machine's neediest item.
int natural_heir(const State& state, int link, int period, Random& random) {
  const ScaledPlant& plant = state.plant();
  const Schedule& schedule = state.schedule();
  const int machine = plant.links[link].machine;
  if (const int lots = schedule.lots_in(machine, period); lots > 0) {
    return schedule.link_in(machine, period, random.below(lots));
  }
  int heir = kNoLink;
  double least_cover = 0;
  for (const int other : schedule.links_of_machine(machine)) {
    if (other == link) continue;
    const int item = plant.links[other].item;
    const double cover = static_cast<double>(state.ledger().least_cover(item, period)) /
                         plant.items[item].mean_demand;
    if (heir != kNoLink && cover >= least_cover) continue;
    heir = other;
    least_cover = cover;
  }
  return heir;
}

void drop(State& state, int link, int heir, Random& random) {
  const Schedule& schedule = state.schedule();
  for (int k = schedule.lots_on(link) - 1; k >= 0; --k) {
    const int period = schedule.period_on(link, k);
    const int time = schedule.time(link, period);
    state.set(link, period, {});
    const int taker = heir != kNoLink ? heir : natural_heir(state, link, period, random);
    // A rigid item would make what it does not need.
    if (taker != kNoLink && (heir != kNoLink || !state.plant().sizes[taker].is_rigid()))
      give_idle_time(state, taker, period, time);
  }
  state.close(link);
}

// Gives a link that has no lots the quantities of `from`, at the expense of whoever is there.
void copy_lots(State& state, int from, int to, Random& random) {
  const Schedule& schedule = state.schedule();
  const int machine = state.plant().links[to].machine;
  const LotSizes& sizes = state.plant().sizes[to];
  for (int k = 0; k < schedule.lots_on(from); ++k) {
    const int t = schedule.period_on(from, k);
    const Terms& terms = state.plant().terms(to, t);
    const int wanted = terms.making(sizes.at_least(schedule.at(from, t).quantity)).time;
    if (state.plant().rules && terms.quantity_in(state.plant().capacity_of(machine, t)) == 0)
      continue;
    while (schedule.idle(machine, t) < wanted && schedule.lots_in(machine, t) > 0) {
      const int giver = schedule.link_in(machine, t, random.below(schedule.lots_in(machine, t)));
      state.set_time(giver, t, schedule.time(giver, t) - (wanted - schedule.idle(machine, t)));
    }
    const bool spare_is_free =
        !sizes.is_rigid() && state.surcharge(state.plant().links[to].item, terms) <= 0;
    give_idle_time(state, to, t, spare_is_free ? kHugeCount : wanted);
  }
}

}  // namespace

void force(const LinkChange& change, State& state, Random& random) {
  for (const int link : change.opened) {
    if (link != kNoLink) state.open(link);
  }
  if (change.kind == LinkChangeKind::kMove) {
    copy_lots(state, change.dropped[0], change.opened[0], random);
  }
  const bool inherits =
      change.kind == LinkChangeKind::kReplace || change.kind == LinkChangeKind::kExchange;
  for (std::size_t k = 0; k < change.dropped.size() && change.dropped[k] != kNoLink; ++k) {
    drop(state, change.dropped[k], inherits ? change.opened[k] : kNoLink, random);
  }
  state.settle();
}

void close_unused_links(State& state) {
  const Schedule& schedule = state.schedule();
  // Closing a link moves the last one into its place, so go from the end.
  for (auto k = std::ssize(schedule.bought_links()) - 1; k >= 0; --k) {
    const int link = schedule.bought_links()[k];
    if (schedule.lots_on(link) == 0) state.close(link);
  }
  state.settle();
}

}  // namespace flexlot::search
