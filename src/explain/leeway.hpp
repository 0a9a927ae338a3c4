// What a plan leaves free: links that it could use, time on their machines, and room for stock. A
// rule that forbids or limits a lot belongs in find_rooms(), and one that limits stock in
// headroom().
#pragma once

#include <bitset>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "explain/setup_chain.hpp"
#include "flexlot/check.hpp"

namespace flexlot {

/// What keeps a link from making more in a period.
enum class Bar : std::uint8_t {
  kFrozen,
  kTime,
  kNotAvailable,
  kFirmLot,
  kLotSize,
  kMaxStock,
  kStorage,
  kNextSetup,
};

using Bars = std::bitset<static_cast<std::size_t>(Bar::kNextSetup) + 1>;

inline Bars only(Bar bar) { return Bars().set(static_cast<std::size_t>(bar)); }

/// Of a lot on a machine that keeps no setup.
inline constexpr int kNoPlace = -1;

/// A link that has only these limits on the size of a lot.
inline Link lot_sizes(const Link& link, bool has_minimum) {
  return {.min_lot = has_minimum ? link.min_lot : 0, .lot_multiple = link.lot_multiple};
}

/// How much more a link could make in a period.
struct Room {
  int link = 0;
  int period = 0;
  /// By the machine's time, with its overtime.
  double quantity = 0;
  /// What its lot there makes already.
  double present = 0;
  SetupShift setup;
  bool has_minimum = true;
  /// Of a new lot, in the SetupChain.
  int place = kNoPlace;
};

/// How much higher an item's position could be after a period.
struct Headroom {
  double quantity = std::numeric_limits<double>::infinity();
  Bar bar = Bar::kMaxStock;
};

class Leeway {
 public:
  /// The instance must outlive it.
  Leeway(const Instance& instance, std::span<const Lot> lots, double budget,
         std::optional<Design> design);
  Leeway(const Leeway&) = delete;
  Leeway& operator=(const Leeway&) = delete;

  const Instance& instance() const { return instance_; }
  const Verdict& verdict() const { return verdict_; }
  std::optional<Design> design() const { return design_; }
  double budget() const { return budget_; }
  /// Only for a plant with a machine that keeps its setup.
  const SetupChain& chain() const { return *chain_; }

  /// Indexes into Instance::links.
  const std::vector<int>& links_of(int item) const { return links_[item]; }
  /// Whether it is installed or bought, or the design or the rest of the budget allows it.
  bool is_open(int link) const { return is_open_[link]; }

  struct LinkedLot {
    int period;
    int link;
    double quantity;
    int place = kNoPlace;
  };
  /// By period, and then by link.
  const std::vector<LinkedLot>& lots_of(int item) const { return lots_[item]; }
  /// A lot of 0 makes nothing.
  bool makes(int item) const;

  bool is_firm(int link, int period) const { return firm_.contains({period, link}); }
  /// Whether a rule lets the item be made beyond its demand.
  bool may_have_surplus(int item) const { return may_have_surplus_[item]; }

  Headroom headroom(int item, int period, double balance) const;

  /// Adds the ways to make more: a larger lot or, without one, a new lot at each place in the
  /// running order that is worth weighing. Returns what bars the others.
  /// A crumb beside `shortage`, the most that the item is late, is no room. `reach` is the least
  /// headroom from the period up to the next in which the item is late.
  Bars find_rooms(int link, int period, double shortage, Headroom reach,
                  std::vector<Room>& rooms) const;

 private:
  std::optional<Bar> measure(Room& room, double shortage, Headroom reach) const;
  Bars find_places(Room room, double shortage, Headroom reach, std::vector<Room>& rooms) const;

  const Instance& instance_;
  Verdict verdict_;
  std::unique_ptr<SetupChain> chain_;
  double budget_;
  std::optional<Design> design_;
  std::vector<std::vector<int>> links_;
  std::vector<bool> is_open_;
  std::vector<std::vector<LinkedLot>> lots_;
  // By period and link.
  std::set<std::pair<int, int>> firm_;
  std::vector<bool> may_have_surplus_;
};

}  // namespace flexlot
