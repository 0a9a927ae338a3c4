#include "bound/machine_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/link_dive.hpp"

namespace flexlot::bound {
namespace {

constexpr int kRoundsBeforeCases = 40;
constexpr int kLeastRootRounds = 80;
constexpr int kMostQuickRootRounds = 300;
constexpr int kMostExactRootRounds = 1000;
constexpr int kLeastRounds = 8;
constexpr int kMostRounds = 100;
// In bounds. A wider gap says little about the bound.
constexpr double kWidestGap = 0.04;
// Of the gap. A branch has settled when its mix is this near its bound, and the root also when the
// last quarter of its rounds has gained this little.
constexpr double kSettled = 0.15;
constexpr double kStalled = 0.2;
// Of the machine-periods.
constexpr double kLeastShareInConflict = 0.05;
// With more slivers, a branch gains less than the same rounds would by better prices.
constexpr int kMostSlivers = 64;
constexpr double kRoundsOfADive = 100;
constexpr double kSmoothing = 0.1;
constexpr double kMostBytes = 1e8;
// The PositionPlanner keeps a function for each.
constexpr double kMostLinkPeriodsOfAnItem = 2e4;

bool is_small_enough(const Instance& instance, const SharedLimits& limits, int item) {
  return static_cast<double>(limits.links_of(item).size()) * instance.period_count() <=
         kMostLinkPeriodsOfAnItem;
}

}  // namespace

bool allows_exact_rounds(const Instance& instance, const SharedLimits& limits) {
  for (int i = 0; i < instance.item_count(); ++i) {
    if (!is_small_enough(instance, limits, i)) return false;
  }
  return true;
}

MachineBound::MachineBound(const Instance& instance, double steep, int threads)
    : instance_(instance), lagrangian_(instance, steep, threads), branches_{lagrangian_.root()} {}

bool MachineBound::fits(const Instance& instance) {
  if (rules_in(instance).is_empty()) return true;
  const SharedLimits limits(instance);
  for (int i = 0; i < instance.item_count(); ++i) {
    if (!limits.is_plain(i) && !is_small_enough(instance, limits, i)) return false;
  }
  return true;
}

double MachineBound::gap_above(double bound) const {
  return std::min(aim_ - bound, kWidestGap * bound);
}

bool MachineBound::has_settled(const Branch& branch) const {
  if (branch.rounds < (is_root_open_ ? kLeastRootRounds : kLeastRounds)) return false;
  const double gap = gap_above(branch.bound);
  if (branch.mix.cost() - branch.bound <= kSettled * gap) return true;
  if (!is_root_open_) return branch.rounds >= kMostRounds;
  const double gain = branch.bound - history_[history_.size() - branch.rounds / 4];
  if (branch.rounds >= (branch.is_exact ? kMostExactRootRounds : kMostQuickRootRounds)) return true;
  // The first exact rounds may prove less than the last quick ones.
  return gain <= kStalled * gap && (gain > 0 || !branch.is_exact);
}

bool MachineBound::is_worth_exact_rounds(const Branch& branch) const {
  if (branch.is_exact || !allows_exact_rounds(instance_, lagrangian_.limits())) return false;
  return aim_ > (1 + kWidestGap) * branch.bound ||
         branch.cuts.share_in_conflict(branch.mix) >= kLeastShareInConflict;
}

void MachineBound::branch_on_links() {
  Branch& no = branches_[current_];
  const bool is_root = rounds_before_branching_ == 0;
  if (static_cast<double>(branches_.size()) * no.mix.bytes() > kMostBytes) return;
  const Disjunctions& disjunctions = lagrangian_.disjunctions();
  const std::optional<Question> question =
      disjunctions.question_to_branch_on(no, is_root ? kMostSlivers : instance_.link_count());
  if (!question) return;
  if (is_root) rounds_before_branching_ = static_cast<int>(history_.size());
  Branch yes = no;
  disjunctions.answer(yes, *question, true);
  disjunctions.answer(no, *question, false);
  if (no.bound == kUnlimited) std::swap(no, yes);
  branches_.push_back(std::move(yes));
}

void MachineBound::choose_branch() {
  Branch& last = branches_[current_];
  if (last.bound < kUnlimited && std::ssize(history_) >= kRoundsBeforeCases)
    lagrangian_.disjunctions().split_cases(last);
  if (last.bound >= aim_ && branches_.size() > 1) {
    least_pruned_ = std::min(least_pruned_, last.bound);
    branches_.erase(branches_.begin() + current_);
  }
  const auto lowest = std::ranges::min_element(branches_, {}, &Branch::bound);
  current_ = static_cast<int>(lowest - branches_.begin());
  prove(std::min(lowest->bound, least_pruned_));
  if (lowest->bound >= aim_ || !has_settled(*lowest)) return;
  // A dive is best made before the rounds grow long.
  if (!std::exchange(has_settled_once_, true)) return;
  if (is_root_open_ && is_worth_exact_rounds(*lowest)) return lagrangian_.make_exact(*lowest);
  is_root_open_ = false;
  branch_on_links();
}

// As much again as the later half of the rounds has gained, or what the lowest branch's mix costs.
double MachineBound::guess() const {
  const int rounds = static_cast<int>(history_.size());
  const Branch& lowest = branches_[current_];
  if (lowest.bound >= aim_) return bound();
  if (is_root_open_ || rounds < 3 * rounds_before_branching_) return kUnlimited;
  return std::max(2 * bound() - history_[rounds / 2], lowest.mix.cost());
}

std::vector<int> MachineBound::promising_links(const Allowance& allowance) {
  std::vector<int> links = dive(instance_, lagrangian_, branches_[current_], allowance);
  add_work(lagrangian_.work() - work());
  work_at_round_ = work();
  return links;
}

double MachineBound::work_of_a_dive() const { return kRoundsOfADive * work_of_a_round_; }

void MachineBound::step(const Deadline& deadline) {
  if (branches_[current_].bound == kUnlimited) return;
  const RoundEnd end = lagrangian_.step(branches_[current_], deadline);
  add_work(lagrangian_.work() - work());
  if (end == RoundEnd::kNotYet) return;
  work_of_a_round_ =
      std::lerp(work_of_a_round_, work() - std::exchange(work_at_round_, work()), kSmoothing);
  if (end == RoundEnd::kProven) choose_branch();
  history_.push_back(bound());
  expect(guess());
}

}  // namespace flexlot::bound
