#include "mip/empty_lots.hpp"

#include <map>
#include <utility>

#include "flexlot/timetable.hpp"
#include "model/changeovers.hpp"
#include "model/lot_places.hpp"

namespace flexlot::mip {
namespace {

SetupEffort effort_of(const TimedLot& timed) {
  return {timed.setup_time + timed.changeover_time, timed.setup_cost + timed.changeover_cost};
}

class EmptyLotFilter {
 public:
  explicit EmptyLotFilter(const Instance& instance)
      : instance_(instance),
        changeovers_(instance),
        firm_(lots_by_place(instance, instance.firm_lots)) {}

  std::vector<Lot> run(const std::vector<TimedLot>& table) && {
    for (const TimedLot& timed : table) load_of(timed.lot) = timed.end;
    for (const TimedLot& timed : table) {
      if (!kept_.empty() && kept_.back().lot.machine != timed.lot.machine) end_machine();
      take(timed);
    }
    end_machine();
    return std::move(lots_);
  }

 private:
  double& load_of(const Lot& lot) { return loads_[{lot.machine, lot.period}]; }

  bool is_empty(const TimedLot& timed) const {
    return timed.lot.quantity == 0 && !firm_.contains(place_in_shop(timed.lot));
  }

  void take(TimedLot next) {
    while (next.needs_setup && !kept_.empty() && is_empty(kept_.back()) && skip(kept_.back(), next))
      kept_.pop_back();
    if (!next.needs_setup && is_empty(next)) return;
    if (!next.needs_setup && !kept_.empty() && kept_.back().lot.period == next.lot.period) {
      kept_.back().lot.quantity += next.lot.quantity;
    } else {
      kept_.push_back(next);
    }
  }

  // Lets `next` follow what came before `empty`, if that does no harm.
  bool skip(const TimedLot& empty, TimedLot& next) {
    const Lot& lot = next.lot;
    TimedLot direct{.lot = lot,
                    .needs_setup = empty.previous_item != lot.item,
                    .previous_item = empty.previous_item};
    if (direct.needs_setup) {
      const SetupEffort extra = changeovers_.between(lot.machine, empty.previous_item, lot.item);
      direct.setup_time = next.setup_time;
      direct.setup_cost = next.setup_cost;
      direct.changeover_time = extra.time;
      direct.changeover_cost = extra.cost;
    }
    const SetupEffort saved = effort_of(empty);
    const double longer = effort_of(direct).time - effort_of(next).time;
    const double growth = longer - (empty.lot.period == lot.period ? saved.time : 0);
    const double spare = instance_.machines[lot.machine].capacity[lot.period] - load_of(lot);
    if (effort_of(direct).cost > effort_of(next).cost + saved.cost ||
        (growth > 0 && growth > spare))
      return false;
    load_of(empty.lot) -= saved.time;
    load_of(lot) += longer;
    next = direct;
    return true;
  }

  void end_machine() {
    while (!kept_.empty() && is_empty(kept_.back())) kept_.pop_back();
    for (const TimedLot& timed : kept_) lots_.push_back(timed.lot);
    kept_.clear();
  }

  const Instance& instance_;
  ChangeoverTable changeovers_;
  std::map<LotPlace, Lot> firm_;
  // By machine and period.
  std::map<std::pair<int, int>, double> loads_;
  // Of the machine in hand.
  std::vector<TimedLot> kept_;
  std::vector<Lot> lots_;
};

}  // namespace

std::vector<Lot> without_empty_lots(const Instance& instance, std::span<const Lot> lots) {
  if (lots.empty()) return {};
  return EmptyLotFilter(instance).run(timetable(instance, lots));
}

}  // namespace flexlot::mip
