// A pivot, as in the transportation simplex: a new run takes over from others round a cycle of runs
// and stock, until the smallest is empty and can go. Where no time is idle, no shorter move fits.
//
// One breadth-first search from an item finds the cycles for all of its machines. Their costs leave
// out setup times, so they only choose what to propose.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/deadline.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr int kMostReached = 48;
// In temperatures.
constexpr double kDearestPivot = 3;

class CycleFinder {
 public:
  CycleFinder(Proposal& move, int item, int period)
      : move_(move),
        plant_(move.plant),
        quantities_(move.schedule.quantities()),
        item_(item),
        period_(period) {}

  bool propose() {
    ++move_.search_stamp;
    reach_item(item_, period_, {});
    for (int next = 0; next < count_; ++next) leave_item(reached_[next]);
    move_.work += 2 * count_;
    return entering_ != kNoLink && move_.insert({entering_, period_}) && move_.remove(leaving_);
  }

 private:
  // For each unit that the new run makes.
  struct Path {
    /// What is then to spare at its end: goods or time.
    double spare = 1;
    double cost = 0;
    /// The units at which a run on it is empty, and that run.
    double most = kUnlimited;
    Place emptied;
  };

  struct Reached {
    int item;
    int period;
    Path path;
  };

  bool is_new(int node) {
    return std::exchange(move_.stamps[node], move_.search_stamp) != move_.search_stamp;
  }

  void reach_item(int item, int period, const Path& path) {
    if (count_ < kMostReached && is_new(plant_.bucket_count() + item * plant_.periods + period))
      reached_[count_++] = {item, period, path};
  }

  // The goods to spare let a run make less, now or through the stock.
  void leave_item(const Reached& at) {
    const auto& [item, t, path] = at;
    for (const int k : plant_.items[item].links) {
      const double quantity = quantities_.quantity(k, t);
      if (quantity <= 0) continue;
      const Link& link = plant_.link(k);
      Path next{path.spare * link.unit_time[t], path.cost - path.spare * link.unit_cost[t],
                path.most, path.emptied};
      if (quantity < path.most * path.spare) {
        next.most = quantity / path.spare;
        next.emptied = {k, t};
      }
      reach_machine(link.machine, t, next);
    }
    const double holding = path.spare * plant_.instance.items[item].holding_cost[t];
    if (t > 0 && quantities_.position(item, t - 1) > 0)
      reach_item(item, t - 1, {path.spare, path.cost - holding, path.most, path.emptied});
    if (t + 1 < plant_.periods && quantities_.position(item, t) > 0)
      reach_item(item, t + 1, {path.spare, path.cost + holding, path.most, path.emptied});
  }

  // The time to spare goes to another run, or to the new one.
  void reach_machine(int machine, int t, const Path& path) {
    const int bucket = plant_.bucket(machine, t);
    if (!is_new(bucket)) return;
    if (t == period_) consider(move_.held_link(item_, machine), path);
    for (const int k : move_.schedule.setups(bucket)) {
      const Link& link = plant_.link(k);
      const double more = path.spare / link.unit_time[t];
      reach_item(link.item, t,
                 {more, path.cost + more * link.unit_cost[t], path.most, path.emptied});
    }
  }

  void consider(int k, const Path& path) {
    if (k == kNoLink || move_.schedule.is_set_up(k, period_)) return;
    const Link& link = plant_.link(k);
    const double change = link.setup_cost[period_] +
                          path.most * (link.unit_cost[period_] + path.cost) -
                          plant_.link(path.emptied.link).setup_cost[path.emptied.period];
    if (!(change < least_ + move_.temperature * kDearestPivot)) return;
    // With this noise the least is drawn by its Boltzmann weight.
    const double drawn =
        change + move_.temperature * std::log(-std::log(1 - move_.random.fraction()));
    if (drawn >= least_) return;
    least_ = drawn;
    entering_ = k;
    leaving_ = path.emptied;
  }

  Proposal& move_;
  const Plant& plant_;
  const Quantities& quantities_;
  int item_;
  int period_;
  std::array<Reached, kMostReached> reached_;
  int count_ = 0;
  double least_ = kDearestPivot * move_.temperature;
  int entering_ = kNoLink;
  Place leaving_;
};

}  // namespace

bool pivot_run(Proposal& move) {
  const int item = move.plant.link(move.any_link()).item;
  return CycleFinder(move, item, move.any_period()).propose();
}

}  // namespace flexlot::search::sequence
