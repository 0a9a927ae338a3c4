#include "search/sequence/network_simplex.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace flexlot::search::sequence {
namespace {

// Of its terms. A smaller pivot closes a cycle whose gain is 1 but for the data's last digits.
constexpr double kLeastPivot = 1e-6;
constexpr double kPriceRoundOff = 1e-11;
constexpr int kPivotsForAnyNetwork = 200;
constexpr int kMostPivotsPerNode = 40;
// About a tenth of a second in all, which gives most plants a plan even with no time.
constexpr int kWorkBetweenLooks = 200'000;
constexpr int kLooksOfGrace = 40;

}  // namespace

int NetworkSimplex::add_node(double supply) {
  nodes_.push_back({.supply = supply});
  incident_.emplace_back();
  weights_.push_back(0);
  visits_.emplace_back();
  return static_cast<int>(nodes_.size()) - 1;
}

int NetworkSimplex::add_arc(End first, End second, std::span<const Piece> pieces,
                            double tolerance) {
  assert(first.node != kGround && pieces.back().until == kUnlimited);
  const int first_piece = static_cast<int>(lines_.size());
  for (const Piece& piece : pieces) lines_.push_back({piece.until, piece.slope});
  join_pieces(first_piece);
  arcs_.push_back({.nodes = {first.node, second.node},
                   .coefficients = {first.coefficient, second.coefficient},
                   .low = -kUnlimited,
                   .high = kUnlimited,
                   .tolerance = tolerance,
                   .first_piece = first_piece});
  is_listed_.push_back(0);
  is_queued_.push_back(0);
  return static_cast<int>(arcs_.size()) - 1;
}

// Works outwards from 0, so that a steep piece does not blur the cost of ordinary flows.
void NetworkSimplex::join_pieces(int first_piece) {
  int middle = first_piece;
  while (lines_[middle].until < 0) ++middle;
  lines_[middle].at_zero = 0;
  const auto join = [&](int piece, int to, double flow) {
    lines_[piece].at_zero = lines_[to].at_zero + (lines_[to].slope - lines_[piece].slope) * flow;
  };
  for (int k = middle; k > first_piece; --k) join(k - 1, k, lines_[k - 1].until);
  for (int k = middle; lines_[k].until < kUnlimited; ++k) join(k + 1, k, lines_[k].until);
}

void NetworkSimplex::hang(int node, int arc, double floor, double ceiling) {
  Arc& own = arcs_[arc];
  own.floor = floor;
  own.ceiling = ceiling;
  own.owner = node;
  int piece = own.first_piece;
  while (lines_[piece].until <= 0 && lines_[piece].until < ceiling) ++piece;
  run_on(own, piece);
  nodes_[node].arc = arc;
  nodes_[node].price += (own.slope - price_of(own)) / own.coefficients[own.side_of(node)];
  list_if_free(arc);
}

inline NetworkSimplex::Arc& NetworkSimplex::edit_arc(int arc) {
  Arc& own = arcs_[arc];
  if (own.saved_at != epoch_) {
    saved_arcs_.push_back({arc, own});
    own.saved_at = epoch_;
  }
  return own;
}

inline NetworkSimplex::Node& NetworkSimplex::edit_node(int node) {
  Node& own = nodes_[node];
  if (own.saved_at != epoch_) {
    saved_nodes_.push_back({node, own});
    own.saved_at = epoch_;
  }
  return own;
}

inline double NetworkSimplex::price_of(const Arc& arc) const {
  return arc.coefficients[0] * nodes_[arc.nodes[0]].price +
         arc.coefficients[1] * nodes_[arc.nodes[1]].price;
}

inline double NetworkSimplex::weight_of(const Arc& arc) const {
  return arc.coefficients[0] * weights_[arc.nodes[0]] +
         arc.coefficients[1] * weights_[arc.nodes[1]];
}

// At a kink, the piece that ends there.
int NetworkSimplex::piece_at(const Arc& arc, double flow) const {
  int piece = arc.first_piece;
  while (lines_[piece].until < flow) ++piece;
  return piece;
}

