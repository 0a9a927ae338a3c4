#include "explain/explain.hpp"

#include <algorithm>

#include "explain/late_cause.hpp"
#include "explain/lateness.hpp"

namespace flexlot {
namespace {

// Steps of a few nanoseconds, which the late items share.
constexpr std::int64_t kMostExplainingWork = 20'000'000;

bool has_demand(const Item& item) { return item.demand.max() > 0; }

Explanation why_nothing_is_made(const Instance& instance, bool is_anything_late) {
  if (is_anything_late) {
    return {std::nullopt, Cause::kNothingMade,
            "Nothing is made, although there is demand that stock does not cover."};
  }
  return {std::nullopt, Cause::kNotNeeded,
          std::ranges::any_of(instance.items, has_demand)
              ? "Nothing is made, because the initial stock covers all demand."
              : "Nothing is made, because there is no demand."};
}

std::vector<Explanation> explanations_of(const Leeway& leeway) {
  const Instance& instance = leeway.instance();
  const Verdict& verdict = leeway.verdict();
  const std::vector<Lateness> late = late_items(instance, verdict);
  const std::int64_t work = kMostExplainingWork / std::max<std::int64_t>(std::ssize(late), 1);
  std::vector<Explanation> all;
  std::vector<bool> is_explained(instance.items.size());
  for (const Lateness& lateness : late) {
    const int i = lateness.item;
    all.push_back(late_cause(leeway, i, positions_of(instance, verdict, i), work));
    is_explained[i] = true;
  }
  bool makes_nothing = true;
  bool is_anything_late = !late.empty();
  for (int i = 0; i < instance.item_count(); ++i) {
    if (!leeway.lots_of(i).empty()) {
      makes_nothing = false;
    } else if (is_explained[i]) {
      continue;
    } else if (verdict.position[i].back() < 0) {  // by too little to be listed as late
      all.push_back(late_cause(leeway, i, verdict.position[i], work));
      is_anything_late = true;
    } else {
      all.push_back({i, Cause::kNotNeeded,
                     has_demand(instance.items[i])
                         ? "It is not made, because its initial stock covers its demand."
                         : "It is not made, because it has no demand."});
    }
  }
  if (makes_nothing) all.insert(all.begin(), why_nothing_is_made(instance, is_anything_late));
  return all;
}

}  // namespace

std::string_view to_string(Cause cause) {
  switch (cause) {
    case Cause::kNoLink:
      return "no_link";
    case Cause::kLinkNotBought:
      return "link_not_bought";
    case Cause::kNoTime:
      return "no_time";
    case Cause::kDearer:
      return "dearer";
    case Cause::kAvoidable:
      return "avoidable";
    case Cause::kNotNeeded:
      return "not_needed";
    case Cause::kNothingMade:
      return "nothing_made";
    case Cause::kRuledOut:
      return "ruled_out";
    case Cause::kUnknown:
      break;
  }
  return "unknown";
}

std::vector<Explanation> explain(const Instance& instance, std::span<const Lot> lots) {
  return explanations_of(Leeway(instance, lots, instance.budget, std::nullopt));
}

std::vector<Explanation> explain(const Instance& instance, const Plan& plan) {
  return explain_within(instance, plan, instance.budget);
}

std::vector<Explanation> explain_within(const Instance& instance, const Plan& plan, double budget) {
  if (!plan.is_valid()) return {};
  return explanations_of(Leeway(instance, plan.lots, budget, plan.design));
}

}  // namespace flexlot
