// The cheapest way to meet one item's demand from lots of any size, on a given set of links.
//
// It is the Wagner-Whitin algorithm, with Zangwill's backlogging. Without limits on size, some
// optimum serves a run of consecutive periods from each lot. So it is a shortest path over the
// periods, with an arc for each lot and run. A run is not followed once a second lot on the same
// link would be cheaper, which keeps the work near linear.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bound/offer.hpp"
#include "flexlot/instance.hpp"

namespace flexlot::bound {

/// For each count of periods from 0, the least cost of their demand, and the last step to it.
struct Route {
  struct Step {
    int first = 0;  ///< The run begins here.
    int link = -1;  ///< -1 if the period's demand is not made.
    int period = 0;
  };

  std::vector<double> cost;
  std::vector<Step> steps;
};

class LotRouter {
 public:
  /// The item has a plain stock cost and no receipts. A never-late one may leave a period's demand
  /// unmet for `steep`, so that there is always a route.
  LotRouter(const Item& item, int periods, double steep);

  /// `offers` has a row of periods for each of the item's links.
  Route route(std::span<const Offer> offers, std::span<const int> links) const;
  std::vector<RoutedLot> lots_of(const Route& route) const;

  /// At most what a further link saves on `route`, whichever others are added with it.
  ///
  /// Measure each arc against the route's costs at its two ends. No arc of the route's own links
  /// gains anything, and this is the most that arcs of the new link gain without overlapping.
  double most_saved(std::span<const Offer> offers, int link, const Route& route) const;

  /// Arcs followed so far.
  std::int64_t arcs() const { return arcs_; }

 private:
  template <typename OnStep>
  void follow_lot(const Offer* offers, int period, double* cost, OnStep on_step) const;

  int periods_;
  std::vector<double> demand_;
  std::vector<double> holding_cost_;
  std::vector<double> backlog_cost_;  // empty if never late
  std::vector<double> unmet_cost_;
  mutable std::vector<double> scratch_;
  mutable std::int64_t arcs_ = 0;
};

}  // namespace flexlot::bound
