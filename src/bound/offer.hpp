// What the machine bound asks of one item, and what it gets back.
#pragma once

#include <vector>

namespace flexlot::bound {

/// What a lot costs on one link in one period. Neither part is negative.
struct Offer {
  double setup;  ///< Infinite if no lot is possible.
  double unit;
  /// Its stretch of ItemOffers::bends. An item that is planned as a plain one has none.
  int first_bend = 0;
  int bend_count = 0;
};

/// From this quantity on, each further unit of a lot has another cost.
struct Bend {
  double quantity;
  double unit;
};

struct PricedLink {
  /// A link whose price is not above zero is always taken.
  double price;
  /// What it takes from the budget. Both are infinite if it is barred.
  double cost;
};

struct RoutedLot {
  int link;  ///< Among the item's own.
  int period;
  double quantity;
};

/// An item's links and stock at some prices.
struct ItemOffers {
  /// A row of periods for each link.
  std::vector<Offer> offers;
  std::vector<Bend> bends;
  std::vector<PricedLink> links;
  /// The price of the links that are bought already, which then count as installed.
  double prepaid = 0;
  /// For a unit in stock after each period. Empty if the item takes no space in a store.
  std::vector<double> rent;
  /// The limit on a lot's size can pay for a setup. Such a setup is taken with its link, and
  /// counted in the link's price.
  std::vector<RoutedLot> paid_setups;
};

/// A cheap plan for one item at those prices.
struct PricedPlan {
  std::vector<int> links;
  std::vector<RoutedLot> lots;
  /// After each period. It may be empty if no rent is asked.
  std::vector<double> stock;
  /// With the links' prices.
  double cost = 0;
  /// No plan within the budget costs less.
  double bound = 0;
};

}  // namespace flexlot::bound
