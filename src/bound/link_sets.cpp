#include "bound/link_sets.hpp"

#include <algorithm>
#include <utility>

#include "model/deadline.hpp"

namespace flexlot::bound {
namespace {

constexpr std::size_t kMostKnownSets = 3;
// With more links, and more of their periods, multiples make too many knots.
constexpr std::size_t kMostLinksWithMultiples = 4;
constexpr std::size_t kMostLotsWithMultiples = 80;
// A set that has not been best for so many steps is tried only once in as many.
constexpr int kMostIdle = 4;
constexpr int kStepsBetweenNeighbours = 2;
constexpr int kMostWidenings = 3;
// A band closes in on the best plan by one part in so many at each step.
constexpr Ticks kFading = 8;

double sum_over(const std::vector<int>& links, const ItemOffers& offers,
                double PricedLink::*field) {
  double sum = 0;
  for (const int k : links) sum += offers.links[k].*field;
  return sum;
}

// These, and those that take nothing from the budget.
std::vector<int> with_installed(std::vector<int> links, const ItemOffers& offers) {
  for (int k = 0; k < std::ssize(offers.links); ++k) {
    if (offers.links[k].cost == 0) links.push_back(k);
  }
  return links;
}

Multiples multiples_for(const std::vector<int>& links, const Band& band) {
  const bool are_few = links.size() <= kMostLinksWithMultiples ||
                       links.size() * band.low.size() <= kMostLotsWithMultiples;
  return are_few ? Multiples::kKept : Multiples::kIgnored;
}

// A link with only lots of 0 is used all the same.
constexpr double kUnused = -1;

std::vector<double> made_by_link(const Trace& trace, const ItemOffers& offers) {
  std::vector<double> made(offers.links.size(), kUnused);
  for (const RoutedLot& lot : trace.lots)
    made[lot.link] = std::max(made[lot.link], 0.0) + lot.quantity;
  return made;
}

}  // namespace

class LinkSets::Proof {
 public:
  Proof(LinkSets& sets, const ItemOffers& offers, double budget)
      : planner_(sets.planner_), offers_(offers), budget_(budget), least_(sets.steep_) {
    Node root{.band = planner_.first_band()};
    if (!sets.known_.empty()) root.band = sets.known_.front().band;
    for (int k = 0; k < std::ssize(offers.links); ++k) {
      if (offers.links[k].cost > 0)
        (offers.links[k].price > 0 ? root.open : root.taken).push_back(k);
    }
    // Links that have no price are all taken, whatever the budget.
    budget_ += sum_over(root.taken, offers, &PricedLink::cost);
    if (root.taken.empty()) {
      for (const Known& set : sets.known_) settle(set.bought, set.band);
    }
    settle(root.taken, root.band);
    push(std::move(root));
  }

  double run(std::int64_t until_knots) {
    while (!nodes_.empty() && nodes_.front().bound < least_) {
      if (planner_.knots() > until_knots) return nodes_.front().bound;
      std::ranges::pop_heap(nodes_, std::greater(), &Node::bound);
      Node node = std::move(nodes_.back());
      nodes_.pop_back();
      if (is_worth_relaxing(node)) {
        relax(node);
      } else {
        branch(node);
      }
      push(std::move(node));
    }
    return least_;
  }

  /// With no band if no set has a plan.
  const Known& best_set() const { return best_set_; }

 private:
  // All the sets of `taken` and at least one of `open`.
  struct Node {
    std::vector<int> taken;
    std::vector<int> open;
    Band band;
    /// No plan on all these links costs less, without their prices.
    double on_all = 0;
    bool is_relaxed = false;
    double bound = 0;
  };

  double price_of(const std::vector<int>& links) const {
    return sum_over(links, offers_, &PricedLink::price);
  }

  // A lower bound on the cost on these links, or `cutoff` if that is lower.
  double bound_on(const std::vector<int>& bought, Band& band, double cutoff) {
    const std::vector<int> links = with_installed(bought, offers_);
    double bound = 0;
    for (const Multiples multiples : {Multiples::kIgnored, Multiples::kKept}) {
      for (int round = 0; round < kMostWidenings; ++round) {
        bound = std::max(
            bound, planner_.run(offers_, links, band, {Outside::kRelaxed, multiples}, cutoff));
        if (bound >= cutoff) return cutoff;
        trace_ = planner_.trace(offers_);
        if (!planner_.widen(band, trace_)) break;
      }
      if (multiples_for(links, band) == Multiples::kIgnored || !planner_.has_multiples(links))
        break;
    }
    return bound;
  }

  void settle(std::vector<int> bought, Band band) {
    std::ranges::sort(bought);
    if (std::ranges::count(settled_, bought) > 0) return;
    settled_.push_back(bought);
    if (sum_over(bought, offers_, &PricedLink::cost) > budget_) return;
    const double cutoff = least_ - price_of(bought);
    const double bound = bound_on(bought, band, cutoff);
    if (bound >= cutoff) return;
    least_ = bound + price_of(bought);
    best_set_ = {std::move(bought), std::move(band)};
  }

  void push(Node node) {
    const double base = node.on_all + price_of(node.taken);
    const double left = budget_ - sum_over(node.taken, offers_, &PricedLink::cost);
    std::erase_if(node.open, [&](int k) {
      return offers_.links[k].cost > left || base + offers_.links[k].price >= least_;
    });
    if (node.open.empty()) return;
    node.bound = kUnlimited;
    for (const int k : node.open) node.bound = std::min(node.bound, base + offers_.links[k].price);
    nodes_.push_back(std::move(node));
    std::ranges::push_heap(nodes_, std::greater(), &Node::bound);
  }

