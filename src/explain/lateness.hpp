// What is late or lost in a checked plan, and which machines are full.
#pragma once

#include <vector>

#include "flexlot/check.hpp"

namespace flexlot {

/// A machine counts as full from this share of its time.
inline constexpr double kFullLoad = 0.999;

/// The item's stock or backlog after each period, without what is only rounding.
std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item);

/// The same, but where the item loses sales, the negative of what is lost in the period.
std::vector<double> balances_of(const Instance& instance, const Verdict& verdict, int item);

/// The sales lost in each period, without what is only rounding. Empty if there can be none.
std::vector<double> losses_of(const Instance& instance, const Verdict& verdict, int item);

struct Lateness {
  int item = 0;
  int periods = 0;
  int worst_period = 0;
  double worst = 0;
  double never_made = 0;
  double cost = 0;
};

/// The dearest first.
std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict);

/// What an item lacks, over all periods.
struct Deficit {
  int item = 0;
  int periods = 0;
  int worst_period = 0;
  double worst = 0;
  double units = 0;
  double cost = 0;
};

/// The dearest first. An item with a backlog cost loses what is still late after the last period.
std::vector<Deficit> lost_sales(const Instance& instance, const Verdict& verdict);

/// By how much the stock is under the safety stock in each period. Empty if there is none.
std::vector<double> shortfalls_of(const Instance& instance, const Verdict& verdict, int item);
/// The dearest first.
std::vector<Deficit> safety_shortfalls(const Instance& instance, const Verdict& verdict);

/// Whether it has no time left but overtime.
bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period);

}  // namespace flexlot
