// What the machine bound asks of one item, and what it gets back.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "bound/role.hpp"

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

/// What a role costs on a machine that keeps its setup, and what its lots may make together.
struct RoleOffer {
  Role role;
  Offer offer = {0, 0};
  double least = 0;
  double most = 0;
  /// What it takes of the machine with no output, and the least of that from any predecessor.
  double time = 0;
  double least_time = 0;
  double unit_time = 0;
};

struct KeptLink {
  /// If so, it has roles in place of offers.
  bool is_kept = false;
  /// Whether the plan must see to it that the item is carried in just where it stayed.
  bool is_tracked = false;
  /// Prices can pay for a role. So all of a period's roles are made dearer until none is negative,
  /// and this is the sum over the periods. A plan without the link pays it too.
  double lift = 0;
};

struct PricedLink {
  /// It can be negative.
  double price;
  /// What it takes from the budget. Both are infinite if it is barred.
  double cost;

  bool is_barred() const { return cost == std::numeric_limits<double>::infinity(); }
};

/// How many links an item takes from the budget.
struct LinkCount {
  static constexpr int kAny = std::numeric_limits<int>::max();

  int least = 0;
  int most = kAny;
};

struct RoutedLot {
  int link;  ///< Among the item's own.
  int period;
  double quantity;
  /// Index into ItemOffers::roles, on a machine that keeps its setup. The quantity may then be 0.
  int role = -1;
};

/// An item's links and stock at some prices.
struct ItemOffers {
  /// A row of periods for each link.
  std::vector<Offer> offers;
  std::vector<Bend> bends;
  std::vector<PricedLink> links;
  /// The price of the links that are bought already, which then count as installed, less the lifts.
  double prepaid = 0;
  /// Beside those.
  LinkCount count;
  /// For a unit in stock after each period. Empty if the item takes no space in a store.
  std::vector<double> rent;
  /// The limit on a lot's size can pay for a setup. Such a setup is taken with its link, and
  /// counted in the link's price.
  std::vector<RoutedLot> paid_setups;
  /// These three are empty if no machine keeps its setup. `first_role` has one more than `offers`.
  std::vector<KeptLink> kept;
  std::vector<RoleOffer> roles;
  std::vector<int> first_role;

  bool is_kept(int link) const { return !kept.empty() && kept[link].is_kept; }
  /// `place` is an index into `offers`.
  std::span<const RoleOffer> roles_at(int place) const {
    return {roles.data() + first_role[place], roles.data() + first_role[place + 1]};
  }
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