  // Once no two more links could repay their prices, it is less work to try each alone.
  bool is_worth_relaxing(const Node& node) const {
    if (node.is_relaxed || node.open.size() < 2) return false;
    std::vector<double> prices;
    prices.reserve(node.open.size());
    for (const int k : node.open) prices.push_back(offers_.links[k].price);
    std::ranges::sort(prices);
    return node.bound + prices[1] < least_;
  }

  void relax(Node& node) {
    std::vector<int> all = node.taken;
    all.insert(all.end(), node.open.begin(), node.open.end());
    const double cutoff = least_ - (node.bound - node.on_all);
    const double bound = bound_on(all, node.band, cutoff);
    node.on_all = std::max(node.on_all, bound);
    node.is_relaxed = true;
    if (bound >= cutoff) return node.open.clear();
    const std::vector<double> made = made_by_link(trace_, offers_);
    std::ranges::stable_sort(node.open, {}, [&](int k) { return made[k]; });
  }

  // Takes the link that made most in a node of its own, and leaves this one without it.
  void branch(Node& node) {
    const int link = node.open.back();
    node.open.pop_back();
    Node with = node;
    with.taken.push_back(link);
    settle(with.taken, with.band);
    push(std::move(with));
    node.is_relaxed = false;
  }

  PositionPlanner& planner_;
  const ItemOffers& offers_;
  double budget_;
  /// Of the bounds on the sets that are settled.
  double least_;
  Known best_set_;
  std::vector<std::vector<int>> settled_;
  std::vector<Node> nodes_;
  Trace trace_;
};

LinkSets::LinkSets(PositionPlanner planner, double steep)
    : planner_(std::move(planner)), steep_(steep) {}

void LinkSets::try_set(const ItemOffers& offers, Known set, PricedPlan& best, Known& best_set) {
  const double cutoff = best.cost - sum_over(set.bought, offers, &PricedLink::price);
  const std::vector<int> links = with_installed(set.bought, offers);
  const double cost = planner_.run(offers, links, set.band,
                                   {Outside::kDropped, multiples_for(links, set.band)}, cutoff);
  if (cost >= cutoff) return;
  Trace trace = planner_.trace(offers);
  planner_.widen(set.band, trace);
  for (std::size_t t = 0; t < trace.positions.size(); ++t) {
    set.band.low[t] += (trace.positions[t] - set.band.low[t]) / kFading;
    set.band.high[t] += (trace.positions[t] - set.band.high[t]) / kFading;
  }
  const std::vector<double> made = made_by_link(trace, offers);
  std::erase_if(set.bought, [&](int k) { return made[k] == kUnused; });
  best = {set.bought, std::move(trace.lots), planner_.stock_of(trace),
          cost + sum_over(set.bought, offers, &PricedLink::price)};
  best_set = std::move(set);
}

// In turn: the best set with each link added or taken out, and then with each in place of another.
std::vector<int> LinkSets::neighbour(const ItemOffers& offers) {
  std::vector<int> bought = known_.front().bought;
  const int links = static_cast<int>(offers.links.size());
  if (links == 0) return bought;
  const int link = ++turn_ % links;
  const int round = turn_ / links;
  if (offers.links[link].cost == 0) return {};
  if (std::erase(bought, link) > 0) return bought;
  if (round % 2 == 1 && !bought.empty())
    bought.erase(bought.begin() + round / 2 % std::ssize(bought));
  bought.insert(std::ranges::upper_bound(bought, link), link);
  return bought;
}

// The last branch's decisions on links may not be this one's.
void LinkSets::forget_decided(const ItemOffers& offers) {
  for (Known& set : known_) {
    std::erase_if(set.bought, [&](int k) {
      return offers.links[k].cost == 0 || offers.links[k].cost == kUnlimited;
    });
  }
}

void LinkSets::remember(Known set) {
  if (set.band.low.empty()) return;
  std::erase_if(known_, [&](const Known& other) { return other.bought == set.bought; });
  set.best_at = steps_;
  known_.insert(known_.begin(), std::move(set));
  if (known_.size() > kMostKnownSets) known_.pop_back();
}

bool LinkSets::may_try(int link, const ItemOffers& offers) const {
  const auto has_it = [&](const Known& set) { return std::ranges::count(set.bought, link) > 0; };
  return link == (turn_ + 1) % std::ssize(offers.links) || std::ranges::any_of(known_, has_it);
}

PricedPlan LinkSets::improve(const ItemOffers& offers, double budget) {
  PricedPlan best{.cost = steep_};
  if (known_.empty()) return best;
  forget_decided(offers);
  Known best_set;
  ++steps_;
  for (const Known& set : known_) {
    const int idle = steps_ - set.best_at;
    if (&set == known_.data() || idle <= kMostIdle || idle % kMostIdle == 0)
      try_set(offers, set, best, best_set);
  }
  const std::vector<int> other =
      steps_ % kStepsBetweenNeighbours == 0 ? neighbour(offers) : known_.front().bought;
  if (std::ranges::count(known_, other, &Known::bought) == 0 &&
      sum_over(other, offers, &PricedLink::cost) <= budget) {
    try_set(offers, {other, known_.front().band}, best, best_set);
  }
  remember(std::move(best_set));
  return best;
}

PricedPlan LinkSets::prove(const ItemOffers& offers, double budget, double effort) {
  const auto allowed =
      static_cast<std::int64_t>(effort * static_cast<double>(offers.offers.size()));
  forget_decided(offers);
  Proof proof(*this, offers, budget);
  const double bound = proof.run(planner_.knots() + allowed);
  PricedPlan best{.cost = steep_};
  Known best_set;
  if (!proof.best_set().band.low.empty()) try_set(offers, proof.best_set(), best, best_set);
  remember(best_set.band.low.empty() ? proof.best_set() : best_set);
  best.bound = bound;
  return best;
}

}  // namespace flexlot::bound
