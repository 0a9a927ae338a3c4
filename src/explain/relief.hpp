// Whether it would pay to make a late item in time that a plan leaves free. The goods come out of
// one later lot, or out of what is never made. A rule that prices lateness or stock belongs here.
//
// Bringing q units forward raises the item's position by q in the periods between. The saving is
// concave in q, with a corner at each late period's shortage, so one pass over those finds its
// peak.
#pragma once

#include <cstdint>
#include <vector>

#include "explain/leeway.hpp"

namespace flexlot {

struct Relief {
  double quantity = 0;
  double saving = 0;
};

class ReliefFinder {
 public:
  /// The item must have a backlog cost.
  ReliefFinder(const Leeway& leeway, int item, const std::vector<double>& positions);

  /// The best use of the room that makes the item less late, if any saves more than rounding.
  std::optional<Relief> best_use_of(const Room& room);

  /// The steps taken so far.
  std::int64_t work() const { return work_; }

 private:
  // A later lot, or the shortage after the last period.
  struct Source {
    int period;
    double quantity;
    double unit_cost = 0;
    double setup_cost = 0;
  };

  struct Shortage {
    int period;
    double quantity;
  };

  Relief best_from(const Source& source, const Room& room);
  double weight_of(int period) const;

  const Instance& instance_;
  const Item& item_;
  std::vector<Source> sources_;      // by period
  std::vector<Shortage> shortages_;  // the least first, once that is needed
  bool is_sorted_ = false;
  // Sums over the periods before each: of the holding cost, and where the item is late, of what a
  // unit less late gains over a unit more in stock. Wide, so that a huge cost hides no small one.
  std::vector<long double> holding_;
  std::vector<long double> weights_;
  std::vector<int> next_late_;
  double least_saving_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace flexlot
