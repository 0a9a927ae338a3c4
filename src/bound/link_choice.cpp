#include "bound/link_choice.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/deadline.hpp"

namespace flexlot::bound {
namespace {

// On an overloaded machine each link alone may repay its price, and each must then be tried.
constexpr int kNodesBeyondLinks = 12;
constexpr std::size_t kRunnersUp = 3;

class LinkSearch {
 public:
  LinkSearch(const LotRouter& router, std::span<const Offer> offers,
             std::span<const PricedLink> links)
      : router_(router), offers_(offers), links_(links), best_{.cost = kUnlimited} {}

  LinkChoice run(double budget, LinkCount count) && {
    std::vector<Option> open;
    double paid = 0;
    for (int k = 0; k < std::ssize(links_); ++k) {
      const auto [price, cost] = links_[k];
      // Taking all that have no price, whatever the budget, can only lower the bound.
      if (cost == 0 || (price <= 0 && count.most == LinkCount::kAny)) {
        taken_.push_back(k);
        paid += price;
        count.least -= cost > 0 ? 1 : 0;
      } else if (cost <= budget) {
        open.push_back({k, 0});
      }
    }
    explore(open, {paid, budget, count, -kUnlimited});
    if (unexplored_ < best_.cost) bound_by_all_links(open, paid);
    best_.bound = std::min(best_.cost, unexplored_);
    best_.runners_up = std::move(runners_up_);
    return std::move(best_);
  }

 private:
  struct Option {
    int link;
    /// At most what it saves beyond its price.
    double gain;
  };

  struct Node {
    double paid;
    double budget;
    LinkCount count;
    /// Its parent's bound, if it takes no link that loses.
    double hope;
  };

  // Over all choices that add some of `open` to the links taken.
  void explore(std::vector<Option> open, const Node& node) {
    const bool is_root = ++nodes_ == 1;
    Route route = router_.route(offers_, taken_);
    const double cost = node.paid + route.cost.back();
    const bool is_best = node.count.least <= 0 && cost < best_.cost;
    std::erase_if(open, [&](const Option& option) {
      return node.count.most <= 0 || links_[option.link].cost > node.budget ||
             node.hope - std::min(option.gain, 0.0) >= (is_best ? cost : best_.cost);
    });
    for (auto& [k, gain] : open) gain = router_.most_saved(offers_, k, route) - links_[k].price;
    if (is_best) best_ = {taken_, std::move(route), cost};
    std::ranges::stable_sort(open, std::greater(), &Option::gain);
    for (std::size_t k = 0; is_root && k < std::min(open.size(), kRunnersUp); ++k)
      runners_up_.push_back(open[k].link);

    for (std::span<const Option> rest = open; std::ssize(rest) >= std::max(node.count.least, 1);
         rest = rest.subspan(1)) {
      double least = cost - rest.front().gain;
      double hope = least;
      for (int n = 1; n < node.count.most && n < std::ssize(rest); ++n) {
        if (rest[n].gain <= 0 && n >= node.count.least) break;
        least -= rest[n].gain;
        hope -= std::max(rest[n].gain, 0.0);
      }
      if (least >= best_.cost) return;
      if (nodes_ >= kNodesBeyondLinks + 2 * std::ssize(links_)) {
        unexplored_ = std::min(unexplored_, least);
        return;
      }
      const PricedLink& link = links_[taken_.emplace_back(rest.front().link)];
      explore({rest.begin() + 1, rest.end()}, {node.paid + link.price,
                                               node.budget - link.cost,
                                               {node.count.least - 1, node.count.most - 1},
                                               hope});
      taken_.pop_back();
    }
  }

  // Where links are cheap the sum of their savings says little, and having all for free says more.
  void bound_by_all_links(const std::vector<Option>& open, double paid) {
    std::vector<int> all = taken_;
    for (const Option& option : open) {
      all.push_back(option.link);
      paid += std::min(links_[option.link].price, 0.0);
    }
    unexplored_ = std::max(unexplored_, paid + router_.route(offers_, all).cost.back());
  }

  const LotRouter& router_;
  std::span<const Offer> offers_;
  std::span<const PricedLink> links_;
  std::vector<int> taken_;
  LinkChoice best_;
  std::vector<int> runners_up_;
  double unexplored_ = kUnlimited;
  int nodes_ = 0;
};

}  // namespace

LinkChoice choose_links(const LotRouter& router, std::span<const Offer> offers,
                        std::span<const PricedLink> links, double budget, LinkCount count) {
  return LinkSearch(router, offers, links).run(budget, count);
}

}  // namespace flexlot::bound
