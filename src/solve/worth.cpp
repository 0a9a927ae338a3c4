#include "solve/worth.hpp"

#include <algorithm>

#include "flexlot/check.hpp"
#include "model/budget.hpp"
#include "model/indexes.hpp"
#include "model/link_table.hpp"
#include "prepare/parts.hpp"
#include "solve/solve_hints.hpp"

namespace flexlot {
namespace {

// Planning from scratch would bury a small link's worth in the differences between two searches.
// So each begins from the plan, partly cooled, and only where the loss of the link can be felt.
constexpr double kSkippedInMending = 0.9;
// Of the time, for the plan without any new link, which differs the most.
constexpr double kBareShare = 0.25;
// A very short solve overruns its time, and the last links must still get some.
constexpr double kThrift = 0.6;

// The search begins from the lots, and ends no worse than `fallback`, which must be valid.
Plan replanned(const Instance& plant, const std::vector<Lot>& lots,
               const std::optional<std::vector<Lot>>& fallback, SolveOptions options) {
  options.start = fallback;
  const Verdict verdict = check(plant, lots);
  if (verdict.is_valid() &&
      (!fallback || verdict.costs.total() < check(plant, *fallback).costs.total())) {
    options.start = lots;
  }
  return solve_with_hints(plant, options,
                          {.sketch = &lots,
                           .skipped_cooling = kSkippedInMending,
                           .wants_bounds = false,
                           .is_hurried = true});
}

// An item with nothing to decide is in no part, yet its stock fills the store.
std::vector<prepare::Part> parts_to_appraise(const Instance& plant) {
  if (!plant.storage) return prepare::split(plant, kMaxMachines + kMaxItems);
  return {prepare::Part(plant, all_indexes(plant.item_count()), all_indexes(plant.machine_count()),
                        all_indexes(plant.link_count()))};
}

class Appraiser {
 public:
  Appraiser(const Instance& instance, const Plan& plan, const Plan& bare, TimeSlicer& slicer)
      : instance_(instance), plan_(plan), bare_(bare), slicer_(slicer) {}

  void appraise(std::vector<LinkWorth>& worths, Portion portion) {
    const Instance plant = with_only(instance_, plan_.new_links);
    const LinkTable links(plant);
    std::vector<std::pair<prepare::Part, std::vector<Appraised>>> parts;
    for (prepare::Part& part : parts_to_appraise(plant)) {
      std::vector<Appraised> own;
      for (LinkWorth& worth : worths) {
        const Link& link = instance_.links[worth.link];
        const int k = part.own_link(links.find(link.item, link.machine));
        if (k != kNoLink && !worth.is_essential && portion.has(&worth - worths.data()))
          own.push_back({&worth, k});
      }
      if (own.empty()) continue;
      size_left_ += part.plant().link_count() * static_cast<double>(own.size() + 1);
      parts.emplace_back(std::move(part), std::move(own));
    }
    for (const auto& [part, own] : parts) {
      if (!slicer_.is_over()) appraise(part, own);
    }
  }

 private:
  struct Appraised {
    LinkWorth* worth;
    int own_link;
  };

  void appraise(const prepare::Part& part, const std::vector<Appraised>& worths) {
    const auto limits = [&] {
      const double size = part.plant().link_count();
      return slicer_.take(kThrift * size / std::exchange(size_left_, size_left_ - size));
    };
    // Against the plan itself, whatever mending finds with every link would hide a link's worth.
    const Plan mended = replanned(part.plant(), part.own_lots(plan_.lots), {}, limits());
    // The plan without any new link is a plan without this one too.
    const auto fallback =
        bare_.is_valid() ? std::optional(part.own_lots(bare_.lots)) : std::nullopt;
    for (const auto& [worth, own_link] : worths) {
      if (slicer_.is_over()) return;
      const Link& lost = part.plant().links[own_link];
      const auto is_lost = [&](const auto& x) {
        return x.item == lost.item && x.machine == lost.machine;
      };
      Instance plant = part.plant();
      std::vector<Lot> lots = mended.lots;
      std::erase_if(plant.links, is_lost);
      std::erase_if(lots, is_lost);
      const Plan other = replanned(plant, lots, fallback, limits());
      worth->is_essential = other.status == Status::kInfeasible;
      if (other.is_valid()) worth->rise = std::max(other.cost() - mended.cost(), 0.0);
    }
  }

  const Instance& instance_;
  const Plan& plan_;
  const Plan& bare_;
  TimeSlicer& slicer_;
  // The time goes by the links of the solves that are still to come.
  double size_left_ = 0;
};

}  // namespace

Worth estimate_worth(const Instance& instance, const Plan& plan, TimeSlicer& slicer,
                     const Plan* without_any, Portion portion) {
  Worth worth;
  if (plan.new_links.empty()) return {plan.costs};
  const std::vector<int> firm = check(instance, instance.firm_lots).new_links;
  for (const int k : plan.new_links) {
    worth.links.push_back({.link = k, .is_essential = std::ranges::binary_search(firm, k)});
  }
  if (!firm.empty()) {
    worth.needs_links = true;
    Appraiser(instance, plan, Plan(), slicer).appraise(worth.links, portion);
    return worth;
  }
  if (slicer.is_over() && without_any == nullptr) return worth;
  const bool is_single = plan.new_links.size() == 1;
  const Plan bare =
      without_any != nullptr
          ? *without_any
          : solve_with_hints(with_only(instance, {}), slicer.take(is_single ? 1 : kBareShare),
                             {.wants_bounds = false});
  if (bare.is_valid()) worth.costs_without = bare.costs;
  worth.needs_links = bare.status == Status::kInfeasible;
  if (!is_single) {
    Appraiser(instance, plan, bare, slicer).appraise(worth.links, portion);
    return worth;
  }
  worth.links.front().is_essential = worth.needs_links;
  if (bare.is_valid()) worth.links.front().rise = std::max(bare.cost() - plan.cost(), 0.0);
  return worth;
}

}  // namespace flexlot
