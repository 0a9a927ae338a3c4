#include "search/sequence/network_simplex.hpp"

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

using search::sequence::NetworkSimplex;

// A random network with gains, and a plain copy of its data. Each node has an arc to the ground
// that takes up any flow, at a price, so there always is a solution.
class GainNetwork {
 public:
  explicit GainNetwork(int seed) : random_(seed), supplies_(3 + seed % 8) {
    for (int node = 1; node < nodes(); ++node) flow.add_node(0);
    for (int node = 1; node < nodes(); ++node) {
      add({{node, 1}, {}, {{0, -random_.between(20, 40)}, {kUnlimited, random_.between(0, 9)}}});
      arcs_.back().floor = -1e4;
      arcs_.back().ceiling = 1e4;
      flow.hang(node, node - 1, -1e4, 1e4);
    }
    for (int k = 0; k < 3 * nodes(); ++k) {
      const int from = 1 + random_.below(nodes() - 1);
      const int to = (from + 1 + random_.below(nodes() - 1)) % nodes();
      const double slope = random_.between(-3, 8);
      const double gain = random_.between(0.3, 3) * (random_.chance(0.7) ? -1 : 1);
      add({{from, 1},
           {to, to == NetworkSimplex::kGround ? 0 : gain},
           {{random_.between(0, 5), slope}, {kUnlimited, slope + random_.between(0, 6)}}});
    }
    flow.refresh();
  }

  void change() {
    const int node = 1 + random_.below(nodes() - 1);
    flow.set_supply(node, supplies_[node] = random_.between(-10, 10));
    for (int k = 0; k < 3; ++k) {
      const int arc = nodes() - 1 + random_.below(3 * nodes());
      Arc& own = arcs_[arc];
      own.floor = random_.chance(0.7) ? 0 : random_.between(0, 3);
      own.ceiling = own.floor + (random_.chance(0.2) ? 0 : random_.between(0, 12));
      flow.set_bounds(arc, own.floor, own.ceiling);
    }
  }

  // A flow that balances, with prices at which no arc would move, is optimal by duality.
  void expect_optimal() const {
    std::vector<double> balance(supplies_.size());
    double cost = 0;
    for (int arc = 0; arc < std::ssize(arcs_); ++arc) {
      const Arc& own = arcs_[arc];
      const double amount = flow.flow(arc);
      EXPECT_THAT(amount, AllOf(testing::Ge(own.floor - 1e-7), testing::Le(own.ceiling + 1e-7)));
      double price = 0;
      for (const NetworkSimplex::End& end : {own.first, own.second}) {
        balance[end.node] += end.coefficient * amount;
        price += end.coefficient * flow.price(end.node);
      }
      cost += own.cost(amount);
      for (const double other : {own.floor, own.pieces[0].until, own.ceiling}) {
        const double allowed = std::clamp(other, own.floor, own.ceiling);
        EXPECT_LE(own.cost(amount) - price * amount, own.cost(allowed) - price * allowed + 1e-5);
      }
    }
    for (int node = 1; node < nodes(); ++node) EXPECT_NEAR(balance[node], supplies_[node], 1e-7);
    EXPECT_NEAR(flow.objective(), cost, 1e-6);
  }

  NetworkSimplex flow;

 private:
  struct Arc {
    NetworkSimplex::End first;
    NetworkSimplex::End second;
    std::vector<NetworkSimplex::Piece> pieces;
    double floor = 0;
    double ceiling = 0;

    double cost(double amount) const {
      const double kink = pieces[0].until;
      return pieces[0].slope * std::min(amount, kink) +
             pieces[1].slope * std::max(amount - kink, 0.0);
    }
  };

  int nodes() const { return static_cast<int>(supplies_.size()); }
  void add(const Arc& arc) {
    arcs_.push_back(arc);
    flow.add_arc(arc.first, arc.second, arc.pieces, 1e-9);
  }

  Random random_;
  std::vector<double> supplies_;
  std::vector<Arc> arcs_;
};

TEST(NetworkSimplex, StaysOptimalThroughChanges) {
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    GainNetwork network(seed);
    for (int round = 0; round < 30; ++round) {
      network.change();
      ASSERT_TRUE(network.flow.solve(kUnlimited));
      network.expect_optimal();
      network.flow.commit();
      if (round % 10 == 9) network.flow.refresh();
    }
  }
}

TEST(NetworkSimplex, GivesUpOnlyAboveTheLimitAndTakesChangesBack) {
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    GainNetwork network(seed);
    for (int round = 0; round < 10; ++round) network.change();
    ASSERT_TRUE(network.flow.solve(kUnlimited));
    const NetworkSimplex::Mark mark = network.flow.mark();
    const auto changed = [&] {
      GainNetwork copy = network;
      copy.change();
      return copy;
    };
    GainNetwork solved = changed();
    ASSERT_TRUE(solved.flow.solve(kUnlimited));
    EXPECT_TRUE(changed().flow.solve(solved.flow.objective() + 1e-6));
    GainNetwork refused = changed();
    EXPECT_FALSE(refused.flow.solve(solved.flow.objective() - 1e-6));
    for (NetworkSimplex flow : {solved.flow, refused.flow}) {
      flow.undo(mark);
      GainNetwork restored = network;
      restored.flow = flow;
      restored.expect_optimal();
      restored.change();
      ASSERT_TRUE(restored.flow.solve(kUnlimited));
      restored.expect_optimal();
    }
  }
}

TEST(NetworkSimplex, GivesUpSoonAfterItsDeadline) {
  GainNetwork network(7);
  network.flow.give_up_after(Deadline(0));
  int solved = 0;
  for (; network.flow.solve(kUnlimited) && solved < 1'000'000; ++solved) {
    network.flow.commit();
    network.change();
  }
  EXPECT_THAT(solved, AllOf(testing::Gt(100), testing::Lt(1'000'000)));
}

}  // namespace
}  // namespace flexlot::test
