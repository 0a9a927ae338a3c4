// HEUR-II's estimate of what a new link would save, section 3.2.1 of the paper. For the link's item
// and machine, with X[t] the item's production, s[t] its stock and b[t] its backlog:
//
//   late[t] = d[t] - X[t] + late[t-1] - s[t-1] if X[t] + s[t-1] < d[t], else 0        (3.11),
//   (3.12) Q[t]    = (Cap[t] - st) / vt need    = sum (late[t] vt + ceil(late[t] / Q[t]) st) (3.13)
//   slack   = sum (Cap[t] - load[t])                                                  (3.14)
//
//   need <= slack:  saving = sum (bc b[t] - late[t] vc - ceil(late[t] / Q[t]) sc)     (3.15)
//   otherwise:      P[t]   = max((slack - ceil(slack / Cap[t]) st) / vt, 0)
//                   saving = sum (P[t] (bc - vc) - ceil(P[t] / Q[t]) sc)              (3.16)
//
// Every sum is over the periods with Q[t] > 0.
#pragma once

#include <span>
#include <vector>

#include "flexlot/check.hpp"

namespace flexlot::heuristics {

class SavingEstimate {
 public:
  /// The instance must outlive the estimate.
  SavingEstimate(const Instance& instance, std::span<const Lot> lots);

  /// For each item, the sum of bc b[t].
  std::vector<double> backlog_costs() const;
  std::vector<double> late(int item) const;

  /// Whether a lot fits in any period.
  bool is_usable(const Link& link) const;
  double need(const Link& link) const;
  double slack(const Link& link) const;
  double saving(const Link& link) const;

 private:
  double backlog_cost(int item, int period) const;
  /// Adds up `term(t, Q[t])`.
  template <typename Term>
  double sum(const Link& link, Term term) const;

  const Instance& instance_;
  Verdict plan_;
};

}  // namespace flexlot::heuristics
