#include "bound/setup_limits.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <utility>

#include "bound/priced_cuts.hpp"
#include "bound/prover.hpp"
#include "model/link_table.hpp"
#include "model/lot_rules.hpp"
#include "model/requirements.hpp"

namespace flexlot::bound {
namespace {

// Each limit's unit in the mix, where a machine-period's time is about 1.
constexpr double kCarryScale = 0.8;
constexpr double kExitScale = 0.6;
constexpr double kStayScale = 0.8;
constexpr int kMostTracked = 2;
// Over all items: states, times links, times periods.
constexpr double kMostTrackedStages = 2e4;
constexpr double kTimeRoundOff = 1e-9;
constexpr double kWorkPerPlace = 4e-7;
constexpr double kWorkPerPredecessor = 4e-9;

}  // namespace

// The offers for one link, period by period.
class SetupLimits::Pricer {
 public:
  Pricer(const SetupLimits& limits, int link, const PlanMix& mix, const PricedCuts& cuts,
         std::vector<RoleOffer>& roles)
      : limits_(limits),
        mix_(mix),
        cuts_(cuts),
        roles_(roles),
        k_(link),
        link_(limits.plant_.links[link]),
        machine_(limits.machines_[link_.machine]),
        seat_(limits.machines_.seat_of(link)) {}

  // Returns what it has added to the cost of each role, so that none is negative.
  double offer_roles(int period) {
    begin_period(period);
    if (!is_required_) roles_.push_back({});
    const bool may_open = machine_.opens_at_once ? seat_ == machine_.initial_seat && t_ == 0 : true;
    const bool may_enter = machine_.seat_count() > 1;
    for (const bool stays : {false, true}) {
      if (may_enter) offer({Arrival::kNone, true, stays});
      for (const Arrival arrival : {Arrival::kCarried, Arrival::kOpening}) {
        if (arrival == Arrival::kCarried ? t_ == 0 : !may_open) continue;
        offer({arrival, false, stays});
        if (may_enter && !opens_with_setup(arrival)) offer({arrival, true, stays});
      }
    }
    const std::span<RoleOffer> own = std::span(roles_).subspan(first_);
    double lift = 0;
    for (const RoleOffer& each : own) lift = std::max(lift, -each.offer.setup);
    for (RoleOffer& each : own) each.offer.setup += lift;
    return lift;
  }

 private:
  void begin_period(int t) {
    if (t > 0) for_waiting_ += for_time_ * limits_.plant_.machines[link_.machine].capacity[t - 1];
    t_ = t;
    first_ = roles_.size();
    is_required_ = !limits_.is_required_.empty() && limits_.is_required_[k_ * limits_.periods_ + t];
    for_time_ = limits_.shared_.price_of_time(link_.machine, t, mix_);
    for_carrying_ = kCarryScale * mix_.price(limits_.carry_limit(link_.machine, t));
    for_waiting_ += for_carrying_;
    subtours_ = cuts_.subtours_on(link_.machine, t);
    entry_ = machine_.seats[seat_].least_entry;
    if (machine_.is_routed() && is_open(link_, t)) choose_predecessor();
  }

  double for_exit(int seat) const {
    return kExitScale * mix_.price(limits_.exit_limit(link_.machine, t_, seat));
  }

  double for_staying(int period) const {
    return kStayScale * mix_.price(limits_.first_stay_limit_[k_] + period);
  }

  void choose_predecessor() {
    const std::span<const SetupEffort> efforts = machine_.changeovers_into(seat_);
    std::array<double, kMostRoutedSeats> costs;
    for (int from = 0; from < machine_.seat_count(); ++from) {
      costs[from] = efforts[from].cost + for_time_ * efforts[from].time + for_exit(from);
    }
    for (const SubtourCut& cut : subtours_) {
      const double price = cut.outside[seat_] ? 0 : cuts_.price_of(cut, mix_);
      for (int from = 0; price > 0 && from < machine_.seat_count(); ++from) {
        if (cut.outside[from]) costs[from] -= price;
      }
    }
    costs[seat_] = kUnlimited;
    predecessor_ = static_cast<std::int16_t>(
        std::min_element(costs.begin(), costs.begin() + machine_.seat_count()) - costs.begin());
    entry_ = efforts[predecessor_];
  }

  bool opens_with_setup(Arrival arrival) const {
    return arrival == Arrival::kOpening && seat_ != machine_.initial_seat;
  }

