#include "hedge/transport.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/deadline.hpp"
#include "model/indexes.hpp"

namespace flexlot::hedging {
namespace {

constexpr double kPriceRoundOff = 1e-9;
constexpr double kLeastPivot = 1e-7;
constexpr int kMostPivotsPerRow = 20;

// The variables are each row's slack, each machine's tiers, and the links.
int variable_of_link(const Transport& problem, int link) {
  return problem.rows() + kTimeTiers * (problem.rows() - problem.items()) + link;
}

}  // namespace

Shipment::Shipment(const Transport& problem)
    : basis(all_indexes(problem.rows())), values(problem.demand), prices(problem.rows()) {
  values.insert(values.end(), problem.free_time.begin(), problem.free_time.end());
}

double saving_rate(const Transport& problem, const Shipment& shipment, int link) {
  const Route& route = problem.routes[link];
  if (route.open_share == 0) return 0;
  const double item = shipment.prices[route.item];
  return item * (1 - kPriceRoundOff) +
         route.time * shipment.prices[problem.items() + route.machine] - route.cost;
}

bool rests_on(const Transport& problem, const Shipment& shipment, int link) {
  const int variable = variable_of_link(problem, link);
  return std::ranges::count(shipment.basis, variable) +
             std::ranges::count(shipment.at_upper, variable) >
         0;
}

void add_flows(const Transport& problem, const Shipment& shipment, double weight,
               std::vector<double>& flows) {
  for (std::size_t place = 0; place < shipment.basis.size(); ++place) {
    const int link = shipment.basis[place] - variable_of_link(problem, 0);
    if (link >= 0) flows[link] += weight * shipment.values[place];
  }
}

void TransportSolver::list_columns(const Transport& problem, std::span<const int> open,
                                   std::span<const int> closed) {
  const int items = problem.items();
  columns_.clear();
  column_of_.resize(variable_of_link(problem, static_cast<int>(problem.routes.size())));
  const auto add = [&](const Column& column) {
    column_of_[column.variable] = static_cast<int>(columns_.size());
    columns_.push_back(column);
  };
  for (int row = 0; row < problem.rows(); ++row)
    add({row, {row, row}, {1, 0}, row < items ? problem.unmet_cost[row] : 0, kUnlimited});
  int variable = problem.rows();
  for (int row = items; row < problem.rows(); ++row) {
    for (const auto& [time, cost] : problem.tiers[row - items]) {
      if (time > 0) add({variable, {row, row}, {-1, 0}, cost, time});
      ++variable;
    }
  }
  const auto add_link = [&](int link, bool is_open) {
    const Route& route = problem.routes[link];
    if (route.open_share == 0) return;
    double time = problem.free_time[route.machine];
    for (const TimeTier& tier : problem.tiers[route.machine]) time += tier.time;
    // Dearer than leaving the demand unmet, a closed link is in no optimal basis.
    add({variable_of_link(problem, link),
         {route.item, items + route.machine},
         {1, route.time},
         is_open ? route.cost : 2 * problem.unmet_cost[route.item] + 1,
         route.open_share < 1 ? route.open_share * time / route.time : kUnlimited});
  };
  for (const int link : open) add_link(link, true);
  for (const int link : closed) add_link(link, false);
}

// A row with one variable left determines it. The exclusive or of a row's places names that one.
void TransportSolver::take_apart() {
  const int rows = static_cast<int>(basis_.size());
  degrees_.assign(rows, 0);
  places_.assign(rows, 0);
  for (int place = 0; place < rows; ++place) {
    const auto [first, second] = basis_[place]->rows;
    ++degrees_[first];
    places_[first] ^= place;
    if (second == first) continue;
    ++degrees_[second];
    places_[second] ^= place;
  }
  order_.clear();
  for (int leaf = 0; leaf < rows; ++leaf) {
    for (int row = leaf; degrees_[row] == 1;) {
      const int place = places_[row];
      const int side = basis_[place]->side_of(row);
      order_.push_back({row, place, side});
      degrees_[row] = 0;
      row = basis_[place]->rows[1 - side];
      --degrees_[row];
      places_[row] ^= place;
    }
  }
  cycle_starts_ = {order_.size()};
  if (std::ssize(order_) < rows) find_cycles();
}

void TransportSolver::find_cycles() {
  is_placed_.assign(basis_.size(), 0);
  for (const Step& step : order_) is_placed_[step.place] = 1;
  for (int first = 0; first < std::ssize(basis_); ++first) {
    if (is_placed_[first] != 0) continue;
    int row = basis_[first]->rows[0];
    for (int place = first; is_placed_[place] == 0; place ^= places_[row]) {
      assert(degrees_[row] == 2);
      is_placed_[place] = 1;
      const int side = basis_[place]->side_of(row);
      order_.push_back({row, place, side});
      row = basis_[place]->rows[1 - side];
    }
    cycle_starts_.push_back(order_.size());
  }
}

void TransportSolver::find_prices(std::vector<double>& prices) const {
  const auto price_from = [&](const Step& step, double next) {
    const Column& column = *basis_[step.place];
    return (column.cost - column.factors[1 - step.side] * next) / column.factors[step.side];
  };
  const auto set_backwards = [&](std::size_t begin, std::size_t end) {
    while (end > begin) {
      const Step& step = order_[--end];
      prices[step.row] = price_from(step, prices[basis_[step.place]->rows[1 - step.side]]);
    }
  };
  for (std::size_t cycle = 1; cycle < cycle_starts_.size(); ++cycle) {
    const std::size_t begin = cycle_starts_[cycle - 1];
    // Once around, the first row's price is `base` plus `gain` times itself.
    double base = 0;
    double gain = 1;
    for (std::size_t k = cycle_starts_[cycle]; k-- > begin;) {
      const auto& factors = basis_[order_[k].place]->factors;
      base = price_from(order_[k], base);
      gain *= -factors[1 - order_[k].side] / factors[order_[k].side];
    }
    prices[order_[begin].row] = base / (1 - gain);
    set_backwards(begin + 1, cycle_starts_[cycle]);
  }
  set_backwards(0, cycle_starts_.front());
}

TransportSolver::Column* TransportSolver::entering(const std::vector<double>& prices) {
  Column* best = nullptr;
  double most = 0;
  for (Column& column : columns_) {
    const double first = column.factors[0] * prices[column.rows[0]];
    const double second = column.factors[1] * prices[column.rows[1]];
    const double saving = (first + second - column.cost) * (column.is_at_upper ? -1 : 1);
    if (saving <= most || saving <= kPriceRoundOff * (1 + std::abs(first) + column.cost)) continue;
    most = saving;
    best = &column;
  }
  steps_ += std::ssize(columns_);
  return best;
}

void TransportSolver::find_direction(const Column& column) {
  excess_.assign(basis_.size(), 0);
  direction_.resize(basis_.size());
  for (const int side : {0, 1}) excess_[column.rows[side]] += column.factors[side];
  const auto pass_on = [&](std::size_t begin, std::size_t end) {
    for (const Step& step : std::span(order_).subspan(begin, end - begin)) {
      const Column& own = *basis_[step.place];
      const double amount = direction_[step.place] = excess_[step.row] / own.factors[step.side];
      excess_[own.rows[1 - step.side]] -= own.factors[1 - step.side] * amount;
    }
  };
  pass_on(0, cycle_starts_.front());
  for (std::size_t cycle = 1; cycle < cycle_starts_.size(); ++cycle) {
    const std::size_t begin = cycle_starts_[cycle - 1];
    // Once around, the first row has its own excess and `back`, plus `gain` times what it passed
    // on.
    double back = 0;
    double gain = 1;
    for (std::size_t k = begin; k < cycle_starts_[cycle]; ++k) {
      const auto& factors = basis_[order_[k].place]->factors;
      const double ratio = -factors[1 - order_[k].side] / factors[order_[k].side];
      back = ratio * (back + (k > begin ? excess_[order_[k].row] : 0));
      gain *= ratio;
    }
    double& first = excess_[order_[begin].row];
    first = (first + back) / (1 - gain);
    pass_on(begin, cycle_starts_[cycle]);
  }
}

void TransportSolver::pivot(Column& column, std::vector<double>& values) {
  const double sign = column.is_at_upper ? -1 : 1;
  double length = column.upper;
  int leaving = -1;
  for (int place = 0; place < std::ssize(basis_); ++place) {
    const double fall = sign * direction_[place];
    if (std::abs(fall) < kLeastPivot) continue;
    const double room = fall > 0 ? values[place] : basis_[place]->upper - values[place];
    if (room >= length * std::abs(fall)) continue;
    length = std::max(room, 0.0) / std::abs(fall);
    leaving = place;
  }
  // Only rounding can make a ray: no cost is negative.
  if (length == kUnlimited) return;
  for (int place = 0; place < std::ssize(basis_); ++place)
    values[place] -= sign * length * direction_[place];
  if (leaving < 0) {
    column.is_at_upper = !column.is_at_upper;
    return;
  }
  columns_[column_of_[basis_[leaving]->variable]].is_at_upper = sign * direction_[leaving] < 0;
  values[leaving] = column.is_at_upper ? column.upper - length : length;
  column.is_at_upper = false;
  basis_[leaving] = &column;
}

void TransportSolver::solve(const Transport& problem, std::span<const int> open,
                            std::span<const int> closed, Shipment& shipment) {
  list_columns(problem, open, closed);
  basis_.clear();
  for (const int variable : shipment.basis) basis_.push_back(&columns_[column_of_[variable]]);
  for (const int variable : shipment.at_upper) columns_[column_of_[variable]].is_at_upper = true;
  for (int pivots = 0;; ++pivots) {
    take_apart();
    find_prices(shipment.prices);
    Column* const column = entering(shipment.prices);
    if (column == nullptr) break;
    if (pivots > kMostPivotsPerRow * problem.rows()) {
      shipment = Shipment(problem);
      for (int i = 0; i < problem.items(); ++i)
        shipment.cost += problem.demand[i] * problem.unmet_cost[i];
      return;
    }
    find_direction(*column);
    pivot(*column, shipment.values);
  }
  shipment.cost = 0;
  for (std::size_t place = 0; place < basis_.size(); ++place) {
    shipment.basis[place] = basis_[place]->variable;
    shipment.cost += basis_[place]->cost * std::max(shipment.values[place], 0.0);
  }
  shipment.at_upper.clear();
  for (const Column& column : columns_) {
    if (!column.is_at_upper) continue;
    shipment.at_upper.push_back(column.variable);
    shipment.cost += column.cost * column.upper;
  }
}

}  // namespace flexlot::hedging
