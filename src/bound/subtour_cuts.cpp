#include "bound/subtour_cuts.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace flexlot::bound {
namespace {

constexpr double kLeastShortage = 0.02;
constexpr double kLeastFlow = 1e-4;
constexpr std::size_t kMostNewSubtourCuts = 4;

// The mix's paths as a network: the start of the period is the source.
class PathFlow {
 public:
  PathFlow(int seats, std::span<const WeightedRole> roles) : node_of_(seats, -1) {
    for (const auto& [seat, role, weight] : roles) {
      add_node(seat);
      if (role.predecessor >= 0) add_node(role.predecessor);
    }
    source_ = static_cast<int>(seats_.size());
    width_.resize((source_ + 1) * (source_ + 1));
    for (const auto& [seat, role, weight] : roles) {
      if (role.is_first() && !role.is_alone()) width_[arc(source_, node_of_[seat])] += weight;
      if (role.predecessor >= 0) width_[arc(node_of_[role.predecessor], node_of_[seat])] += weight;
    }
  }

  // Returns how much of `wanted` cannot reach the cut's target, and gives the cut its narrowest
  // set.
  double shortage(double wanted, SubtourCut& cut) const {
    std::vector<double> left = width_;
    const int target = node_of_[cut.target];
    while (wanted > kLeastShortage) {
      const std::vector<int> next = ways_to(target, left);
      if (next[source_] < 0) {
        for (int seat = 0; seat < std::ssize(node_of_); ++seat)
          cut.outside[seat] = node_of_[seat] < 0 || next[node_of_[seat]] < 0;
        break;
      }
      double flow = wanted;
      for (int at = source_; at != target; at = next[at])
        flow = std::min(flow, left[arc(at, next[at])]);
      for (int at = source_; at != target; at = next[at]) {
        left[arc(at, next[at])] -= flow;
        left[arc(next[at], at)] += flow;
      }
      wanted -= flow;
    }
    return wanted;
  }

 private:
  void add_node(int seat) {
    if (node_of_[seat] >= 0) return;
    node_of_[seat] = static_cast<int>(seats_.size());
    seats_.push_back(seat);
  }

  int arc(int from, int to) const { return to * (source_ + 1) + from; }

  // For each node, the next on a shortest way to the target, or -1.
  std::vector<int> ways_to(int target, const std::vector<double>& left) const {
    std::vector<int> next(source_ + 1, -1);
    std::vector<int> queue = {next[target] = target};
    for (std::size_t q = 0; q < queue.size() && next[source_] < 0; ++q) {
      for (int from = 0; from <= source_; ++from) {
        if (next[from] >= 0 || left[arc(from, queue[q])] < kLeastFlow) continue;
        next[from] = queue[q];
        queue.push_back(from);
      }
    }
    return next;
  }

  std::vector<int> node_of_;
  std::vector<int> seats_;
  int source_ = 0;
  std::vector<double> width_;
};

}  // namespace

int SubtourCut::count(int seat, const Role& role) const {
  if (is_outside(seat) || !role.is_present() || role.is_alone()) return 0;
  return int{seat == target} - int{role.is_first()} - int{is_outside(role.predecessor)};
}

std::vector<SubtourCut> broken_subtour_cuts(const KeptMachine& machine,
                                            std::span<const WeightedRole> roles) {
  std::vector<double> wanted(machine.seats.size());
  double begun = 0;
  for (const auto& [seat, role, weight] : roles) {
    if (role.is_alone()) continue;
    wanted[seat] += weight;
    if (role.is_first()) begun += weight;
  }
  std::optional<PathFlow> flow;
  if (machine.is_routed()) flow.emplace(machine.seat_count(), roles);
  std::vector<std::pair<double, SubtourCut>> broken;
  for (int seat = 0; seat < machine.seat_count(); ++seat) {
    SubtourCut cut{seat};
    if (wanted[seat] - begun > kLeastShortage) broken.emplace_back(wanted[seat] - begun, cut);
    if (!flow || wanted[seat] <= kLeastShortage) continue;
    const double breach = flow->shortage(wanted[seat], cut);
    if (breach > std::max(wanted[seat] - begun, 0.0) + kLeastShortage)
      broken.emplace_back(breach, cut);
  }
  std::ranges::stable_sort(broken, std::greater(), [](const auto& each) { return each.first; });
  broken.resize(std::min(broken.size(), kMostNewSubtourCuts));
  std::vector<SubtourCut> cuts;
  cuts.reserve(broken.size());
  for (const auto& each : broken) cuts.push_back(each.second);
  return cuts;
}

}  // namespace flexlot::bound