  // What the role pays for these limits and for the subtour cuts.
  double dues(const Role& role) const {
    double cost = 0;
    if (role.is_first()) cost += role.arrival == Arrival::kCarried ? for_carrying_ : for_waiting_;
    cost -= role.exits() * for_exit(seat_);
    if (role.is_entered) cost += for_exit(role.predecessor);
    if (!limits_.is_tracked(k_)) {
      if (role.arrival == Arrival::kCarried) cost += for_staying(t_ - 1);
      if (role.stays) cost -= for_staying(t_);
    }
    for (const SubtourCut& cut : subtours_)
      cost += cut.count(seat_, role) * cuts_.price_of(cut, mix_);
    return cost;
  }

  void offer(Role role) {
    if (role.is_entered) role.predecessor = predecessor_;
    RoleOffer made{role, {dues(role), link_.unit_cost[t_]}};
    if (role.is_entered || opens_with_setup(role.arrival)) {
      if (!is_open(link_, t_)) return;
      const Seat& seat = machine_.seats[seat_];
      const SetupEffort changeover = role.is_entered ? entry_ : seat.opening;
      made.time = link_.setup_time[t_] + changeover.time;
      made.least_time =
          link_.setup_time[t_] + (role.is_entered ? seat.least_entry : seat.opening).time;
      made.offer.setup += link_.setup_cost[t_] + changeover.cost;
      made.least = is_required_ ? 0 : lot_at_least(link_, link_.min_lot);
    }
    const Machine& machine = limits_.plant_.machines[link_.machine];
    const double time = most_time(machine, t_);
    const double room = (time * (1 + kTimeRoundOff) - made.least_time) / link_.unit_time[t_];
    if (room < made.least) return;
    if (is_open(link_, t_) && !is_required_)
      made.most = std::max(multiple_at_most(link_, room), made.least);
    // No other item can have the time that one leaves while it is alone.
    if (role.is_alone() && machine.overtime[t_] == 0) {
      made.time = made.least_time = time;
    } else {
      made.unit_time = link_.unit_time[t_];
    }
    made.offer.setup += for_time_ * made.time;
    made.offer.unit += for_time_ * made.unit_time;
    keep_unless_beaten(made);
  }

  bool beats(const RoleOffer& one, const RoleOffer& other) const {
    const auto is_carried = [](const RoleOffer& each) {
      return each.role.arrival == Arrival::kCarried;
    };
    return one.offer.setup <= other.offer.setup && one.least <= other.least &&
           one.most >= other.most && one.least_time <= other.least_time &&
           (one.unit_time <= other.unit_time || other.most == 0) &&
           (!limits_.is_tracked(k_) ||
            (is_carried(one) == is_carried(other) && one.role.stays == other.role.stays));
  }

  void keep_unless_beaten(const RoleOffer& made) {
    const auto own = roles_.begin() + static_cast<std::ptrdiff_t>(first_);
    if (std::any_of(own, roles_.end(), [&](const RoleOffer& each) { return beats(each, made); }))
      return;
    const auto is_beaten = [&](const RoleOffer& each) { return beats(made, each); };
    roles_.erase(std::remove_if(own, roles_.end(), is_beaten), roles_.end());
    roles_.push_back(made);
  }

