// Wagner and Whitin's dynamic program again, but over all of an item's machines, where none keeps
// its setup. Each lot goes to the machine on which it costs least, counting the time that it would
// take from others. It only proposes.
#include <algorithm>
#include <array>

#include "model/deadline.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

// In periods.
constexpr int kWidestStretch = 24;
constexpr int kLongestStretchReach = 7;
constexpr int kLongestCover = 8;
constexpr int kMostLinksRerouted = 8;
constexpr double kChanceOfForcing = 0.5;
// Time taken from another lot is held in stock for up to this many periods.
constexpr double kDearestDisplacement = 2;
constexpr double kTieBreak = 1e-3;

class ItemRerouter {
 public:
  ItemRerouter(Proposal& move, int item)
      : move_(move), plant_(move.plant), number_(item), item_(plant_.instance.items[item]) {}

  bool propose(int pivot) {
    if (!list_links()) return false;
    first_ = end_of_stretch(pivot, -1);
    count_ = end_of_stretch(pivot, 1) - first_;
    if (count_ < 1 || count_ > kWidestStretch) return false;
    move_.work += count_ * link_count_;
    price_places();
    if (move_.random.chance(kChanceOfForcing)) {
      (has_run(pivot) ? barred_ : required_) = pivot - first_;
    }
    return find_plan() && draft_plan();
  }

 private:
  struct Terms {
    double setup = kUnlimited;
    double unit = 0;
    /// What it can make in the time that is idle or its own, and what each further unit costs.
    double room = 0;
    double beyond = 0;
  };

  struct Label {
    double cost = kUnlimited;
    int from = 0;
    /// Among links_, or -1 if nothing is made.
    int link = -1;
  };

  bool list_links() {
    for (const int link : plant_.items[number_].links) {
      if (!move_.schedule.has_link(link)) continue;
      if (plant_.machines[plant_.link(link).machine].keeps_setup) return false;
      const int place =
          link_count_ < kMostLinksRerouted ? link_count_++ : move_.random.below(link_count_);
      links_[place] = link;
    }
    return link_count_ > 0;
  }

  bool has_run(int t) const {
    return std::any_of(links_.begin(), links_.begin() + link_count_,
                       [&](int link) { return move_.schedule.is_set_up(link, t); });
  }

  // A period some way off in which it has a run, or the horizon's end.
  int end_of_stretch(int pivot, int direction) {
    const int reach = (direction > 0 ? 1 : 0) + move_.random.below(kLongestStretchReach);
    int t = std::clamp(pivot + direction * reach, 0, plant_.periods);
    while (t > 0 && t < plant_.periods && !has_run(t)) t += direction;
    return t;
  }

  void price_places() {
    const Quantities& quantities = move_.schedule.quantities();
    Random& random = move_.random;
    const double usual = random.fraction();
    const double displacement = kDearestDisplacement * random.fraction();
    for (int k = 0; k < count_; ++k) {
      const int t = first_ + k;
      for (int own = 0; own < link_count_; ++own) {
        const Link& link = plant_.link(links_[own]);
        if (!is_open(link, t)) {
          terms_[k][own] = {};
          continue;
        }
        const int bucket = plant_.bucket(link.machine, t);
        const bool is_there = move_.schedule.is_set_up(links_[own], t);
        const double price =
            std::lerp(quantities.time_price(bucket), move_.usual_time_prices[bucket], usual);
        const double free_time = quantities.idle_time(bucket) - (is_there ? 0 : link.setup_time[t]);
        const double noise = 1 + kTieBreak * (random.fraction() - (is_there ? 1 : 0));
        terms_[k][own] = {(link.setup_cost[t] + link.setup_time[t] * price) * noise,
                          link.unit_cost[t] + link.unit_time[t] * price,
                          quantities.quantity(links_[own], t) + free_time / link.unit_time[t],
                          displacement * item_.holding_cost[t]};
      }
    }
  }

  void follow_lots(int from) {
    const int last = std::min(from + kLongestCover, from < required_ ? required_ : count_);
    double quantity = 0;
    double holding = 0;
    double rate = 0;
    for (int to = from + 1; to <= last; ++to) {
      const double demand = item_.demand[first_ + to - 1];
      quantity += demand;
      holding += rate * demand;
      rate += item_.holding_cost[first_ + to - 1];
      const auto offer = [&](double cost, int link) {
        cost += labels_[from].cost;
        if (cost < labels_[to].cost) labels_[to] = {cost, from, link};
      };
      if (quantity == 0 && from != required_) offer(0, -1);
      for (int own = 0; own < link_count_ && from != barred_; ++own) {
        const Terms& terms = terms_[from][own];
        offer(terms.setup + holding + terms.unit * quantity +
                  terms.beyond * std::max(quantity - terms.room, 0.0),
              own);
      }
    }
  }

  bool find_plan() {
    labels_[0].cost = 0;
    for (int from = 0; from < count_; ++from) follow_lots(from);
    return labels_[count_].cost < kUnlimited;
  }

  bool draft_plan() {
    std::array<int, kWidestStretch> chosen{};
    chosen.fill(-1);
    for (int k = count_; k > 0; k = labels_[k].from) chosen[labels_[k].from] = labels_[k].link;
    bool has_changed = false;
    for (int k = 0; k < count_; ++k) {
      for (int own = 0; own < link_count_; ++own) {
        const Place place{links_[own], first_ + k};
        if (move_.schedule.is_set_up(place.link, place.period) == (chosen[k] == own)) continue;
        if (!(chosen[k] == own ? move_.insert(place) : move_.remove(place))) return false;
        has_changed = true;
      }
    }
    return has_changed;
  }

  Proposal& move_;
  const Plant& plant_;
  int number_;
  const Item& item_;
  std::array<int, kMostLinksRerouted> links_{};
  int link_count_ = 0;
  int first_ = 0;
  int count_ = 0;
  // Periods of the stretch.
  int required_ = -1;
  int barred_ = -1;
  std::array<std::array<Terms, kMostLinksRerouted>, kWidestStretch> terms_;
  std::array<Label, kWidestStretch + 1> labels_;
};

}  // namespace

bool reroute_item(Proposal& move) {
  return ItemRerouter(move, move.plant.link(move.any_link()).item).propose(move.any_period());
}

}  // namespace flexlot::search::sequence
