#include "model/shortfall/commitments.hpp"

#include "model/requirements.hpp"

namespace flexlot::shortfall {

Commitments::Commitments(const Instance& instance) : instance_(instance) {
  if (!instance.firm_lots.empty() || instance.storage) firm_ = check(instance, instance.firm_lots);
  for (const Lot& lot : instance.firm_lots) {
    places_.insert(place_in_shop(lot));
    bought_.emplace(lot.item, lot.machine);
  }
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
  const double most = std::max(time - link.setup_time[period], 0.0) / link.unit_time[period];
  if (most == 0 || !is_sized(link) || lifted.has(LotRule::kMinLot)) return most;
  // A crumb of time more may admit a whole lot, so the checker's tolerance counts here.
  const double crumb = 2 * tolerance_on(most_time(instance_.machines[link.machine], period), 1);
  const double sized = lot_at_most(link, most + crumb / link.unit_time[period]);
  return multiple_of(link) > 0 ? sized : std::min(sized, std::max(most, link.min_lot));
}

}  // namespace flexlot::shortfall
