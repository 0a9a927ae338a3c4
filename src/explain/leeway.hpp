// What a plan leaves free: links that it could use, time on their machines, and room for stock. A
// rule that forbids or limits a lot belongs in room_for(), and one that limits stock in headroom().
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <span>
#include <variant>
#include <vector>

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
};

/// How much more a link could make in a period.
struct Room {
  int link = 0;
  int period = 0;
  /// By the machine's time, with its overtime.
  double quantity = 0;
  /// What it makes there already. Without any, more needs a setup.
  double present = 0;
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

  const Instance& instance() const { return instance_; }
  const Verdict& verdict() const { return verdict_; }
  std::optional<Design> design() const { return design_; }
  double budget() const { return budget_; }

  /// Indexes into Instance::links.
  const std::vector<int>& links_of(int item) const { return links_[item]; }
  /// Whether it is installed or bought, or the design or the rest of the budget allows it.
  bool is_open(int link) const { return is_open_[link]; }

  struct LinkedLot {
    int period;
    int link;
    double quantity;
  };
  /// By period, and then by link.
  const std::vector<LinkedLot>& lots_of(int item) const { return lots_[item]; }

  bool is_firm(int link, int period) const { return firm_.contains({period, link}); }
  /// Whether a rule lets the item be made beyond its demand.
  bool may_have_surplus(int item) const { return may_have_surplus_[item]; }

  Headroom headroom(int item, int period, double balance) const;

  /// A crumb beside `shortage`, the most that the item is late, is no room. `reach` is the least
  /// headroom from the period up to the next in which the item is late.
  std::variant<Room, Bar> room_for(int link, int period, double shortage, Headroom reach) const;

 private:
  const Instance& instance_;
  Verdict verdict_;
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
