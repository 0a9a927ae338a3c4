// On a machine that keeps its setup, a lot's setup depends on the lot before it. So putting a lot
// in, or taking one out, also changes the setup of the next, which may lie in a later period.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "flexlot/check.hpp"
#include "flexlot/timetable.hpp"
#include "model/changeovers.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"

namespace flexlot {

/// What an edit in one period adds to a machine's setups. Any figure may be negative.
struct SetupShift {
  /// In that period.
  double time = 0;
  /// In all periods, with the overtime of the later one.
  double cost = 0;
  /// That of the next lot, if it is later, and the time that is added there.
  int later_period = -1;
  double later_time = 0;
};

/// The overtime that `time` more takes, or saves if negative, where `spare` is left before it.
double overtime_added(double spare, double time);

/// A place is an index into lots(). A new lot at a place runs before the lot that is there.
class SetupChain {
 public:
  /// The instance and the verdict on the lots must outlive it.
  SetupChain(const Instance& instance, std::span<const Lot> lots, const Verdict& verdict);

  const std::vector<TimedLot>& lots() const { return lots_; }
  /// The first place in the period, and that after its last lot.
  std::pair<int, int> places(int machine, int period) const;
  std::optional<int> item_before(int machine, int place) const;

  /// Nothing if the next lot could not be set up after it.
  std::optional<SetupShift> inserting(const Link& link, int period, int place) const;
  /// `before` is the item that then runs before the place.
  std::optional<SetupShift> removing(int place, std::optional<int> before) const;

 private:
  SetupEffort effort(std::optional<int> before, const Lot& lot) const;
  bool may_be_set_up(int place, int leaving) const;
  std::optional<SetupShift> with_next(SetupEffort own, const Lot& edited, int next,
                                      std::optional<int> before, int leaving) const;

  const Instance& instance_;
  const Verdict& verdict_;
  LinkTable links_;
  ChangeoverTable changeovers_;
  std::set<LotPlace> firm_;
  std::vector<TimedLot> lots_;
};

}  // namespace flexlot
