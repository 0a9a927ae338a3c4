// How much each lot makes, for given setups: a flow of machine time into lots, and of goods through
// stock. It is kept optimal, but for what a flow cannot state:
//
// - Lots with a multiple are rounded one by one, and then stay until they are allowed anew.
// - Where the store overflows, some item's stock is capped, and stays so until that is lifted.
// - A flow may lose a sale and keep the unit as safety stock. What the rule then costs is added.
//
// Never-late demand, capacity and the limits on stock may be passed, at a penalty.
#pragma once

#include <array>
#include <cstdint>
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

  /// With no lots. Call reprice() before anything else.
  explicit Quantities(const Plant& plant);

  /// The link may make something in the period: at least its minimum, if it is set up there.
  void allow(int link, int period, bool is_set_up);
  void forbid(int link, int period);
  /// Holds an allowed lot at this quantity.
  void hold(int link, int period, double quantity);
  void set_setup_time(int bucket, double time);
  void lift_cap(int item, int period);
  /// Caps every stock where it is, in the periods in which the store is full.
  void cap_full_store();
  /// Multiples below this share of an item's typical demand are ignored from now on.
  void round_from(double share) { least_rounded_ = share; }
  bool is_rounded(int link) const;

  /// Finds the quantities after these changes, if they cost at most `limit`. If not, undo().
  bool settle(double limit, Random& random);
  /// Sets the penalties, and settles. It cannot be undone. Returns whether it succeeded.
  bool reprice(const Penalties& penalties, Random& random);

  Mark mark();
  void undo(const Mark& mark);
  void commit();

  double cost() const { return flow_.objective() + tallies_[kUnpriced] + overflow_cost(); }
  bool has(Breach breach) const;
  double quantity(int link, int period) const;
  double position(int item, int period) const { return flow_.flow(stock_arc(item, period)); }
  double idle_time(int bucket) const { return flow_.flow(idle_arc(bucket)); }
  /// What one more unit would save: of the item in the period, or of the bucket's time.
  double item_price(int item, int period) const { return flow_.price(item_node(item, period)); }
  double time_price(int bucket) const { return -flow_.price(bucket_node(bucket)); }
  std::int64_t work() const { return flow_.work(); }

 private:
  // The tallies are sums over arcs, which follow the flow once it has settled. After these come the
  // store's space by period, then what each arc and each item has added.
  enum Tally : std::uint8_t { kUnpriced = kBreachKinds, kFirstSpace };

  struct LotArc {
    int link;
    int period;
    double most;
  };

  int item_node(int item, int period) const { return 1 + item * periods_ + period; }
  int bucket_node(int bucket) const { return 1 + item_periods_ + bucket; }
  int stock_arc(int item, int period) const { return item * periods_ + period; }
  int idle_arc(int bucket) const { return item_periods_ + bucket; }
  int lost_arc(int item, int period) const { return first_lost_arc_[item] + period; }
  int flow_tally(int arc) const { return kFirstSpace + periods_ + arc; }
  int item_tally(int item) const { return flow_tally(idle_arc(plant_.bucket_count())) + item; }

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
  bool fit_store(double limit, Random& random);
  bool cap_some_stock(int period, double limit, Random& random);
  double overflow(int period) const;
  double overflow_cost() const;

  void set_tally(int index, double value);
  void count_breach(Breach breach, bool was, bool is);
  void tally_changes(const NetworkSimplex::Mark& since);
  void tally_arc(int arc);
  void tally_lost_sales(int item);

  const Plant& plant_;
  int periods_;
  int item_periods_;
  NetworkSimplex flow_;
  Random noise_{1};
  Penalties penalties_{};
  double least_rounded_ = 0;
  double typical_space_ = 1;
  std::vector<int> first_lost_arc_;
  /// By link, the arc of its first period, once it has been needed.
  std::vector<int> first_lot_arc_;
  int lot_arcs_begin_ = 0;
  std::vector<LotArc> lot_arcs_;
  std::vector<int> unrounded_;
  std::vector<int> items_to_tally_;
  NetworkSimplex::Mark settled_;
  std::vector<double> tallies_;
  std::vector<std::pair<int, double>> saved_tallies_;
};

}  // namespace flexlot::search::sequence