// For an arc outside the basis.
inline void NetworkSimplex::rest_at(Arc& arc, double flow) {
  arc.piece = piece_at(arc, flow);
  const Line& line = lines_[arc.piece];
  arc.flow = flow;
  arc.low = flow > arc.floor ? line.slope : -kUnlimited;
  arc.high =
      flow < arc.ceiling ? lines_[arc.piece + (line.until == flow ? 1 : 0)].slope : kUnlimited;
  const double cost = line.at_zero + line.slope * flow;
  objective_ += cost - std::exchange(arc.cost, cost);
}

// For an arc of the basis.
inline void NetworkSimplex::run_on(Arc& arc, int piece) {
  const Line& line = lines_[piece];
  const double from = piece > arc.first_piece ? lines_[piece - 1].until : -kUnlimited;
  arc.piece = piece;
  arc.slope = line.slope;
  arc.low = std::clamp(from, arc.floor, arc.ceiling);
  arc.high = std::clamp(line.until, arc.floor, arc.ceiling);
  const double cost = line.at_zero + line.slope * arc.flow;
  objective_ += cost - std::exchange(arc.cost, cost);
}

// Moves an arc outside the basis to where its price wants it.
void NetworkSimplex::follow_price(int arc) {
  Arc& own = arcs_[arc];
  const double before = own.flow;
  const double price = price_of(own);
  const double slack =
      kPriceRoundOff *
      (std::abs(price) + std::abs(own.coefficients[0] * nodes_[own.nodes[0]].price));
  rest_at(own, std::clamp(own.flow, own.floor, own.ceiling));
  while (price > own.high + slack) {
    const int next = own.piece + (lines_[own.piece].until == own.flow ? 1 : 0);
    rest_at(own, std::min(lines_[next].until, own.ceiling));
  }
  while (price < own.low - slack) {
    const bool is_first = own.piece == own.first_piece;
    rest_at(own, is_first ? own.floor : std::max(lines_[own.piece - 1].until, own.floor));
  }
  balance_ends(own, own.flow - before);
}

void NetworkSimplex::balance_ends(const Arc& arc, double change) {
  if (change == 0) return;
  push(arc.nodes[0], -arc.coefficients[0] * change);
  push(arc.nodes[1], -arc.coefficients[1] * change);
}

// The node's arc adds `amount` to its equation. Steps to the other end, and returns what that
// lacks.
inline double NetworkSimplex::carry(int& node, double amount) {
  const int arc = nodes_[node].arc;
  Arc& own = edit_arc(arc);
  const int side = own.side_of(node);
  const double change = amount / own.coefficients[side];
  own.flow += change;
  own.cost += own.slope * change;
  objective_ += own.slope * change;
  if (own.is_violated()) enqueue(arc);
  node = own.nodes[1 - side];
  ++work_;
  return -own.coefficients[1 - side] * change;
}

void NetworkSimplex::push(int node, double amount) {
  ++pushes_;
  while (node != kGround && visits_[node].push != pushes_) {
    visits_[node] = {pushes_, amount};
    amount = carry(node, amount);
  }
  if (node == kGround || amount == 0) return;
  // Round a cycle, a share of the amount comes back: the sum of a geometric series settles it.
  const int first = node;
  amount /= 1 - amount / visits_[first].amount;
  do {
    amount = carry(node, amount);
  } while (node != first);
}

inline void NetworkSimplex::enqueue(int arc) {
  if (std::exchange(is_queued_[arc], 1) == 0) queue_.push_back(arc);
}

void NetworkSimplex::clear_queue() {
  for (; queue_front_ < queue_.size(); ++queue_front_) is_queued_[queue_[queue_front_]] = 0;
  queue_.clear();
  queue_front_ = 0;
}

inline void NetworkSimplex::list_if_free(int arc) {
  const Arc& own = arcs_[arc];
  const bool is_free = own.owner != kNone || own.floor < own.ceiling;
  if (is_free == (is_listed_[arc] != 0)) return;
  is_listed_[arc] = is_free ? 1 : 0;
  for (const int node : own.nodes) {
    if (node == kGround) continue;
    std::vector<int>& arcs = incident_[node];
    if (is_free) {
      arcs.push_back(arc);
    } else {
      *std::ranges::find(arcs, arc) = arcs.back();
      arcs.pop_back();
    }
  }
}

