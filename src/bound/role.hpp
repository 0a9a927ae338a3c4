// What an item is to a machine that keeps its setup, in one period.
//
// The period's lots are a path over the items. It begins at the item that is carried in, and ends
// at the one that is carried out. So each item has one role there: whether it is first, whether a
// changeover leads into it, and whether it stays. The first item can be entered too, later on.
#pragma once

#include <cstdint>

namespace flexlot::bound {

enum class Arrival : std::uint8_t {
  kNone,
  /// It stayed after the period before.
  kCarried,
  /// It is the first of all on the machine, which has waited for it since the start.
  kOpening,
};

struct Role {
  Arrival arrival = Arrival::kNone;
  bool is_entered = false;
  bool stays = false;
  /// The seat of the item before it, if it is entered on a machine that is routed.
  std::int16_t predecessor = -1;

  bool is_first() const { return arrival != Arrival::kNone; }
  bool is_present() const { return is_first() || is_entered; }
  /// Whether it has the machine to itself for the whole period.
  bool is_alone() const { return is_first() && stays && !is_entered; }
  /// How many changeovers lead out of it.
  int exits() const { return int{is_first()} + int{is_entered} - int{stays}; }
};

/// A role in which the item is present.
struct Visit {
  int link;  ///< Among the plant's.
  int period;
  Role role;
  /// The least that it takes of the machine, whichever item comes before.
  double time;
};

}  // namespace flexlot::bound
