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
constexpr int kNeighboursScreened = 8;
// Those that the router settles take no knots.
constexpr int kMostNodes = 2000;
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

bool is_allowed(const std::vector<int>& bought, const ItemOffers& offers, double budget) {
  return std::ssize(bought) >= offers.count.least && std::ssize(bought) <= offers.count.most &&
         sum_over(bought, offers, &PricedLink::cost) <= budget;
}

// In turn: the best set with each link added or taken out, and then with each in place of another.
std::vector<int> neighbour(const ItemOffers& offers, KnownSets& known) {
  std::vector<int> bought = known.sets.front().bought;
  const int links = static_cast<int>(offers.links.size());
  if (links == 0) return bought;
  const int link = ++known.turn % links;
  const int round = known.turn / links;
  if (offers.links[link].cost == 0) return {};
  if (std::erase(bought, link) > 0) return bought;
  if ((round % 2 == 1 || std::ssize(bought) == offers.count.most) && !bought.empty())
    bought.erase(bought.begin() + round / 2 % std::ssize(bought));
  bought.insert(std::ranges::upper_bound(bought, link), link);
  return bought;
}

// They may have been decided since.
void forget_decided(const ItemOffers& offers, KnownSets& known) {
  for (KnownSets::Set& set : known.sets) {
    std::erase_if(set.bought,
                  [&](int k) { return offers.links[k].cost == 0 || offers.links[k].is_barred(); });
  }
}

void remember(KnownSets::Set set, KnownSets& known) {
  if (set.band.low.empty()) return;
  std::erase_if(known.sets,
                [&](const KnownSets::Set& other) { return other.bought == set.bought; });
  set.best_at = known.steps;
  known.sets.insert(known.sets.begin(), std::move(set));
  if (known.sets.size() > kMostKnownSets) known.sets.pop_back();
}

}  // namespace

class LinkSets::Proof {
 public:
  Proof(LinkSets& sets, const ItemOffers& offers, double budget, const KnownSets& known)
      : sets_(sets),
        planner_(sets.planner_),
        offers_(offers),
        budget_(budget),
        least_(sets.steep_) {
    Node root{.band = known.sets.empty() ? planner_.first_band() : known.sets.front().band};
    for (int k = 0; k < std::ssize(offers.links); ++k) {
      const bool is_taken = offers.links[k].price <= 0 && offers.count.most == LinkCount::kAny;
      if (offers.links[k].cost > 0) (is_taken ? root.taken : root.open).push_back(k);
    }
    // Taking all that have no price, whatever the budget, can only lower the bound.
    budget_ += sum_over(root.taken, offers, &PricedLink::cost);
    if (root.taken.empty()) {
      for (const Known& set : known.sets) settle(set.bought, set.band);
    }
    settle(root.taken, root.band);
    push(std::move(root));
  }