void NetworkSimplex::set_bounds(int arc, double floor, double ceiling) {
  assert(floor <= ceiling && std::isfinite(ceiling - floor));
  if (arcs_[arc].floor == floor && arcs_[arc].ceiling == ceiling) return;
  Arc& own = edit_arc(arc);
  own.floor = floor;
  own.ceiling = ceiling;
  list_if_free(arc);
  if (own.owner == kNone) return follow_price(arc);
  run_on(own, own.piece);
  if (own.is_violated()) enqueue(arc);
}

void NetworkSimplex::set_supply(int node, double supply) {
  const double change = supply - nodes_[node].supply;
  if (change == 0) return;
  edit_node(node).supply = supply;
  push(node, change);
}

void NetworkSimplex::set_slope(int arc, int piece, double slope) {
  lines_[arcs_[arc].first_piece + piece].slope = slope;
  join_pieces(arcs_[arc].first_piece);
}

void NetworkSimplex::refresh() {
  const int count = static_cast<int>(nodes_.size());
  for (int node = 1; node < count; ++node) {
    Arc& own = arcs_[nodes_[node].arc];
    run_on(own, own.piece);
    const double error = own.slope - price_of(own);
    if (std::abs(error) <= kPriceRoundOff / 100 * std::abs(own.slope)) continue;
    weigh_subtree(node);
    shift_prices(error / weight_of(own));
    clear_weights();
  }
  std::vector<double> lacking(count);
  for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
    if (arcs_[arc].owner == kNone && is_listed_[arc] != 0) follow_price(arc);
  }
  for (const Arc& arc : arcs_) {
    for (const int side : {0, 1}) lacking[arc.nodes[side]] -= arc.coefficients[side] * arc.flow;
  }
  for (int node = 1; node < count; ++node) {
    const Arc& own = arcs_[nodes_[node].arc];
    const double amount = nodes_[node].supply + lacking[node];
    if (std::abs(amount / own.coefficients[own.side_of(node)]) > own.tolerance / 100)
      push(node, amount);
    if (own.is_violated()) enqueue(nodes_[node].arc);
  }
  objective_ = 0;
  for (const Arc& arc : arcs_) objective_ += arc.cost;
  work_ += std::ssize(arcs_) / 2 + 2 * count;
  commit();
}

void NetworkSimplex::weigh_subtree(int root) {
  subtree_.assign(1, root);
  candidates_.clear();
  weights_[root] = 1;
  for (std::size_t k = 0; k < subtree_.size(); ++k) {
    const int node = subtree_[k];
    for (const int arc : incident_[node]) {
      const Arc& own = arcs_[arc];
      if (own.owner == kNone) {
        candidates_.push_back(arc);
      } else if (own.owner != node && own.owner != root) {
        const int side = own.side_of(node);
        weights_[own.owner] = -weights_[node] * own.coefficients[side] / own.coefficients[1 - side];
        subtree_.push_back(own.owner);
      }
    }
  }
  work_ += 4 + 2 * std::ssize(subtree_);
}

void NetworkSimplex::shift_prices(double step) {
  if (step == 0) return;
  for (const int node : subtree_) edit_node(node).price += step * weights_[node];
}

void NetworkSimplex::clear_weights() {
  for (const int node : subtree_) weights_[node] = 0;
}

// The ratio test. Prices move by `direction` times their weights, which changes the leaving arc's
// by 1. That arc itself goes on to its next piece if no other stops them first.
NetworkSimplex::Entering NetworkSimplex::choose_entering(int leaving, double direction) const {
  const Arc& out = arcs_[leaving];
  const bool rises = out.flow > out.high;
  Entering best{leaving, rises, kUnlimited};
  if (rises ? out.high < out.ceiling : out.low > out.floor) {
    const int piece = piece_at(out, rises ? out.high : out.low);
    const bool is_at_kink = rises && lines_[piece].until == out.high;
    best.step = std::abs(lines_[piece + (is_at_kink ? 1 : 0)].slope - out.slope);
  }
  for (const int arc : candidates_) {
    const Arc& own = arcs_[arc];
    const double first = own.coefficients[0] * weights_[own.nodes[0]];
    const double weight = first + own.coefficients[1] * weights_[own.nodes[1]];
    const double rate = weight * direction;
    const double price = price_of(own);
    const double room = rate > 0 ? own.high - price : price - own.low;
    if (room < best.step * std::abs(rate) && std::abs(weight) > kLeastPivot * std::abs(first))
      best = {arc, rate > 0, std::max(room / std::abs(rate), 0.0)};
  }
  return best;
}

