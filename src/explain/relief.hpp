// Whether it would pay to make a late item in time that a plan leaves free. The goods come out of
// one later lot, or are made in addition.
//
// Bringing q units forward raises the item's position in the periods between. The saving is
// piecewise linear in q, so one pass over its corners finds the best quantity that the rules allow.
#pragma once

#include <cstdint>
#include <vector>

#include "explain/leeway.hpp"
#include "model/stock_cost.hpp"

namespace flexlot {

struct Relief {
  double quantity = 0;
  double saving = 0;
};

class ReliefFinder {
 public:
  /// The item must have a cost for backlog or lost sales. `balances` must outlive the finder.
  ReliefFinder(const Leeway& leeway, int item, const std::vector<double>& balances);

  /// The best use of the room that makes the item less late, if any saves more than rounding.
  std::optional<Relief> best_use_of(const Room& room);

  /// Whether a limit on stock has cut any use short.
  bool has_met_a_limit() const { return has_met_a_limit_; }
  /// The steps taken so far.
  std::int64_t work() const { return work_; }

 private:
  // A later lot or, without a link, what may be made in addition.
  struct Source {
    int period;
    double quantity;
    const Link* link = nullptr;
    int place = kNoPlace;
  };

  // What becomes of a source that gives up its goods.
  struct Remainder {
    Link sizes;
    // The most that it can give and still be a lot.
    double most_given = 0;
    // What is saved beside, if it gives all. Nothing if it may not.
    std::optional<double> spared;
  };

  // Where the saving for one more unit changes, and by how much.
  struct Corner {
    double quantity;
    double change;
  };

  void add_sources();
  Relief best_from(const Source& source, const Room& room);
  void add_stock_corners(int from, int to);
  void add_travel(int period, double start, double distance, double delay);
  void add_stretch(double from, double to, double rate);
  Remainder draw_on(const Source& source, const Room& room);
  Relief best_on_the_curve(const Source& source, const Room& room, double setup,
                           const Remainder& remainder);
  double allowed_near(double quantity, double limit, const Source& source, const Room& room,
                      const Link& rest_sizes);

  const Leeway& leeway_;
  const Instance& instance_;
  int item_;
  const std::vector<double>& balances_;
  StockCost cost_;
  std::vector<Source> sources_;  // by period
  // The most that a unit saves: summed over the periods before each, if it comes before them, and
  // from each period on, if it is sold before. Wide, so that a huge cost hides no small one.
  std::vector<long double> most_saved_before_;
  std::vector<long double> most_saved_after_;
  std::vector<int> next_late_;
  double least_saving_ = 0;
  bool has_met_a_limit_ = false;
  std::int64_t work_ = 0;

  // The curve at hand: its first slope, its corners, and where it ends.
  long double slope_ = 0;
  std::vector<Corner> corners_;
  double most_ = 0;
};

}  // namespace flexlot
