// What a machine that keeps its setup is set up for, and in which order. For item i and period t:
//
//   sum_i m[i,t] = 1                      m: it is set up for i at the end of the period
//   m[i,t] <= y[i,t] + w[i,t]             y: it is set up for i anew in the period
//   w[i,t] <= m[i,t-1], w[i,t] <= m[i,t]  w: it stays with i all through the period
//   y[i,t] + sum_k w[k,t] <= 1
//
// Without changeovers that is all, and only the last setup's place in the order matters. With them,
// p[k,i,t] is 1 for a change from k to i, and a unit of flow passes through the period:
//
//   sum_k p[k,i,t] = y[i,t]
//   m[i,t-1] + y[i,t] = sum_k p[i,k,t] + m[i,t]
//   r[i,t] >= r[k,t] + 1 - n (1 - p[k,i,t]) - n m[k,t-1]
//
// The ranks r forbid every cycle but one through the carried item, which may be set up again.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "mip/linear_model.hpp"
#include "model/changeovers.hpp"

namespace flexlot::mip {

class SequenceColumns {
 public:
  static constexpr int kNone = -1;

  /// What the machine may do about one item in a period.
  struct Visit {
    int item = 0;
    /// The link's own, if a setup is possible.
    std::optional<SetupEffort> setup;
    /// Of the setup and the least lot after it.
    double least_time = 0;
    /// The machine must be set up for the item at some time in the period.
    bool is_required = false;
    /// If not, it keeps its place in Choices::kept_order.
    bool is_free = true;
  };

  struct Choices {
    int capacity_row = 0;
    double time_unit = 1;
    std::vector<Visit> visits;
    /// The items of the visits that are not free. If all are such, the period ends with the last.
    std::vector<int> kept_order;
  };

  struct Stop {
    int item;
    bool is_set_up;
  };

  /// `choices` are by period. The new columns' entries are added to `entries`, not to the model.
  SequenceColumns(LinearModel& model, std::vector<Entry>& entries, const Instance& instance,
                  const ChangeoverTable& changeovers, int machine,
                  std::span<const Choices> choices);

  /// The columns m[item,t-1] and y[item,t], or kNone where they must be 0.
  int carried(int item, int t) const;
  int setup(int item, int t) const;

  /// Sets the columns for a plan that has these lots on the machine, in running order.
  void set_values(std::span<const Lot> lots, std::vector<double>& values) const;

  /// The items that can have a lot in the period, each once, in running order.
  std::vector<Stop> stops(int t, std::span<const double> values) const;

 private:
  struct Node {
    int carried = kNone;
    int setup = kNone;
    int stays = kNone;
    int mounted = kNone;
    int rank = kNone;
    /// The columns p that leave it, by the item that they lead to.
    std::map<int, int> changes;
  };

  struct Period {
    /// By item, with kNone for a machine that has not been set up yet.
    std::map<int, Node> nodes;
    /// The column of the sum of w.
    int unchanged = kNone;
  };

  class Builder;

  static std::vector<int> follow_changes(const Period& period, int carried,
                                         std::span<const double> values);

  int initial_item_;
  bool has_pairs_ = false;
  std::vector<Period> periods_;
};

}  // namespace flexlot::mip
