// Minimum-cost flow in a generalized network, by the dual simplex method, for a caller that changes
// a few bounds at a time and takes most changes back.
//
// Each node has one equation, and each arc a coefficient in at most two. An arc's cost is convex
// and piecewise linear. A basis gives each node one arc, and following those leads to the ground or
// round a cycle. A pivot costs as much as the part of the network that hangs on the leaving arc.
//
// The objective only rises while solving, so a change is known to be too dear after few pivots.
// There is no rule against cycling: a solve that takes too long fails.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/deadline.hpp"

namespace flexlot::search::sequence {

class NetworkSimplex {
 public:
  /// It has no equation. An arc with one end has its second here.
  static constexpr int kGround = 0;

  struct End {
    int node = kGround;
    double coefficient = 0;
  };

  /// The cost of a unit of flow, from the end of the piece before.
  struct Piece {
    double until;
    double slope;
  };

  struct Mark {
    std::size_t arcs = 0;
    std::size_t nodes = 0;
    double objective = 0;
  };

  NetworkSimplex() { add_node(0); }

  int add_node(double supply);
  /// The arc is fixed at 0, where it costs nothing. Its last piece has no end. It may pass a bound
  /// by `tolerance`.
  int add_arc(End first, End second, std::span<const Piece> pieces, double tolerance);
  /// Puts the arc into the basis for a node that has none yet. Its other end must have one. Once
  /// all nodes have, call refresh().
  void hang(int node, int arc, double floor, double ceiling);

  /// Both must be finite.
  void set_bounds(int arc, double floor, double ceiling);
  void set_supply(int node, double supply);
  /// The cost must stay convex. It takes effect with refresh().
  void set_slope(int arc, int piece, double slope);
  /// Works out prices, flows and the objective anew for this basis, which sheds rounding errors.
  /// Call solve() next. It cannot be undone.
  void refresh();

  /// Whether there is a flow that costs at most `limit`. If not, only undo() is of use.
  bool solve(double limit);

  /// Once this has passed, and a little more work is done, every solve that needs a pivot fails.
  void give_up_after(const Deadline& deadline) { deadline_ = deadline; }

  double objective() const { return objective_; }
  double flow(int arc) const { return arcs_[arc].flow; }
  double cost(int arc) const { return arcs_[arc].cost; }
  double ceiling(int arc) const { return arcs_[arc].ceiling; }
  double tolerance(int arc) const { return arcs_[arc].tolerance; }
  /// What one more unit of supply would cost.
  double price(int node) const { return nodes_[node].price; }

  /// The flow must be optimal.
  Mark mark();
  void undo(const Mark& mark);
  /// No earlier mark can be returned to.
  void commit();
  /// Calls `visit(arc)`, once or more, for each arc that may have changed since the mark.
  template <typename Visit>
  void each_change(const Mark& since, Visit visit) const {
    for (std::size_t k = since.arcs; k < saved_arcs_.size(); ++k) visit(saved_arcs_[k].index);
  }

  /// Nodes and arcs visited so far.
  std::int64_t work() const { return work_; }

 private:
  static constexpr int kNone = -1;

  struct Arc {
    std::array<int, 2> nodes{};
    std::array<double, 2> coefficients{};
    /// The node for which it is in the basis.
    int owner = kNone;
    int piece = 0;
    /// In the basis: the flows, and otherwise the prices, between which it may stay as it is.
    double low = 0;
    double high = 0;
    double flow = 0;
    /// In the basis, its piece's slope is taken to go on for ever.
    double slope = 0;
    double cost = 0;
    double tolerance = 0;
    double floor = 0;
    double ceiling = 0;
    std::int64_t saved_at = 0;
    int first_piece = 0;

    int side_of(int node) const { return nodes[1] == node ? 1 : 0; }
    bool is_violated() const { return flow < low - tolerance || flow > high + tolerance; }
  };

  struct Node {
    double price = 0;
    double supply = 0;
    int arc = kNone;
    std::int64_t saved_at = 0;
  };

  struct Line {
    double until;
    double slope;
    double at_zero = 0;
  };

  template <typename Record>
  struct Saved {
    int index;
    Record record;
  };

  struct Visit {
    std::int64_t push = 0;
    double amount = 0;
  };

  struct Entering {
    int arc;
    bool rises;
    double step;
  };

  Arc& edit_arc(int arc);
  Node& edit_node(int node);
  double price_of(const Arc& arc) const;
  double weight_of(const Arc& arc) const;
  int piece_at(const Arc& arc, double flow) const;
  void join_pieces(int first_piece);
  void rest_at(Arc& arc, double flow);
  void run_on(Arc& arc, int piece);
  void follow_price(int arc);
  void balance_ends(const Arc& arc, double change);
  void push(int node, double amount);
  double carry(int& node, double amount);
  void enqueue(int arc);
  void clear_queue();
  void list_if_free(int arc);
  void weigh_subtree(int root);
  void shift_prices(double step);
  void clear_weights();
  Entering choose_entering(int leaving, double direction) const;
  void rehang(int entering, int root);
  bool pivot(int leaving, double limit);
  bool is_out_of_time();

  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<Line> lines_;
  double objective_ = 0;

  /// For each node, at least its arcs that are in the basis or could enter it.
  std::vector<std::vector<int>> incident_;
  std::vector<std::uint8_t> is_listed_;
  /// Arcs of the basis that may be outside their piece.
  std::vector<int> queue_;
  std::vector<std::uint8_t> is_queued_;
  std::size_t queue_front_ = 0;

  /// A row of the basis's inverse: the nodes under an arc, their weights, and their other arcs.
  std::vector<int> subtree_;
  std::vector<double> weights_;
  std::vector<int> candidates_;
  std::vector<Visit> visits_;
  std::int64_t pushes_ = 0;

  std::vector<Saved<Arc>> saved_arcs_;
  std::vector<Saved<Node>> saved_nodes_;
  std::int64_t epoch_ = 1;
  std::int64_t work_ = 0;
  Deadline deadline_;
  std::int64_t next_look_at_clock_ = 0;
  int looks_past_deadline_ = 0;
};

}  // namespace flexlot::search::sequence
