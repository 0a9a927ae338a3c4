// The candidates that a branch of the proof has bought or barred.
#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "flexlot/instance.hpp"
#include "model/budget.hpp"

namespace flexlot::bound {

enum class LinkDecision : std::uint8_t { kOpen, kBought, kBarred };

class LinkDecisions {
 public:
  /// The instance must outlive the decisions.
  explicit LinkDecisions(const Instance& instance)
      : instance_(&instance),
        decisions_(instance.links.size(), LinkDecision::kOpen),
        budget_left_(spending_limit(instance.budget)) {}

  LinkDecision operator[](int link) const { return decisions_[link]; }
  double budget_left() const { return budget_left_; }

  /// Buying a link bars those that no longer fit the budget.
  void decide(int link, LinkDecision decision) {
    assert(decisions_[link] == LinkDecision::kOpen);
    decisions_[link] = decision;
    if (decision != LinkDecision::kBought) return;
    budget_left_ -= instance_->links[link].price();
    assert(budget_left_ >= 0);
    for (int k = 0; k < instance_->link_count(); ++k) {
      if (decisions_[k] == LinkDecision::kOpen && instance_->links[k].price() > budget_left_) {
        decisions_[k] = LinkDecision::kBarred;
      }
    }
  }

 private:
  const Instance* instance_;
  std::vector<LinkDecision> decisions_;
  double budget_left_;
};

}  // namespace flexlot::bound
