#include "bound/plan_mix.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexlot::bound {
namespace {

// The prices swing until the mix has enough plans, so the anchors follow them slowly.
constexpr float kAnchorPace = 0.1F;
// But one that is pulled the same way step after step has far to go, and speeds up.
constexpr float kAcceleration = 1.05F;
// Of its own price, which may be a hundred times another's.
constexpr double kOwnStiffness = 0.7;
constexpr int kMostIdleSteps = 3;
// The work of finding new limits is counted with that of taking them in.
constexpr int kVisitsPerRenewal = 20;

void subtract(const std::vector<Use>& plus, const std::vector<Use>& minus,
              std::vector<Use>& result) {
  result.clear();
  auto other = minus.begin();
  for (Use use : plus) {
    for (; other != minus.end() && other->limit < use.limit; ++other) {
      result.push_back({other->limit, -other->amount});
    }
    if (other != minus.end() && other->limit == use.limit) use.amount -= (other++)->amount;
    if (use.amount != 0) result.push_back(use);
  }
  for (; other != minus.end(); ++other) result.push_back({other->limit, -other->amount});
}

}  // namespace

void add_up(std::vector<Use>& uses) {
  std::ranges::sort(uses, {}, &Use::limit);
  for (std::size_t u = 1; u < uses.size(); ++u) {
    if (uses[u].limit == uses[u - 1].limit) uses[u].amount += std::exchange(uses[u - 1].amount, 0);
  }
  std::erase_if(uses, [](const Use& use) { return use.amount == 0; });
}

PlanMix::PlanMix(int items, std::vector<double> limits, std::vector<Reserve> reserves,
                 double stiffness)
    : members_(items),
      limits_(std::move(limits)),
      reserves_(std::move(reserves)),
      reserve_count_(static_cast<int>(reserves_.size())),
      anchor_(limits_.size()),
      pace_(limits_.size()),
      stiffness_(limits_.size(), stiffness),
      least_stiffness_(stiffness) {
  pressure_.reserve(limits_.size());
  for (const double limit : limits_) pressure_.push_back(-stiffness * limit);
}

double PlanMix::worth_of_limits() const {
  double worth = 0;
  for (int r = 0; r < std::ssize(limits_); ++r) worth += price(r) * limits_[r];
  for (int r = 0; r < reserve_count_; ++r) {
    worth += std::max(price(r) - reserves_[r].unit_cost, 0.0) * reserves_[r].amount;
  }
  return worth;
}

double PlanMix::priced_cost(const ItemPlan& plan) const {
  double cost = plan.cost;
  for (const Use& use : plan.uses) cost += price(use.limit) * use.amount;
  return cost;
}

double PlanMix::cost() const {
  double cost = 0;
  for (const std::vector<Member>& members : members_) {
    for (const Member& member : members) cost += member.weight * member.plan.cost;
  }
  for (int r = 0; r < std::ssize(limits_); ++r) {
    const double drawn = relief(r, pressure_[r]) / stiffness_[r];
    if (drawn > 0) cost += reserves_[r].unit_cost * drawn;
    if (excess(r) > drawn) cost += price(r) * (excess(r) - drawn);
  }
  return cost;
}

void PlanMix::replace_limits(int first, std::span<const Successor> successors,
                             const std::function<void(int, ItemPlan&)>& add_uses) {
  const std::vector<double> anchors(anchor_.begin() + first, anchor_.end());
  const std::vector<float> paces(pace_.begin() + first, pace_.end());
  limits_.resize(first);
  anchor_.resize(first);
  pace_.resize(first);
  pressure_.resize(first);
  stiffness_.resize(first);
  for (const auto& [limit, heir_of] : successors) {
    limits_.push_back(limit);
    anchor_.push_back(heir_of ? anchors[*heir_of - first] : 0);
    pace_.push_back(heir_of ? paces[*heir_of - first] : 0);
    stiffness_.push_back(stiffness_at(anchor_.back(), limit));
    pressure_.push_back(anchor_.back() - stiffness_.back() * limit);
  }
  for (int i = 0; i < std::ssize(members_); ++i) {
    for (Member& member : members_[i]) {
      std::vector<Use>& uses = member.plan.uses;
      std::erase_if(uses, [&](const Use& use) { return use.limit >= first; });
      const std::size_t kept = uses.size();
      add_uses(i, member.plan);
      uses_visited_ += kVisitsPerRenewal * std::ssize(uses);
      for (const Use& use : std::span(uses).subspan(kept)) {
        pressure_[use.limit] += stiffness_[use.limit] * member.weight * use.amount;
      }
    }
  }
}

std::vector<double> PlanMix::shares_of_links(int links) const {
  std::vector<double> shares(links);
  for_each_plan([&](int /*item*/, const ItemPlan& plan, double weight) {
    for (const int link : plan.bought) shares[link] += weight;
  });
  return shares;
}

