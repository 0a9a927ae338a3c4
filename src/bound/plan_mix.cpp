#include "bound/plan_mix.hpp"

#include <algorithm>
#include <utility>

namespace flexlot::bound {
namespace {

constexpr int kMostIdleSteps = 3;
// The work of finding new limits is counted with that of taking them in.
constexpr int kVisitsPerRenewal = 20;

// The weight to shift, up to `most`, that lowers the cost most with the prices that result.
template <typename SlopeAfter>
double step_length(Multipliers::Slope slope, double most, SlopeAfter slope_after) {
  if (slope.first >= 0) return 0;
  const double weight =
      -slope.first >= slope.curvature * most ? most : -slope.first / slope.curvature;
  // Limits that begin to bind on the way make the step too long.
  const double after = slope_after(weight);
  return after > 0 ? weight * slope.first / (slope.first - after) : weight;
}

template <typename Weighted>
void normalize(std::vector<Weighted>& list) {
  double sum = 0;
  for (const Weighted& each : list) sum += each.weight;
  for (Weighted& each : list)
    each.weight = sum > 0 ? each.weight / sum : 1 / static_cast<double>(list.size());
}

double mean_cost(const CellCase& state) {
  double cost = 0;
  for (const ItemMix& own : state.items) {
    for (const ItemMix::Member& member : own.members) cost += member.weight * member.plan.cost;
  }
  return cost;
}

bool has_plans(const CellCase& state) {
  return std::ranges::none_of(state.items, [](const ItemMix& own) { return own.members.empty(); });
}

}  // namespace

PlanMix::PlanMix(const Cells& cells, int items, std::span<const double> limits,
                 std::vector<Reserve> reserves, double stiffness)
    : cells_(&cells), items_(items), shared_(limits, std::move(reserves), stiffness) {
  for (int cell = 0; cell < cells.count(); ++cell) {
    cases_.push_back(
        {{std::vector<ItemMix>(cells.items(cell).size()), Multipliers({}, {}, stiffness)}});
  }
}

double PlanMix::cost() const {
  double cost = shared_.cost_of_excess();
  for (const std::vector<CellCase>& cases : cases_) {
    for (const CellCase& state : cases) {
      if (state.weight > 0) cost += state.weight * (mean_cost(state) + state.own.cost_of_excess());
    }
  }
  return cost;
}

bool PlanMix::is_split() const {
  return std::ranges::any_of(cases_, [](const auto& cases) { return cases.size() > 1; });
}

std::vector<double> PlanMix::shares_of_links(int links) const {
  std::vector<double> shares(links);
  for_each_plan([&](int /*item*/, const ItemPlan& plan, double weight) {
    for (const int link : plan.bought) shares[link] += weight;
  });
  return shares;
}

double PlanMix::bytes() const {
  double bytes = shared_.bytes();
  for (const std::vector<CellCase>& cases : cases_) {
    for (const CellCase& state : cases) bytes += state.own.bytes();
  }
  for_each_plan([&](int /*item*/, const ItemPlan& plan, double /*weight*/) {
    bytes += static_cast<double>(sizeof(ItemMix::Member) + sizeof(Visit) * plan.visits.size() +
                                 sizeof(Use) * (plan.uses.size() + plan.own_uses.size()));
  });
  return bytes;
}

void PlanMix::replace_limits(int first, std::span<const Successor> successors,
                             const std::function<void(int, ItemPlan&)>& add_uses) {
  shared_.replace_from(first, successors);
  for (int i = 0; i < items_; ++i) {
    for (CellCase& state : cases_[cells_->of_item(i)]) {
      for (ItemMix::Member& member : state.items[cells_->place_of(i)].members) {
        std::vector<Use>& uses = member.plan.uses;
        std::erase_if(uses, [&](const Use& use) { return use.limit >= first; });
        const std::size_t kept = uses.size();
        add_uses(i, member.plan);
        uses_visited_ += kVisitsPerRenewal * std::ssize(uses);
        shared_.load(std::span(uses).subspan(kept), state.weight * member.weight);
      }
    }
  }
}

void PlanMix::load(const CellCase& state, double weight) {
  shared_.load(state.fixed_uses, weight);
  for (const ItemMix& own : state.items) {
    for (const ItemMix::Member& member : own.members)
      shared_.load(member.plan.uses, weight * member.weight);
  }
}

void PlanMix::rearrange(int cell, const std::function<void(std::vector<CellCase>&)>& change) {
  std::vector<CellCase>& cases = cases_[cell];
  for (const CellCase& state : cases) load(state, -state.weight);
  change(cases);
  normalize(cases);
  for (CellCase& state : cases) {
    state.own.unload_all();
    for (ItemMix& own : state.items) {
      normalize(own.members);
      for (const ItemMix::Member& member : own.members)
        state.own.load(member.plan.own_uses, member.weight);
    }
    load(state, state.weight);
  }
}

void PlanMix::add(CellCase& state, int place, ItemPlan plan) {
  std::vector<ItemMix::Member>& members = state.items[place].members;
  for (ItemMix::Member& member : members) member.idle = member.weight > 0 ? 0 : member.idle + 1;
  std::erase_if(members,
                [](const ItemMix::Member& member) { return member.idle > kMostIdleSteps; });
  for (ItemMix::Member& member : members) {
    ItemPlan& known = member.plan;
    if (known.uses != plan.uses || known.own_uses != plan.own_uses || known.bought != plan.bought)
      continue;
    known.cost = std::min(known.cost, plan.cost);
    member.idle = 0;
    return;
  }
  const double weight = members.empty() ? 1 : 0;
  shared_.load(plan.uses, weight * state.weight);
  state.own.load(plan.own_uses, weight);
  members.push_back({std::move(plan), weight});
}

void PlanMix::settle() {
  for (int i = 0; i < items_; ++i) {
    for (CellCase& state : cases_[cells_->of_item(i)]) {
      if (state.is_awake()) settle(state, state.items[cells_->place_of(i)]);
    }
  }
  for (std::vector<CellCase>& cases : cases_) {
    if (cases.size() > 1) settle(cases);
  }
}

void PlanMix::settle(CellCase& state, ItemMix& own) {
  std::vector<ItemMix::Member>& members = own.members;
  for (ItemMix::Member& member : members) {
    member.priced_cost = priced_cost(state, member.plan);
    uses_visited_ += std::ssize(member.plan.uses) + std::ssize(member.plan.own_uses);
  }
  std::ranges::stable_sort(members, {}, &ItemMix::Member::priced_cost);
  for (int cheap = 0, dear = static_cast<int>(members.size()) - 1; cheap < dear; --dear) {
    if (members[dear].weight == 0) continue;
    shift(state, members[dear], members[cheap]);
    if (members[dear].weight > 0) ++cheap;
  }
}

void PlanMix::shift(CellCase& state, ItemMix::Member& from, ItemMix::Member& to) {
  subtract(to.plan.uses, from.plan.uses, change_);
  subtract(to.plan.own_uses, from.plan.own_uses, own_change_);
  uses_visited_ += 6 * (std::ssize(change_) + std::ssize(own_change_));
  const double cost_change = to.plan.cost - from.plan.cost;
  const Multipliers::Slope shared = shared_.slope(change_);
  const Multipliers::Slope own = state.own.slope(own_change_);
  const double weight = step_length(
      {cost_change + shared.first + own.first, state.weight * shared.curvature + own.curvature},
      from.weight, [&](double step) {
        return cost_change + shared_.price_after(change_, state.weight * step) +
               state.own.price_after(own_change_, step);
      });
  if (weight == 0) return;
  shared_.load(change_, state.weight * weight);
  state.own.load(own_change_, weight);
  from.weight -= weight;
  to.weight += weight;
}

std::vector<Use> PlanMix::mean_uses(const CellCase& state) {
  sums_.resize(shared_.count());
  std::vector<Use> uses;
  const auto add = [&](std::span<const Use> more, double weight) {
    uses_visited_ += std::ssize(more);
    for (const auto& [limit, amount] : more) {
      if (sums_[limit] == 0) uses.push_back({limit, 0});
      sums_[limit] += weight * amount;
    }
  };
  add(state.fixed_uses, 1);
  for (const ItemMix& own : state.items) {
    for (const ItemMix::Member& member : own.members) {
      if (member.weight > 0) add(member.plan.uses, member.weight);
    }
  }
  for (Use& use : uses) use.amount = std::exchange(sums_[use.limit], 0);
  add_up(uses);
  return uses;
}

// A case's own limits scale with its weight, so it moves as one plan would.
void PlanMix::settle(std::vector<CellCase>& cases) {
  struct Whole {
    CellCase* state;
    double cost;
    std::vector<Use> uses;
  };
  std::vector<Whole> wholes;
  for (CellCase& state : cases) {
    if (!state.is_awake() || !has_plans(state)) continue;
    wholes.push_back({&state, mean_cost(state) + state.own.penalty(), mean_uses(state)});
    uses_visited_ += state.own.count();
  }
  const auto to = std::ranges::min_element(
      wholes, {}, [&](const Whole& whole) { return whole.cost + shared_.price_of(whole.uses); });
  for (const Whole& from : wholes) {
    if (from.state == to->state || from.state->weight == 0) continue;
    subtract(to->uses, from.uses, change_);
    const double cost_change = to->cost - from.cost;
    const Multipliers::Slope slope = shared_.slope(change_);
    const double weight =
        step_length({cost_change + slope.first, slope.curvature}, from.state->weight,
                    [&](double step) { return cost_change + shared_.price_after(change_, step); });
    shared_.load(change_, weight);
    from.state->weight -= weight;
    to->state->weight += weight;
  }
}

void PlanMix::follow_prices(double stiffness) {
  shared_.follow_prices(stiffness);
  uses_visited_ += shared_.count();
  for (std::vector<CellCase>& cases : cases_) {
    for (CellCase& state : cases) {
      if (!state.is_awake()) continue;
      state.own.follow_prices(stiffness);
      uses_visited_ += state.own.count();
      ++state.rounds;
    }
  }
}

}  // namespace flexlot::bound