  double run(std::int64_t until_knots) {
    for (int visits = 0; !nodes_.empty() && nodes_.front().bound < least_; ++visits) {
      if (planner_.knots() > until_knots || visits > kMostNodes) return nodes_.front().bound;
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
    /// The least that its links' prices add to that.
    double least_price = 0;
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
    if (!is_allowed(bought, offers_, budget_) || !sets_.may_beat(offers_, bought, least_)) return;
    const double cutoff = least_ - price_of(bought);
    const double bound = bound_on(bought, band, cutoff);
    if (bound >= cutoff) return;
    least_ = bound + price_of(bought);
    best_set_ = {std::move(bought), std::move(band)};
  }

  // Drops the open links that the router rules out, and puts the most promising last. Returns a
  // lower bound for the node.
  double screen(Node& node) const {
    const LotRouter& router = *sets_.router_;
    const Route route = router.route(sets_.straight_, with_installed(node.taken, offers_));
    std::vector<double> gains(offers_.links.size());
    for (const int k : node.open)
      gains[k] = router.most_saved(sets_.straight_, k, route) - offers_.links[k].price;
    std::ranges::stable_sort(node.open, {}, [&](int k) { return gains[k]; });
    // With each link comes the most that as many others as are allowed could gain.
    const auto others =
        std::min(offers_.count.most - std::ssize(node.taken), std::ssize(node.open)) - 1;
    const std::span<const int> best = std::span(node.open).last(others);
    double base = price_of(node.taken) + route.cost.back();
    for (const int k : best) base -= std::max(gains[k], 0.0);
    const double next_gain = gains[node.open[node.open.size() - others - 1]];
    const auto bound_with = [&](int k) {
      return base - (gains[k] > next_gain && gains[k] > 0 ? std::max(next_gain, 0.0) : gains[k]);
    };
    std::erase_if(node.open, [&](int k) { return bound_with(k) >= least_; });
    return node.open.empty() ? kUnlimited : bound_with(node.open.back());
  }

  void push(Node node) {
    if (std::ssize(node.taken) >= offers_.count.most) return;
    const double left = budget_ - sum_over(node.taken, offers_, &PricedLink::cost);
    std::erase_if(node.open, [&](int k) { return offers_.links[k].cost > left; });
    double paid = price_of(node.taken);
    for (const int k : node.open) paid += std::min(offers_.links[k].price, 0.0);
    const auto price_with = [&](int k) { return paid + std::max(offers_.links[k].price, 0.0); };
    std::erase_if(node.open, [&](int k) { return node.on_all + price_with(k) >= least_; });
    if (node.open.empty()) return;
    const double screened = sets_.router_ ? screen(node) : -kUnlimited;
    if (node.open.empty()) return;
    node.least_price = price_with(std::ranges::min(node.open, {}, price_with));
    node.bound = std::max(node.on_all + node.least_price, screened);
    nodes_.push_back(std::move(node));
    std::ranges::push_heap(nodes_, std::greater(), &Node::bound);
  }

  // Once no two more links could repay their prices, it is less work to try each alone.
  bool is_worth_relaxing(const Node& node) const {
    if (node.is_relaxed || node.open.size() < 2 || std::ssize(node.taken) + 1 == offers_.count.most)
      return false;
    if (sets_.router_) return false;
    std::vector<double> prices;
    prices.reserve(node.open.size());
    for (const int k : node.open) prices.push_back(offers_.links[k].price);
    std::ranges::sort(prices);
    return node.bound + prices[1] < least_;
  }

  void relax(Node& node) {
    std::vector<int> all = node.taken;
    all.insert(all.end(), node.open.begin(), node.open.end());
    const double cutoff = least_ - node.least_price;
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

  const LinkSets& sets_;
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

LinkSets::LinkSets(PositionPlanner planner, std::optional<LotRouter> router, double steep)
    : planner_(std::move(planner)), router_(std::move(router)), steep_(steep) {}

void LinkSets::straighten(const ItemOffers& offers) {
  if (!router_) return;
  straight_ = offers.offers;
  for (Offer& offer : straight_) {
    for (const Bend& bend : std::span(offers.bends).subspan(offer.first_bend, offer.bend_count))
      offer.unit = std::min(offer.unit, bend.unit);
  }
}

bool LinkSets::may_beat(const ItemOffers& offers, const std::vector<int>& bought,
                        double cost) const {
  return !router_ || router_->route(straight_, with_installed(bought, offers)).cost.back() +
                             sum_over(bought, offers, &PricedLink::price) <
                         cost;
}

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
  std::erase_if(set.bought, [&](int k) {
    return made[k] == kUnused && offers.links[k].price >= 0 && offers.count.least <= 0;
  });
  best = {set.bought, std::move(trace.lots), planner_.stock_of(trace),
          cost + sum_over(set.bought, offers, &PricedLink::price)};
  best_set = std::move(set);
}

bool KnownSets::may_try(int link, const ItemOffers& offers) const {
  const auto has_it = [&](const Set& set) { return std::ranges::count(set.bought, link) > 0; };
  return link == (turn + 1) % std::ssize(offers.links) || std::ranges::any_of(sets, has_it);
}

PricedPlan LinkSets::improve(const ItemOffers& offers, double budget, KnownSets& known) {
  PricedPlan best{.cost = steep_};
  if (known.sets.empty()) return best;
  forget_decided(offers, known);
  straighten(offers);
  Known best_set;
  ++known.steps;
  for (const Known& set : known.sets) {
    const int idle = known.steps - set.best_at;
    if ((best.cost == steep_ || idle <= kMostIdle || idle % kMostIdle == 0) &&
        is_allowed(set.bought, offers, kUnlimited) && may_beat(offers, set.bought, best.cost)) {
      try_set(offers, set, best, best_set);
    }
  }
  int tries = router_ ? kNeighboursScreened : known.steps % kStepsBetweenNeighbours == 0 ? 1 : 0;
  if (best.cost == steep_ && offers.count.least > 0) tries = static_cast<int>(offers.links.size());
  for (; tries > 0; --tries) {
    const std::vector<int> other = neighbour(offers, known);
    if (std::ranges::count(known.sets, other, &Known::bought) > 0 ||
        !is_allowed(other, offers, budget) || !may_beat(offers, other, best.cost)) {
      continue;
    }
    try_set(offers, {other, known.sets.front().band}, best, best_set);
    break;
  }
  remember(std::move(best_set), known);
  return best;
}

PricedPlan LinkSets::prove(const ItemOffers& offers, double budget, double effort,
                           KnownSets& known) {
  const auto allowed =
      static_cast<std::int64_t>(effort * static_cast<double>(offers.offers.size()));
  forget_decided(offers, known);
  straighten(offers);
  Proof proof(*this, offers, budget, known);
  const double bound = proof.run(planner_.knots() + allowed);
  PricedPlan best{.cost = steep_};
  Known best_set;
  if (!proof.best_set().band.low.empty()) try_set(offers, proof.best_set(), best, best_set);
  remember(best_set.band.low.empty() ? proof.best_set() : best_set, known);
  best.bound = bound;
  return best;
}

}  // namespace flexlot::bound