// Turns round the path from the entering arc up to the root.
void NetworkSimplex::rehang(int entering, int root) {
  const Arc& own = arcs_[entering];
  int node = own.nodes[weights_[own.nodes[0]] != 0 ? 0 : 1];
  for (int arc = entering;;) {
    edit_arc(arc).owner = node;
    arc = std::exchange(edit_node(node).arc, arc);
    if (node == root) return;
    node = arcs_[arc].nodes[1 - arcs_[arc].side_of(node)];
  }
}

bool NetworkSimplex::pivot(int leaving, double limit) {
  const int root = arcs_[leaving].owner;
  const double flow = arcs_[leaving].flow;
  const double target = std::clamp(flow, arcs_[leaving].low, arcs_[leaving].high);
  weigh_subtree(root);
  const double direction = (flow > target ? 1 : -1) / weight_of(arcs_[leaving]);
  const Entering entering = choose_entering(leaving, direction);
  if (entering.step == kUnlimited ||
      !(objective_ + entering.step * std::abs(flow - target) <= limit)) {
    clear_weights();
    return false;
  }
  shift_prices(entering.step * direction);
  Arc& in = edit_arc(entering.arc);
  const double from = entering.arc == leaving ? target : in.flow;
  const int piece = piece_at(in, from);
  run_on(in, piece + (entering.rises && lines_[piece].until == from ? 1 : 0));
  if (entering.arc == leaving) {
    if (in.is_violated()) enqueue(leaving);
  } else {
    rehang(entering.arc, root);
    Arc& out = edit_arc(leaving);
    out.owner = kNone;
    rest_at(out, target);
    balance_ends(out, target - flow);
  }
  clear_weights();
  return true;
}

inline bool NetworkSimplex::is_out_of_time() {
  if (work_ >= next_look_at_clock_) {
    next_look_at_clock_ = work_ + kWorkBetweenLooks;
    looks_past_deadline_ += deadline_.has_passed() ? 1 : 0;
  }
  return looks_past_deadline_ > kLooksOfGrace;
}

bool NetworkSimplex::solve(double limit) {
  std::int64_t pivots_left =
      kPivotsForAnyNetwork + (limit < kUnlimited ? 1 : kMostPivotsPerNode) * std::ssize(nodes_);
  while (queue_front_ < queue_.size() && objective_ <= limit) {
    const int arc = queue_[queue_front_++];
    is_queued_[arc] = 0;
    if (arcs_[arc].owner == kNone || !arcs_[arc].is_violated()) continue;
    if (pivots_left-- == 0 || is_out_of_time() || !pivot(arc, limit)) return false;
  }
  clear_queue();
  return objective_ <= limit;
}

NetworkSimplex::Mark NetworkSimplex::mark() {
  ++epoch_;
  return {saved_arcs_.size(), saved_nodes_.size(), objective_};
}

void NetworkSimplex::undo(const Mark& mark) {
  clear_queue();
  for (; saved_arcs_.size() > mark.arcs; saved_arcs_.pop_back()) {
    const auto& [arc, record] = saved_arcs_.back();
    arcs_[arc] = record;
    list_if_free(arc);
  }
  for (; saved_nodes_.size() > mark.nodes; saved_nodes_.pop_back())
    nodes_[saved_nodes_.back().index] = saved_nodes_.back().record;
  objective_ = mark.objective;
  ++epoch_;
}

void NetworkSimplex::commit() {
  for (const Saved<Arc>& saved : saved_arcs_) list_if_free(saved.index);
  saved_arcs_.clear();
  saved_nodes_.clear();
  ++epoch_;
}

}  // namespace flexlot::search::sequence
