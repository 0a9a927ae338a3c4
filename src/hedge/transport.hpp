// A generalized transportation problem: items' demand goes over links to machines' time, at a rate
// of each link's own. Demand may stay unmet at a price, and time gets dearer in tiers.
//
// It is solved by the primal network simplex with gains. A basis is a forest of trees with one loop
// or cycle each, and is taken apart anew at each pivot, in time linear in the items and machines.
// Opening or closing a link takes a few pivots, or a hundredth of what an LP solver takes to start.
// Nothing that is proven depends on it, so a solve that cycles simply leaves all demand unmet.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace flexlot::hedging {

struct Route {
  int item = 0;
  int machine = 0;
  /// For each unit. The time is above zero.
  double time = 1;
  double cost = 0;
  /// The share of its machine's time that it can take.
  double open_share = 1;
};

struct TimeTier {
  double time = 0;
  double cost = 0;
};

inline constexpr int kTimeTiers = 4;

/// Its numbers should be about 1, apart from the costs.
struct Transport {
  /// One for each link.
  std::span<const Route> routes;
  /// For each item.
  std::span<const double> unmet_cost;
  std::vector<double> demand;
  /// For each machine: the time that costs nothing, and then the rest.
  std::vector<double> free_time;
  std::vector<std::array<TimeTier, kTimeTiers>> tiers;

  int items() const { return static_cast<int>(demand.size()); }
  int rows() const { return items() + static_cast<int>(free_time.size()); }
};

/// A basic solution.
struct Shipment {
  /// With no link: all demand is unmet.
  explicit Shipment(const Transport& problem);
  Shipment() = default;

  /// The variable at each place of the basis, and its value.
  std::vector<int> basis;
  std::vector<double> values;
  std::vector<int> at_upper;
  /// The duals of the items' rows, and then of the machines'.
  std::vector<double> prices;
  double cost = 0;
};

/// What a further unit over the link would save.
double saving_rate(const Transport& problem, const Shipment& shipment, int link);
/// Whether the link is in the basis, or full.
bool rests_on(const Transport& problem, const Shipment& shipment, int link);
/// Adds to `flows`, for each link, its flow in the basis times the weight.
void add_flows(const Transport& problem, const Shipment& shipment, double weight,
               std::vector<double>& flows);

class TransportSolver {
 public:
  /// Makes the shipment optimal over the `open` links. It may still rest on the `closed` ones.
  void solve(const Transport& problem, std::span<const int> open, std::span<const int> closed,
             Shipment& shipment);

  /// The columns that it has priced so far.
  std::int64_t steps() const { return steps_; }

 private:
  /// With one entry, both rows are the same and the second factor is 0.
  struct Column {
    int variable = 0;
    std::array<int, 2> rows{};
    std::array<double, 2> factors{};
    double cost = 0;
    double upper = 0;
    bool is_at_upper = false;

    int side_of(int row) const { return rows[0] == row ? 0 : 1; }
  };

  /// A row, and the place in the basis of the variable that it determines.
  struct Step {
    int row;
    int place;
    int side;
  };

  void list_columns(const Transport& problem, std::span<const int> open,
                    std::span<const int> closed);
  void take_apart();
  void find_cycles();
  void find_prices(std::vector<double>& prices) const;
  /// Null if the basis is optimal.
  Column* entering(const std::vector<double>& prices);
  void find_direction(const Column& column);
  void pivot(Column& column, std::vector<double>& values);

  std::vector<Column> columns_;
  /// For each variable, its index among the columns.
  std::vector<int> column_of_;
  std::vector<const Column*> basis_;
  /// Leaves first. The cycles follow, and each of their steps leads to the row of the next.
  std::vector<Step> order_;
  std::vector<std::size_t> cycle_starts_;
  // For each row.
  std::vector<int> degrees_;
  std::vector<int> places_;
  std::vector<double> excess_;
  // For each place.
  std::vector<char> is_placed_;
  std::vector<double> direction_;
  std::int64_t steps_ = 0;
};

}  // namespace flexlot::hedging
