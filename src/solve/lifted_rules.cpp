#include "solve/lifted_rules.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>

#include "flexlot/check.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"
#include "solve/solve_hints.hpp"
#include "solve/time_slicer.hpp"

namespace flexlot {
namespace {

// The other rules only allow more, or put a price on something.
constexpr std::array kForbiddingRules = {
    LotRule::kMinLot,  LotRule::kLotMultiple, LotRule::kAvailableFrom, LotRule::kMaxStock,
    LotRule::kStorage, LotRule::kFirmLots,    LotRule::kFrozenPeriods};
constexpr double kShareOfATrial = 0.15;

// For the items from `first` up to `end`.
struct Lifting {
  LotRule rule;
  int first;
  int end;

  bool has(int item) const { return item >= first && item < end; }
  bool is_by_item() const { return rule != LotRule::kStorage && rule != LotRule::kFrozenPeriods; }
};

Instance lifted(Instance plant, const Lifting& lifting) {
  const LotRule rule = lifting.rule;
  for (Link& link : plant.links) {
    if (!lifting.has(link.item)) continue;
    if (rule == LotRule::kMinLot) link.min_lot = 0;
    if (rule == LotRule::kLotMultiple) link.lot_multiple.reset();
    if (rule == LotRule::kAvailableFrom) link.available_from = 0;
  }
  for (int i = lifting.first; i < lifting.end && rule == LotRule::kMaxStock; ++i) {
    plant.items[i].max_stock.reset();
  }
  if (rule == LotRule::kFirmLots) {
    std::erase_if(plant.firm_lots, [&](const Lot& lot) { return lifting.has(lot.item); });
  }
  if (rule == LotRule::kStorage) plant.storage.reset();
  if (rule == LotRule::kFrozenPeriods) plant.frozen_periods = 0;
  return plant;
}

// Any plan is then optimal, so a solve ends with the first.
Instance without_costs(Instance plant) {
  for (Item& item : plant.items) {
    item.holding_cost = item.safety_stock = 0;
    if (item.backlog_cost) item.backlog_cost = 0.0;
    if (item.lost_sale_cost) item.lost_sale_cost = 0;
  }
  for (Link& link : plant.links) link.unit_cost = link.setup_cost = 0;
  for (Machine& machine : plant.machines) machine.overtime_cost = 0;
  for (Changeover& changeover : plant.changeovers) changeover.cost = 0;
  return plant;
}

class RuleLifter {
 public:
  RuleLifter(const Instance& instance, const SolveOptions& options)
      : instance_(instance), plant_(without_costs(instance)), slicer_(options) {}

  std::string findings(const std::vector<LotRule>& rules) {
    std::vector<std::pair<Lifting, Plan>> found;
    for (const LotRule rule : rules) {
      const Lifting lifting{rule, 0, plant_.item_count()};
      Plan plan = try_out(lifted(plant_, lifting));
      if (plan.is_valid()) found.emplace_back(lifting, std::move(plan));
    }
    std::string text;
    for (auto& [lifting, plan] : found) {
      narrow(lifting, plan);
      text += sentence_for(name_of(lifting), plan);
    }
    return text.empty() ? with_several_lifted(rules) : text;
  }

 private:
  Plan try_out(const Instance& plant) {
    if (slicer_.is_over()) return {};
    SolveOptions options = slicer_.take(kShareOfATrial);
    options.on_warning = {};
    return solve_with_hints(plant, options, {});
  }

  // Halves the items for which the rule is lifted, while a plan remains.
  void narrow(Lifting& lifting, Plan& plan) {
    if (!lifting.is_by_item() || lifting.end - lifting.first < 2) return;
    const int middle = std::midpoint(lifting.first, lifting.end);
    for (const Lifting& half : {Lifting{lifting.rule, lifting.first, middle},
                                Lifting{lifting.rule, middle, lifting.end}}) {
      Plan other = try_out(lifted(plant_, half));
      if (!other.is_valid()) continue;
      lifting = half;
      plan = std::move(other);
      return narrow(lifting, plan);
    }
  }

  std::string name_of(const Lifting& lifting) const {
    const bool is_one = lifting.is_by_item() && lifting.end - lifting.first == 1;
    return LotRules{lifting.rule}.names() +
           (is_one ? " for " + quote(instance_.items[lifting.first].name) : "");
  }

  std::string sentence_for(const std::string& what, const Plan& plan) const {
    const Verdict verdict = check(instance_, plan.lots);
    if (verdict.is_valid()) return "";
    return fmt::format(" Without {} there is a plan. In one such: {}", what,
                       verdict.faults.front().message);
  }

  Plan try_without(LotRules rules) {
    Instance plant = plant_;
    for (const LotRule rule : kForbiddingRules) {
      if (rules.has(rule)) plant = lifted(std::move(plant), {rule, 0, plant_.item_count()});
    }
    return try_out(plant);
  }

  // Lifts them all, and puts back each that a plan can bear.
  std::string with_several_lifted(const std::vector<LotRule>& rules) {
    LotRules gone;
    for (const LotRule rule : rules) gone.add(rule);
    Plan plan = try_without(gone);
    if (plan.status == Status::kInfeasible) {
      return fmt::format(" There is none without {} either.", gone.names());
    }
    if (!plan.is_valid()) return "";
    for (const LotRule rule : rules) {
      Plan other = try_without(gone.without({rule}));
      if (!other.is_valid()) continue;
      gone = gone.without({rule});
      plan = std::move(other);
    }
    return sentence_for("all of " + gone.names(), plan);
  }

  const Instance& instance_;
  const Instance plant_;
  TimeSlicer slicer_;
};

}  // namespace

std::string rules_that_clash(const Instance& instance, const SolveOptions& options) {
  std::vector<LotRule> rules(kForbiddingRules.begin(), kForbiddingRules.end());
  std::erase_if(rules, [used = rules_in(instance)](LotRule rule) { return !used.has(rule); });
  return rules.empty() ? "" : RuleLifter(instance, options).findings(rules);
}

}  // namespace flexlot
