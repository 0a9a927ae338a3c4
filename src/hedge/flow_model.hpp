// A stand-in for the expected cost of a set of links, some thousand times cheaper than planning.
//
// What is late after a period is about what the time up to then cannot make of the demand up to
// then. That is one Transport. So each scenario gives a few of them, which end at different
// periods. Setups are a surcharge on each unit: their cost as in economic lots, and their time as
// in the long lots of a full machine. A machine's last hours cost extra, since lots must then grow
// and fit.
#pragma once

#include <vector>

#include "hedge/problem.hpp"
#include "hedge/transport.hpp"
#include "model/deadline.hpp"

namespace flexlot::hedging {

class FlowModel {
 public:
  struct Case {
    Transport transport;
    /// Makes its cost a share of the expected cost, in money.
    double weight = 0;
  };

  /// It has no cases if the plant is too large, or if the deadline passes.
  FlowModel(const Problem& problem, const Deadline& deadline);
  // The cases point into the windows.
  FlowModel(const FlowModel&) = delete;
  FlowModel& operator=(const FlowModel&) = delete;

  const std::vector<Case>& cases() const { return cases_; }

 private:
  /// The periods up to `end`. Goods count in each item's forecast for as many periods, and time in
  /// each machine's.
  struct Window {
    int end = 0;
    std::vector<Route> routes;
    std::vector<double> unmet_cost;
    std::vector<double> goods_unit;
    std::vector<double> time_unit;
    /// For each machine: the share of its links' time that is setups, and what a unit of its time
    /// saves when it is short.
    std::vector<double> setup_share;
    std::vector<double> scarcity_price;
  };

  static Window window_of(const Instance& plant, int end);
  static Transport transport_of(const Instance& plant, const Window& window);

  std::vector<Window> windows_;
  std::vector<Case> cases_;
};

}  // namespace flexlot::hedging
