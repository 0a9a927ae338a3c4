// Wagner and Whitin's dynamic program plans one item anew over some periods, with machine time at
// its price. One run is forced in or out, so that the plan differs from the present one. It knows
// no capacity, lateness or lot sizes: it only proposes.
#include <algorithm>
#include <array>

#include "model/deadline.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

// In periods.
constexpr int kWidest = 20;
constexpr int kLongestReach = 7;
constexpr double kPriceNoise = 0.3;
constexpr double kSetupNoise = 0.05;

class ItemReplanner {
 public:
  ItemReplanner(Proposal& move, int link)
      : move_(move),
        plant_(move.plant),
        link_(link),
        item_(plant_.instance.items[plant_.link(link).item]) {}

  bool propose(int pivot) {
    first_ = bound_of_window(pivot, -1);
    count_ = bound_of_window(pivot, 1) - first_;
    if (count_ < 2 || count_ > kWidest) return false;
    price_periods();
    pivot_ = pivot - first_;
    must_run_ = !periods_[pivot_].has_run;
    return find_plan() && draft_plan();
  }

 private:
  struct Period {
    bool has_run = false;
    double setup = 0;
    double unit = 0;
    /// What it would cost others to leave the machine's setup to this link as the period begins.
    double carry = kUnlimited;
  };

  // The cheapest way to a run in a period, and the run before it.
  struct Label {
    double cost = kUnlimited;
    int from = -1;
    bool from_carried = false;
  };

  bool has_run(int t) const {
    return move_.schedule.is_set_up(link_, t) || move_.schedule.quantities().quantity(link_, t) > 0;
  }

  // A run some way off, which stays, or the horizon's end.
  int bound_of_window(int pivot, int direction) {
    int t =
        std::clamp(pivot + direction * (1 + move_.random.below(kLongestReach)), 0, plant_.periods);
    while (t > 0 && t < plant_.periods && !has_run(t)) t += direction;
    return t;
  }

  double setup_worth(int link, int t, double time_price) const {
    const int rival = plant_.machines[plant_.link(link).machine].has_changeovers
                          ? move_.run_in(plant_.bucket_of(link, t))
                          : kUnmounted;
    const SetupEffort setup = plant_.setup(rival == link ? kUnmounted : rival, link, t);
    return setup.cost + setup.time * time_price;
  }

  void price_periods() {
    const Link& link = plant_.link(link_);
    const Schedule& schedule = move_.schedule;
    Random& random = move_.random;
    const double usual = random.fraction();
    for (int k = 0; k <= count_ && first_ + k < plant_.periods; ++k) {
      const int t = first_ + k;
      const int bucket = plant_.bucket(link.machine, t);
      const double price = std::lerp(schedule.quantities().time_price(bucket),
                                     move_.usual_time_prices[bucket], usual) *
                           random.between(1 - kPriceNoise, 1 + kPriceNoise);
      const double setup =
          setup_worth(link_, t, price) * random.between(1 - kSetupNoise, 1 + kSetupNoise);
      periods_[k] = {has_run(t), setup, link.unit_cost[t] + link.unit_time[t] * price};
      if (!plant_.machines[link.machine].keeps_setup) continue;
      const int holder = schedule.mounted(bucket);
      const bool is_used = holder != link_ && schedule.carried_quantity(bucket) > 0;
      periods_[k].carry = is_used           ? setup_worth(holder, t, price)
                          : holder == link_ ? setup * random.fraction()
                                            : 0;
    }
  }

  void relax(int from, bool is_carried) {
    const Period& own = periods_[from];
    double cost = labels_[from][is_carried ? 1 : 0].cost;
    if (cost == kUnlimited || (from == pivot_ && !must_run_)) return;
    const int last = must_run_ && from < pivot_ ? pivot_ : count_;
    double unit = own.unit;
    for (int to = from + 1; to <= last; ++to) {
      cost += unit * item_.demand[first_ + to - 1];
      unit += item_.holding_cost[first_ + to - 1];
      const bool is_end = first_ + to == plant_.periods;
      offer(labels_[to][0], {cost + (is_end ? 0 : periods_[to].setup), from, is_carried});
      if (to == from + 1 && !is_carried && !is_end)
        offer(labels_[to][1], {cost + periods_[to].carry, from, is_carried});
    }
  }

  static void offer(Label& label, const Label& other) {
    if (other.cost < label.cost) label = other;
  }

  bool find_plan() {
    for (int k = 0; k <= count_; ++k) labels_[k] = {};
    const bool is_carried_in = move_.schedule.mounted(plant_.bucket_of(link_, first_)) == link_;
    labels_[0][is_carried_in ? 1 : 0].cost = is_carried_in ? 0 : periods_[0].setup;
    // With no demand yet, the first run may wait.
    for (int k = 1;
         first_ == 0 && k < count_ && item_.demand[k - 1] == 0 && !(must_run_ && k > pivot_); ++k)
      labels_[k][0].cost = periods_[k].setup;
    for (int from = 0; from < count_; ++from) {
      relax(from, false);
      relax(from, true);
    }
    return std::min(labels_[count_][0].cost, labels_[count_][1].cost) < kUnlimited;
  }

  bool draft_plan() {
    std::array<bool, kWidest + 1> runs{};
    bool is_carried = labels_[count_][1].cost < labels_[count_][0].cost;
    for (int k = count_; k >= 0;) {
      runs[k] = true;
      const Label& label = labels_[k][is_carried ? 1 : 0];
      k = label.from;
      is_carried = label.from_carried;
    }
    for (int k = 0; k < count_; ++k) {
      if (periods_[k].has_run && !runs[k]) move_.remove({link_, first_ + k});
    }
    for (int k = 0; k < count_; ++k) {
      if (runs[k] && !periods_[k].has_run && !move_.insert({link_, first_ + k})) return false;
    }
    return true;
  }

  Proposal& move_;
  const Plant& plant_;
  int link_;
  const Item& item_;
  int first_ = 0;
  int count_ = 0;
  int pivot_ = 0;
  bool must_run_ = false;
  std::array<Period, kWidest + 1> periods_;
  std::array<std::array<Label, 2>, kWidest + 1> labels_;
};

}  // namespace

bool replan_item(Proposal& move) {
  return ItemReplanner(move, move.any_link()).propose(move.any_period());
}

}  // namespace flexlot::search::sequence
