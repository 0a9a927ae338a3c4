// The paper's model, for item i, machine j and period t:
//
//   min  sum (sc y + vc x) + sum (hc s + bc b)
//        s[i,t-1] - b[i,t-1] + sum_j x[i,j,t] = d[i,t] + s[i,t] - b[i,t]     balance
//        x[i,j,t] <= min((Cap[j,t] - st) / vt, total demand of i) y[i,j,t]   setup
//        sum_i (st y + vt x) <= Cap[j,t]                                     capacity
//        y[i,j,t] <= z[i,j]                                                  link
//        sum fc z <= budget                                                  budget
//
// with quantity x, stock s, backlog b, binary setup y and binary link z. There is no stock after
// the last period. A never-late item has no b, an installed link no z, and a lot whose setup fills
// the period no x and y.
//
// The rules of lots and stock add: x >= min_lot y; x counted in whole multiples; overtime as a
// column of the capacity row; and the columns of stock_columns.hpp in place of s and b. A machine
// that keeps its setup has those of sequence_columns.hpp in place of y.
//
// The solver's tolerances are absolute, so quantities, times and money are each scaled by a power
// of two that makes their typical values of ordinary size.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "mip/linear_model.hpp"
#include "mip/link_limits.hpp"
#include "mip/sequence_columns.hpp"
#include "mip/stock_columns.hpp"
#include "model/lot_places.hpp"
#include "model/requirements.hpp"

namespace flexlot::mip {

enum class Units {
  kScaled,   ///< For a solver.
  kAsGiven,  ///< For a reader: the instance's own numbers.
};

/// In scaled units. The solver cannot tell a smaller cost from none, and a bound must not rest on
/// it.
inline constexpr double kLeastCost = 1e-6;

class Formulation {
 public:
  using IsFree = std::function<bool(int link, int period)>;

  /// The instance must outlive the formulation. Of the rules, it has only those that
  /// prepare::net_out() leaves.
  explicit Formulation(const Instance& instance, const LinkLimits& limits = {},
                       Units units = Units::kScaled);

  /// What is left when the setups are those of `lots`, each on a link, except where
  /// `is_free(link, period)`. Only links that are installed or used may be free. With none free, it
  /// is a linear program, in which lots with a multiple keep their quantities.
  ///
  /// On a machine that keeps its setup, the lots that are not free keep their order, and free ones
  /// may come between them. The item that is carried into a period can always be made there.
  Formulation(const Instance& instance, std::span<const Lot> lots, const IsFree& is_free = {});

  /// Adds rows that make the optimum quicker to prove; see cover_rows.hpp.
  void tighten();

  const LinearModel& model() const { return model_; }
  double in_money(double objective) const { return objective * money_unit_; }

  /// A value for every column, from a valid plan.
  std::vector<double> values_of(std::span<const Lot> lots) const;
  /// In running order.
  std::vector<Lot> lots_of(std::span<const double> values) const;

 private:
  static constexpr int kNone = -1;

  struct LotColumns {
    int link;
    int period;
    int quantity = kNone;
    int setup = kNone;
    double unit = 1;
    /// The part of the quantity that is settled, and so is not in the column.
    double base = 0;
  };

  double unit_for(double typical) const;
  void choose_units();
  double time_unit(int machine, int period) const;
  double most_made(int k, int t) const;
  /// `known` is the plan to polish, if any.
  void add_stock_and_capacity(std::optional<std::span<const Lot>> known = std::nullopt);
  void add_overtime();
  std::vector<std::vector<double>> made_by(std::span<const Lot> lots) const;
  /// `most` is beyond the lot's base.
  void add_quantity(LotColumns& lot, double most);
  /// Takes the setup and the lot's base out of the rows' limits, and pays for them.
  void settle(const LotColumns& lot, SetupEffort setup);
  void add_set_up_lot(int k, const Lot& lot, bool keeps_multiples);
  /// For link k in period t. Returns its row y <= z, if the link is to be decided and a lot fits.
  int add_lot(int k, int t, LinkState state);
  void add_links(const LinkLimits& limits);
  void scale_money();
  /// Null if the link has no quantity in the period.
  const LotColumns* columns_of(int k, int t) const;
  double quantity_of(const LotColumns& lot, std::span<const double> values) const;

  // For machines that keep their setup, in formulation_setups.cpp.
  bool is_firm(const Link& link, int t) const;
  SequenceColumns::Visit visit_of(int k, int t) const;
  void add_sequences(const std::vector<LinkState>& states, std::span<const Lot> lots,
                     const IsFree& is_free);
  /// Adds to `link_rows` those in which the link's column must stand.
  void add_lasting_lot(int k, int t, LinkState state, std::vector<int>& link_rows);
  /// In place of those two, when no setup is free.
  void add_ordered_lots(const std::vector<LinkState>& states, std::span<const Lot> lots);
  void set_sequences(std::span<const Lot> lots, std::vector<double>& values) const;
  std::vector<Lot> lasting_lots_of(std::span<const double> values) const;

  int balance_row(int item, int period) const { return item * periods_ + period; }
  int capacity_row(int machine, int period) const {
    return (instance_.item_count() + machine) * periods_ + period;
  }

  const Instance& instance_;
  int periods_;
  Units units_ = Units::kScaled;
  LinearModel model_;
  std::vector<double> quantity_unit_;
  double money_unit_ = 1;
  std::vector<StockColumns> stock_;
  std::vector<LotLimits> limits_;
  std::vector<LotColumns> lots_;  // by link, then period
  std::vector<int> overtime_columns_;
  std::vector<int> link_column_;
  std::map<LotPlace, Lot> firm_visits_;
  std::map<int, SequenceColumns> sequences_;  // by machine
  std::vector<LotColumns> ordered_lots_;      // in running order
  /// Those that wait for the model to be whole.
  std::vector<Entry> late_entries_;
};

}  // namespace flexlot::mip
