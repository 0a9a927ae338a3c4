#include "bound/link_choice.hpp"

#include <algorithm>
#include <utility>

#include "model/deadline.hpp"

namespace flexlot::bound {
namespace {

constexpr int kMostNodes = 12;

class LinkSearch {
 public:
  LinkSearch(const LotRouter& router, std::span<const Offer> offers,
             std::span<const PricedLink> links)
      : router_(router), offers_(offers), links_(links), best_{.cost = kUnlimited} {}

  LinkChoice run(double budget) && {
    std::vector<int> open;
    double paid = 0;
    for (int k = 0; k < std::ssize(links_); ++k) {
      (links_[k].price > 0 ? open : taken_).push_back(k);
      paid += std::min(links_[k].price, 0.0);
    }
    explore(open, paid, budget);
    if (unexplored_ < best_.cost) bound_by_all_links(open, paid);
    best_.bound = std::min(best_.cost, unexplored_);
    return std::move(best_);
  }

 private:
  // Over all choices that add some of `open` to the links taken.
  void explore(std::vector<int> open, double paid, double budget) {
    ++nodes_;
    Route route = router_.route(offers_, taken_);
    std::erase_if(open, [&](int k) { return links_[k].cost > budget; });
    std::vector<std::pair<double, int>> gains;
    double least = paid + route.cost.back();
    for (const int k : open) {
      const double gain = router_.most_saved(offers_, k, route) - links_[k].price;
      if (gain <= 0) continue;
      gains.emplace_back(-gain, k);
      least -= gain;
    }
    keep(taken_, std::move(route), paid);
    std::sort(gains.begin(), gains.end());
    for (const auto& [loss, k] : gains) {
      if (least >= best_.cost) return;
      if (nodes_ >= kMostNodes) {
        unexplored_ = std::min(unexplored_, least);
        return;
      }
      std::erase(open, k);
      taken_.push_back(k);
      explore(open, paid + links_[k].price, budget - links_[k].cost);
      taken_.pop_back();
      least -= loss;
    }
  }

  // Where links are cheap the sum of their savings says little, and having all for free says more.
  void bound_by_all_links(const std::vector<int>& open, double paid) {
    std::vector<int> all = taken_;
    all.insert(all.end(), open.begin(), open.end());
    unexplored_ = std::max(unexplored_, paid + router_.route(offers_, all).cost.back());
  }

  void keep(const std::vector<int>& links, Route route, double paid) {
    const double cost = paid + route.cost.back();
    if (cost < best_.cost) best_ = {links, std::move(route), cost};
  }

  const LotRouter& router_;
  std::span<const Offer> offers_;
  std::span<const PricedLink> links_;
  std::vector<int> taken_;
  LinkChoice best_;
  double unexplored_ = kUnlimited;
  int nodes_ = 0;
};

}  // namespace

LinkChoice choose_links(const LotRouter& router, std::span<const Offer> offers,
                        std::span<const PricedLink> links, double budget) {
  return LinkSearch(router, offers, links).run(budget);
}

}  // namespace flexlot::bound
