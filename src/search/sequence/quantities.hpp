// How much each lot makes, for given setups: a flow of machine time into lots, and of goods through
// stock. It is kept optimal, but for what a flow cannot state:
//
// - Lots with a multiple are rounded one by one, and then stay until they are allowed anew.
// - Where the store overflows, some item's stock is capped, and stays so until that is lifted.
// - Where a sale is lost and a unit kept as safety stock, one of the two is held at zero.
//
// Never-late demand, capacity and the limits on stock may be passed, at a penalty.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/random.hpp"
#include "search/sequence/network_simplex.hpp"
#include "search/sequence/plant.hpp"

namespace flexlot::search::sequence {

class Quantities {
 public:
  enum Breach : std::uint8_t { kLate, kOverload, kOverstock, kBreachKinds };
  /// For each kind, what passing a limit by a typical demand costs, or by the time for one.
  using Penalties = std::array<double, kBreachKinds>;

  struct Mark {
    NetworkSimplex::Mark flow;
    std::size_t tallies = 0;
  };

  /// Where a limit is passed: by an item, on a machine or, with neither, in the store.
  struct Trouble {
    int item = -1;
    int machine = -1;
    int period = 0;
  };

  /// With no lots. Call reprice() before anything else.
  explicit Quantities(const Plant& plant);

  /// The link may make something in the period: at least its minimum, if it is set up there.
  void allow(int link, int period, bool is_set_up);
  void forbid(int link, int period);
  /// Holds an allowed lot at this quantity.
  void hold(int link, int period, double quantity);
  void set_setup_time(int bucket, double time);
  void lift_cap(int item, int period);
  /// Lets it be chosen anew in which periods the item loses sales.
  void free_sales(int item);
  /// Caps every stock where it is, in the periods in which the store is full.
  void cap_full_store();
  /// Multiples below this share of an item's typical demand are ignored from now on.
  void round_from(double share) { least_rounded_ = share; }
  double least_rounded() const { return least_rounded_; }
  bool is_rounded(int link) const;

  /// Finds the quantities after these changes, if they cost at most `limit`. If not, undo().
  bool settle(double limit, Random& random);
  /// Sets the penalties, and settles. It cannot be undone. Returns whether it succeeded.
  bool reprice(const Penalties& penalties, Random& random);

  void give_up_after(const Deadline& deadline) { flow_.give_up_after(deadline); }

  Mark mark();
  void undo(const Mark& mark);
  void commit();

  double cost() const { return flow_.objective() + cost_of_no_stock_ + overflow_cost(); }
  bool has(Breach breach) const;
  std::vector<Trouble> troubles() const;
  double quantity(int link, int period) const;
  double position(int item, int period) const { return flow_.flow(stock_arc(item, period)); }
  double idle_time(int bucket) const { return flow_.flow(idle_arc(bucket)); }
  /// What one more unit would save: of the item in the period, or of the bucket's time.
  double item_price(int item, int period) const { return flow_.price(item_node(item, period)); }
  double time_price(int bucket) const { return -flow_.price(bucket_node(bucket)); }
  std::int64_t work() const { return flow_.work(); }

 private:
  // The tallies follow the flow once it has settled. They are the count of each kind of breach, the
  // store's space by period, then the flow with which each arc was counted.
  static constexpr int kFirstSpace = kBreachKinds;

  struct LotArc {
    int link;
    int period;
    double most;
  };

  struct Range {
    int arc;
    double floor;
    double ceiling;
  };

  int item_node(int item, int period) const { return 1 + item * periods_ + period; }
  int bucket_node(int bucket) const { return 1 + item_periods_ + bucket; }
  int stock_arc(int item, int period) const { return item * periods_ + period; }
  int idle_arc(int bucket) const { return item_periods_ + bucket; }
  int lost_arc(int item, int period) const { return first_lost_arc_[item] + period; }
  int flow_tally(int arc) const { return kFirstSpace + periods_ + arc; }

  void add_stock_arcs(int item);
  void add_idle_arcs(int machine);
  void add_lost_arcs(int item);
  void hang_item(int item);
  int lot_arc(int link, int period);
  double stock_floor(int item) const;
  double stock_ceiling(int item, int period) const;
  double perturbed(double slope, double typical);
  void set_penalty_slopes();

  bool round_lots(double limit);
  bool round_lot(int arc, double step, double limit);
  bool sell_first(double limit);
  bool take_cheaper(const Range& one, const Range& other, double limit);
  bool fit_store(double limit, Random& random);
  bool cap_some_stock(int period, double limit, Random& random);
  double overflow(int period) const;
  double overflow_cost() const;

  void set_tally(int index, double value);
  std::optional<Breach> breach_at(int arc, double flow) const;
  void tally_changes(const NetworkSimplex::Mark& since);
  void tally_arc(int arc);
  void check_sales_later(int item);

  const Plant& plant_;
  int periods_;
  int item_periods_;
  NetworkSimplex flow_;
  Random noise_{1};
  Penalties penalties_{};
  double least_rounded_ = 0;
  double typical_space_ = 1;
  double cost_of_no_stock_ = 0;
  std::vector<int> first_lost_arc_;
  /// By link, the arc of its first period, once it has been needed.
  std::vector<int> first_lot_arc_;
  int lot_arcs_begin_ = 0;
  std::vector<LotArc> lot_arcs_;
  std::vector<int> unrounded_;
  /// The items with lost sales, in the order of their arcs, and those whose flow has changed.
  std::vector<int> losing_items_;
  std::vector<int> unchecked_items_;
  /// By period, before the changes that are being settled.
  std::vector<double> old_overflow_;
  NetworkSimplex::Mark settled_;
  std::vector<double> tallies_;
  std::vector<std::pair<int, double>> saved_tallies_;
};

}  // namespace flexlot::search::sequence
