#include "model/shortfall/commitments.hpp"

#include "model/link_table.hpp"
#include "model/requirements.hpp"

namespace flexlot::shortfall {

Commitments::Commitments(const Instance& instance) : instance_(instance) {
  if (!instance.firm_lots.empty() || instance.storage) firm_ = check(instance, instance.firm_lots);
  for (const Lot& lot : instance.firm_lots) {
    places_.insert(place_in_shop(lot));
    bought_.emplace(lot.item, lot.machine);
  }
  if (!instance.firm_lots.empty() && keeps_setups(instance)) lower_kept_loads();
}

// The order of firm lots is free, and other lots may come between them. So no changeover is sure,
// and one lot of each period may need no setup.
void Commitments::lower_kept_loads() {
  for (int j = 0; j < instance_.machine_count(); ++j) {
    if (instance_.machines[j].keeps_setup) std::ranges::fill(firm_.load[j], 0);
  }
  const LinkTable links(instance_);
  std::map<std::pair<int, int>, double> spared;
  for (const Lot& lot : instance_.firm_lots) {
    const int k = links.find(lot.item, lot.machine);
    if (k == kNoLink || !instance_.machines[lot.machine].keeps_setup) continue;
    const Link& link = instance_.links[k];
    double setup_time = link.setup_time[lot.period];
    double& longest = spared[{lot.machine, lot.period}];
    if (may_carry(link, lot.period) && setup_time > longest) std::swap(setup_time, longest);
    firm_.load[lot.machine][lot.period] += setup_time + link.unit_time[lot.period] * lot.quantity;
  }
}

bool Commitments::may_carry(const Link& link, int period) const {
  const Machine& machine = instance_.machines[link.machine];
  return machine.keeps_setup && (period > 0 || machine.initial_setup == link.item);
}

bool Commitments::is_set_up_anyway(const Link& link) const {
  return may_carry(link, 0) ||
         (keeps_setup(instance_, link) && bought_.contains({link.item, link.machine}));
}

double Commitments::least_output(const Link& link) const {
  return std::max(is_set_up_anyway(link) ? 0 : link.min_lot, multiple_of(link));
}

double Commitments::price_of(const Link& link) const {
  return bought_.contains({link.item, link.machine}) ? 0 : link.price();
}

bool Commitments::can_afford(const Link& link) const {
  return !exceeds(firm_.spent + price_of(link), instance_.budget, 0);
}

double Commitments::free_time(int machine, int period, LotRules lifted) const {
  if (period < instance_.frozen_periods && !lifted.has(LotRule::kFrozenPeriods)) return 0;
  const bool is_taken = !firm_.load.empty() && !lifted.has(LotRule::kFirmLots);
  return std::max(
      most_time(instance_.machines[machine], period) - (is_taken ? firm_.load[machine][period] : 0),
      0.0);
}

double Commitments::largest_lot(const Link& link, int period, LotRules lifted) const {
  if (period < link.available_from && !lifted.has(LotRule::kAvailableFrom)) return 0;
  if (!lifted.has(LotRule::kFirmLots) && places_.contains({period, link.machine, link.item})) {
    return 0;
  }
  const double time = free_time(link.machine, period, lifted);
  const bool is_carried = may_carry(link, period) && is_open(link, period);
  const double setup_time = is_carried ? 0 : link.setup_time[period];
  const double most = std::max(time - setup_time, 0.0) / link.unit_time[period];
  if (most == 0 || !is_sized(link) || lifted.has(LotRule::kMinLot)) return most;
  // A crumb of time more may admit a whole lot, so the checker's tolerance counts here.
  const double crumb = 2 * tolerance_on(most_time(instance_.machines[link.machine], period), 1);
  const double tolerated = most + crumb / link.unit_time[period];
  if (is_carried) return multiple_of(link) > 0 ? multiple_at_most(link, tolerated) : most;
  const double sized = lot_at_most(link, tolerated);
  return multiple_of(link) > 0 ? sized : std::min(sized, std::max(most, link.min_lot));
}

}  // namespace flexlot::shortfall
