// What a plan leaves free: links that it could use, and time on their machines. A rule that forbids
// or limits a lot belongs in room_for().
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "flexlot/check.hpp"

namespace flexlot {

/// How much more a link could make in a period.
struct Room {
  int link = 0;
  int period = 0;
  double quantity = 0;
  bool needs_setup = false;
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

  /// Nothing if it would be a crumb beside `shortage`, the most that the item is late.
  std::optional<Room> room_for(int link, int period, double shortage) const;

 private:
  const Instance& instance_;
  Verdict verdict_;
  double budget_;
  std::optional<Design> design_;
  std::vector<std::vector<int>> links_;
  std::vector<bool> is_open_;
  std::vector<std::vector<LinkedLot>> lots_;
};

}  // namespace flexlot
