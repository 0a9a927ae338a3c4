// What must be made, and what a link can make: facts that every method starts from.
#pragma once

#include <limits>
#include <vector>

#include "flexlot/instance.hpp"

namespace flexlot {

/// For each period, the item's demand up to its end that the initial stock does not cover.
std::vector<double> required_so_far(const Item& item, int periods);

/// For each period, its demand that the initial stock does not cover.
std::vector<double> net_demand(const Item& item, int periods);

/// For each period, the most that a lot there could be needed for.
std::vector<double> needed_from(const Item& item, int periods);

/// The setup time of a prepared plant's link in a period in which it may have no lot.
inline constexpr double kClosed = std::numeric_limits<double>::infinity();

inline bool is_open(const Link& link, int period) { return link.setup_time[period] != kClosed; }
bool is_ever_open(const Link& link);

/// The most that one lot can make, if it has the machine to itself.
double largest_lot(const Instance& instance, const Link& link, int period);

/// Whether the link is installed, or the budget could buy it.
bool is_affordable(const Instance& instance, const Link& link);

/// For each item, the indexes of its affordable links.
std::vector<std::vector<int>> affordable_links_by_item(const Instance& instance);

}  // namespace flexlot
