// What must be made, and what a link can make: facts that every method starts from.
#pragma once

#include <limits>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/stock_cost.hpp"

namespace flexlot {

/// For each period, the item's demand up to its end less its initial stock and its receipts. Its
/// position is what has been made less this. With receipts, it may fall or be negative.
std::vector<double> uncovered_so_far(const Item& item, int periods);

/// For each period, the least that must have been made by its end for the item never to be short.
std::vector<double> required_so_far(const Item& item, int periods);

/// What each period adds to that.
std::vector<double> net_demand(const Item& item, int periods);

/// For each period, the most that a lot there could be needed for, before a minimum or a multiple.
std::vector<double> needed_from(const Item& item, const StockCost& cost);

/// The setup time of a prepared plant's link in a period in which it may have no lot.
inline constexpr double kClosed = std::numeric_limits<double>::infinity();

inline bool is_open(const Link& link, int period) { return link.setup_time[period] != kClosed; }
bool is_ever_open(const Link& link);

/// The nearest quantity that the link's minimum and multiple allow, which may be 0.
double lot_at_most(const Link& link, double quantity);
double lot_at_least(const Link& link, double quantity);
/// For a lot that needs no setup, and so has no minimum.
double multiple_at_most(const Link& link, double quantity);

/// The most that one lot can make, if it has the machine and all its overtime to itself. A machine
/// that keeps its setup is taken to be set up already.
double largest_lot(const Instance& instance, const Link& link, int period);

/// Whether the link is installed, or the budget could buy it.
bool is_affordable(const Instance& instance, const Link& link);

/// For each item, the indexes of its affordable links.
std::vector<std::vector<int>> affordable_links_by_item(const Instance& instance);

/// For one item and each period: the largest lot that some optimal plan could have on a link.
class LotLimits {
 public:
  /// Of a prepared plant, which must outlive the limits.
  LotLimits(const Instance& plant, int item, const StockCost& cost);

  double needed(int period) const { return needed_[period]; }
  /// Within the machine's time, the need, the most stock and the store. On a machine that keeps its
  /// setup it is for all of the period's lots together, and a minimum lot may be made without need:
  /// the way through its item can be the quickest changeover.
  double most(const Link& link, int period) const;

 private:
  const Instance& plant_;
  std::vector<double> needed_;
  std::vector<double> room_;
};

}  // namespace flexlot
