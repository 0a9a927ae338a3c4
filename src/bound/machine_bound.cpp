#include "bound/machine_bound.hpp"

#include <algorithm>
#include <utility>

#include "bound/link_dive.hpp"

namespace flexlot::bound {
namespace {

constexpr int kRoundsBeforeGuessing = 100;
// A branch has settled when its mix is this near its bound, or else after many rounds.
constexpr double kSettled = 0.006;
constexpr int kLeastRounds = 8;
constexpr int kMostRounds = 100;
constexpr int kMostRootRounds = 1000;
// A link is a sliver if the variance of its share is at least this.
constexpr double kLeastDoubt = 0.01;
// With more slivers, a split gains less than the same rounds would by better prices.
constexpr int kMostSlivers = 64;
constexpr double kMostBytes = 1e8;
// The PositionPlanner keeps a function for each.
constexpr double kMostLinkPeriodsOfAnItem = 2e4;

}  // namespace

MachineBound::MachineBound(const Instance& instance, double steep)
    : instance_(instance), lagrangian_(instance, steep), branches_{lagrangian_.root()} {}

bool MachineBound::fits(const Instance& instance) {
  if (rules_in(instance).is_empty()) return true;
  const SharedLimits limits(instance);
  for (int i = 0; i < instance.item_count(); ++i) {
    const double size = static_cast<double>(limits.links_of(i).size()) * instance.period_count();
    if (!limits.is_plain(i) && size > kMostLinkPeriodsOfAnItem) return false;
  }
  return true;
}

std::optional<int> MachineBound::link_to_decide(const Branch& branch) {
  const bool is_root = branch_count() == 1;
  if (branch.rounds < (is_root ? kRoundsBeforeGuessing : kLeastRounds)) return std::nullopt;
  if (is_root && !is_root_open_) return std::nullopt;
  if (branch.rounds < (is_root ? kMostRootRounds : kMostRounds) &&
      branch.mix.cost() > branch.bound * (1 + kSettled)) {
    return std::nullopt;
  }
  is_root_open_ = false;
  const std::vector<double> shares = branch.mix.shares_of_links(instance_.link_count());
  std::optional<int> link;
  double most = 0;
  int slivers = 0;
  for (int k = 0; k < instance_.link_count(); ++k) {
    const double doubt = shares[k] * (1 - shares[k]);
    if (branch.decisions[k] != LinkDecision::kOpen || doubt < kLeastDoubt) continue;
    ++slivers;
    if (doubt * instance_.links[k].price() <= most) continue;
    most = doubt * instance_.links[k].price();
    link = k;
  }
  const bool has_room = branch_count() * branch.mix.bytes() <= kMostBytes;
  return has_room && (!is_root || slivers <= kMostSlivers) ? link : std::nullopt;
}

void MachineBound::choose_branch() {
  const auto lowest = std::ranges::min_element(branches_, {}, &Branch::bound);
  current_ = static_cast<int>(lowest - branches_.begin());
  prove(lowest->bound);
  const std::optional<int> link = link_to_decide(*lowest);
  if (!link) return;
  if (branch_count() == 1) rounds_before_split_ = lowest->rounds;
  Branch bought = lagrangian_.narrowed(*lowest, *link, LinkDecision::kBought);
  *lowest = lagrangian_.narrowed(std::move(*lowest), *link, LinkDecision::kBarred);
  branches_.push_back(std::move(bought));
}

// As much again as the later half of the rounds has gained, or what the lowest branch's mix costs.
double MachineBound::guess() const {
  const int rounds = static_cast<int>(history_.size());
  if (is_root_open_ || rounds < 3 * rounds_before_split_) return kUnlimited;
  const Branch& lowest = branches_[current_];
  return std::max(2 * bound() - history_[rounds / 2], lowest.mix.cost());
}

void MachineBound::forgo_branching() {
  if (std::ssize(history_) >= kRoundsBeforeGuessing - 1) is_root_open_ = false;
}

std::vector<int> MachineBound::promising_links(const Allowance& allowance) {
  std::vector<int> links = dive(instance_, lagrangian_, branches_[current_], allowance);
  add_work(lagrangian_.work() - work());
  return links;
}

void MachineBound::step(const Deadline& deadline) {
  const RoundEnd end = lagrangian_.step(branches_[current_], deadline);
  add_work(lagrangian_.work() - work());
  if (end == RoundEnd::kNotYet) return;
  if (end == RoundEnd::kProven) choose_branch();
  history_.push_back(bound());
  expect(guess());
}

}  // namespace flexlot::bound