  const SetupLimits& limits_;
  const PlanMix& mix_;
  const PricedCuts& cuts_;
  std::vector<RoleOffer>& roles_;
  int k_;
  const Link& link_;
  const KeptMachine& machine_;
  int seat_;
  // The rest are of the present period.
  int t_ = 0;
  std::size_t first_ = 0;
  bool is_required_ = false;
  double for_time_ = 0;
  double for_carrying_ = 0;
  double for_waiting_ = 0;
  std::span<const SubtourCut> subtours_;
  std::int16_t predecessor_ = -1;
  SetupEffort entry_;
};

SetupLimits::SetupLimits(const Instance& plant, const SharedLimits& shared)
    : plant_(plant),
      shared_(shared),
      machines_(plant),
      periods_(plant.period_count()),
      count_(shared.count()) {
  if (!keeps_setups(plant)) return;
  count_ = carry_limit(plant.machine_count(), 0);
  for (int j = 0; j < plant.machine_count(); ++j) {
    first_exit_limit_.push_back(count_);
    count_ = exit_limit(j, periods_, 0);
  }
  choose_tracked_links();
  if (plant.firm_lots.empty()) return;
  const LinkTable links(plant);
  is_required_.resize(plant.links.size() * periods_);
  for (const Lot& lot : plant.firm_lots) {
    assert(lot.quantity == 0);
    is_required_[links.find(lot.item, lot.machine) * periods_ + lot.period] = true;
  }
}

// As many for each item as the work allows: installed links first, and then the cheapest to run.
void SetupLimits::choose_tracked_links() {
  std::vector<std::vector<int>> kept(plant_.items.size());
  for (int k = 0; k < plant_.link_count(); ++k) {
    if (machines_.seat_of(k) >= 0) kept[plant_.links[k].item].push_back(k);
  }
  const auto stages_with = [&](int most) {
    double stages = 0;
    for (const std::vector<int>& links : kept) {
      const int count = static_cast<int>(links.size());
      stages += std::ldexp(count * periods_, std::min(count, most));
    }
    return stages;
  };
  int most = kMostTracked;
  while (most > 1 && stages_with(most) > kMostTrackedStages) --most;
  first_stay_limit_.assign(plant_.links.size(), -1);
  for (std::vector<int>& links : kept) {
    std::ranges::stable_sort(links, {}, [&](int k) {
      return std::pair(plant_.links[k].price() > 0, plant_.links[k].unit_cost.sum(periods_));
    });
    for (int rank = most; rank < std::ssize(links); ++rank)
      first_stay_limit_[links[rank]] = std::exchange(count_, count_ + periods_);
  }
}

std::vector<double> SetupLimits::limits() const {
  std::vector<double> limits = shared_.limits();
  if (count_ == shared_.count()) return limits;
  limits.resize(carry_limit(plant_.machine_count(), 0), kCarryScale);
  limits.resize(count_);
  return limits;
}

void SetupLimits::suggest_prices(PlanMix& mix) const {
  for (int j = 0; j < plant_.machine_count(); ++j) {
    const KeptMachine& machine = machines_[j];
    if (machine.seat_count() < 2) continue;
    for (int t = 0; t < periods_; ++t) {
      double cost = 0;
      for (const Seat& seat : machine.seats)
        cost += plant_.links[seat.link].setup_cost[t] + seat.least_entry.cost;
      mix.suggest_price(carry_limit(j, t), cost / machine.seat_count() / kCarryScale);
    }
  }
}

void SetupLimits::price(int item, const PlanMix& mix, const PricedCuts& cuts,
                        const std::function<bool(int)>& wanted, ItemOffers& result) const {
  if (count_ == shared_.count()) return;
  result.roles.clear();
  result.first_role = {0};
  result.kept.clear();
  for (const int k : shared_.links_of(item)) {
    const auto own = static_cast<int>(result.kept.size());
    KeptLink& kept = result.kept.emplace_back();
    const double cost = result.links[own].cost;
    if (machines_.seat_of(k) < 0 || cost == kUnlimited || (cost > 0 && !wanted(own))) {
      result.first_role.insert(result.first_role.end(), periods_, result.first_role.back());
      continue;
    }
    kept = {.is_kept = true, .is_tracked = is_tracked(k)};
    Pricer pricer(*this, k, mix, cuts, result.roles);
    for (int t = 0; t < periods_; ++t) {
      result.offers[own * periods_ + t].setup = kUnlimited;
      kept.lift += pricer.offer_roles(t);
      result.first_role.push_back(static_cast<int>(result.roles.size()));
    }
    result.prepaid -= kept.lift * (1 + kSumRoundOff);
    places_priced_ += periods_;
    const KeptMachine& machine = machines_[plant_.links[k].machine];
    if (machine.is_routed()) predecessors_priced_ += periods_ * machine.seat_count();
  }
}

double SetupLimits::work() const {
  return kWorkPerPlace * static_cast<double>(places_priced_) +
         kWorkPerPredecessor * static_cast<double>(predecessors_priced_);
}

void SetupLimits::add_visits(int item, const ItemOffers& offers, std::span<const RoutedLot> lots,
                             ItemPlan& plan) const {
  std::vector<Use>& uses = plan.uses;
  for (const RoutedLot& lot : lots) {
    if (lot.role < 0) continue;
    const int k = shared_.links_of(item)[lot.link];
    const int j = plant_.links[k].machine;
    const int t = lot.period;
    const RoleOffer& offer = offers.roles[lot.role];
    const Role& role = offer.role;
    plan.visits.push_back({k, t, role, offer.least_time + offer.unit_time * lot.quantity});
    if (role.is_first()) uses.push_back({carry_limit(j, t), kCarryScale});
    for (int s = 0; role.arrival == Arrival::kOpening && s < t; ++s) {
      uses.push_back({carry_limit(j, s), kCarryScale});
      uses.push_back(shared_.use_of_time(j, s, plant_.machines[j].capacity[s]));
    }
    uses.push_back({exit_limit(j, t, machines_.seat_of(k)), -kExitScale * role.exits()});
    if (role.is_entered) uses.push_back({exit_limit(j, t, role.predecessor), kExitScale});
    if (is_tracked(k)) continue;
    if (role.arrival == Arrival::kCarried)
      uses.push_back({first_stay_limit_[k] + t - 1, kStayScale});
    if (role.stays) uses.push_back({first_stay_limit_[k] + t, -kStayScale});
  }
  if (!plan.visits.empty()) add_up(uses);
}

}  // namespace flexlot::bound
