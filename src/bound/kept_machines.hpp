// The machines that keep their setup, as the machine bound sees them.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/changeovers.hpp"

namespace flexlot::bound {

/// A machine with more links is not routed.
inline constexpr int kMostRoutedSeats = 128;

/// One of a machine's affordable links.
struct Seat {
  int link = 0;
  /// No changeover from another seat takes less time, or costs less.
  SetupEffort least_entry;
  /// The changeover from the machine's initial setup.
  SetupEffort opening;
};

struct KeptMachine {
  /// Empty if the machine keeps no setup.
  std::vector<Seat> seats;
  /// For each seat, a row of the changeovers into it. Empty if they do not depend on the item
  /// before, or are too many to price one by one.
  std::vector<SetupEffort> changeovers;
  /// The seat of the initial setup, or -1.
  int initial_seat = -1;
  /// Whether that link takes nothing from the budget, so that every plan may open with it.
  bool opens_at_once = false;

  int seat_count() const { return static_cast<int>(seats.size()); }
  /// Whether each entry names the item before it.
  bool is_routed() const { return !changeovers.empty(); }
  std::span<const SetupEffort> changeovers_into(int seat) const {
    return std::span(changeovers).subspan(seat * seats.size(), seats.size());
  }
};

class KeptMachines {
 public:
  explicit KeptMachines(const Instance& plant);

  const KeptMachine& operator[](int machine) const { return machines_[machine]; }
  /// -1 if the link's machine keeps no setup, or the link is not affordable.
  int seat_of(int link) const { return seat_of_[link]; }

 private:
  std::vector<KeptMachine> machines_;
  std::vector<int> seat_of_;
};

}  // namespace flexlot::bound
