// A set of links with its optimal flow in every case of the FlowModel, and changes to it.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "hedge/flow_model.hpp"
#include "model/random.hpp"

namespace flexlot::hedging {

struct LinkChange {
  std::vector<int> added;
  std::vector<int> dropped;
};

class FlowState {
 public:
  /// With no new link. The two must outlive it.
  FlowState(const Instance& plant, const FlowModel& model);

  const LinkSet& links() const { return links_; }
  bool has(int link) const { return std::ranges::binary_search(links_, link); }
  double cost() const { return cost_; }
  double spent() const;

  /// What the change would add to the cost. Nothing if the first cases show that it is most likely
  /// more than `limit`, or if the deadline passes.
  std::optional<double> try_change(const LinkChange& change, double limit, Random& random,
                                   const Deadline& deadline);
  /// The change that was last tried, which gave a value.
  void accept();

  /// For each link: a rough guess at what opening it would save, from the prices.
  std::vector<double> promises() const;
  /// For each link: its mean share of its item's forecast.
  std::vector<double> flows() const;
  /// So far, in units of about a second.
  double work() const;

 private:
  const Instance& plant_;
  const FlowModel& model_;
  TransportSolver solver_;
  std::vector<int> installed_;
  LinkSet links_;
  double cost_ = 0;
  /// Until the first change, no case has been solved.
  bool is_solved_ = false;
  std::vector<Shipment> shipments_;
  // Of the change that was last tried.
  LinkSet trial_links_;
  std::vector<Shipment> trial_shipments_;
  std::vector<int> changed_;
  double trial_rise_ = 0;
  mutable std::int64_t looks_ = 0;
};

}  // namespace flexlot::hedging