double PlanMix::bytes() const {
  std::size_t bytes = 5 * sizeof(double) * limits_.size() + sizeof(Reserve) * reserves_.size();
  for (const std::vector<Member>& members : members_) {
    for (const Member& member : members) {
      bytes += sizeof(Member) + sizeof(Use) * member.plan.uses.size() +
               sizeof(Visit) * member.plan.visits.size();
    }
  }
  return static_cast<double>(bytes);
}

void PlanMix::reweigh(Member& member, double weight) {
  for (const Use& use : member.plan.uses) {
    pressure_[use.limit] += stiffness_[use.limit] * (weight - member.weight) * use.amount;
  }
  member.weight = weight;
}

void PlanMix::keep_if(const std::function<bool(int, const ItemPlan&)>& is_kept) {
  for (int i = 0; i < std::ssize(members_); ++i) {
    double kept = 0;
    for (Member& member : members_[i]) {
      if (!is_kept(i, member.plan)) reweigh(member, 0);
      kept += member.weight;
    }
    std::erase_if(members_[i],
                  [&](const Member& member) { return kept == 0 || !is_kept(i, member.plan); });
    for (Member& member : members_[i]) reweigh(member, member.weight / kept);
  }
}

void PlanMix::add(int item, ItemPlan plan) {
  std::vector<Member>& members = members_[item];
  for (Member& member : members) member.idle = member.weight > 0 ? 0 : member.idle + 1;
  std::erase_if(members, [](const Member& member) { return member.idle > kMostIdleSteps; });
  for (Member& member : members) {
    if (member.plan.uses != plan.uses || member.plan.bought != plan.bought) continue;
    member.plan.cost = std::min(member.plan.cost, plan.cost);
    member.idle = 0;
    return;
  }
  members.push_back({std::move(plan)});
  if (members.size() == 1) reweigh(members.back(), 1);
}

void PlanMix::settle() {
  for (std::vector<Member>& members : members_) {
    for (Member& member : members) {
      member.priced_cost = priced_cost(member.plan);
      uses_visited_ += std::ssize(member.plan.uses);
    }
    std::stable_sort(members.begin(), members.end(), [](const Member& a, const Member& b) {
      return a.priced_cost < b.priced_cost;
    });
    for (int cheap = 0, dear = static_cast<int>(members.size()) - 1; cheap < dear; --dear) {
      if (members[dear].weight == 0) continue;
      shift(members[dear], members[cheap]);
      if (members[dear].weight > 0) ++cheap;
    }
  }
}

bool PlanMix::is_price_moving(int limit) const {
  if (pressure_[limit] <= 0) return false;
  const double relieved = relief(limit, pressure_[limit]);
  return relieved == 0 || relieved == stiffness_[limit] * reserves_[limit].amount;
}

// As far as lowers the cost with the prices that result.
void PlanMix::shift(Member& from, Member& to) {
  subtract(to.plan.uses, from.plan.uses, change_);
  uses_visited_ += 6 * std::ssize(change_);
  const double cost_change = to.plan.cost - from.plan.cost;
  double slope = cost_change;
  double curvature = 0;
  for (const Use& use : change_) {
    slope += price(use.limit) * use.amount;
    curvature += is_price_moving(use.limit) ? stiffness_[use.limit] * use.amount * use.amount : 0;
  }
  if (slope >= 0) return;
  double weight = -slope >= curvature * from.weight ? from.weight : -slope / curvature;
  // Limits that begin to bind on the way make the step too long.
  double slope_after = cost_change;
  for (const Use& use : change_) {
    slope_after +=
        price_under(use.limit, pressure_[use.limit] + stiffness_[use.limit] * weight * use.amount) *
        use.amount;
  }
  if (slope_after > 0) weight *= slope / (slope - slope_after);
  for (const Use& use : change_)
    pressure_[use.limit] += stiffness_[use.limit] * weight * use.amount;
  from.weight -= weight;
  to.weight += weight;
}

double PlanMix::stiffness_at(double anchor, double limit) const {
  return std::max(least_stiffness_, kOwnStiffness * anchor / std::max(limit, 1.0));
}

void PlanMix::anchor(double stiffness) {
  least_stiffness_ = stiffness;
  for (int r = 0; r < std::ssize(limits_); ++r) {
    const double over = excess(r);
    const double pull = price(r) - anchor_[r];
    float& pace = pace_[r];
    pace = pull * pace > 0 ? std::clamp(pace * kAcceleration, -1.0F, 1.0F)
                           : std::copysign(kAnchorPace, static_cast<float>(pull));
    anchor_[r] += std::abs(pace) * pull;
    stiffness_[r] = stiffness_at(anchor_[r], limits_[r]);
    pressure_[r] = anchor_[r] + stiffness_[r] * over;
  }
  uses_visited_ += std::ssize(limits_);
}

}  // namespace flexlot::bound
