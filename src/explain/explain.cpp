#include "explain/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explain/late_cause.hpp"
#include "explain/lateness.hpp"
#include "model/lot_rules.hpp"

namespace flexlot {
namespace {

// Steps of a few nanoseconds, which the late items share.
constexpr std::int64_t kMostExplainingWork = 20'000'000;

bool has_demand(const Item& item) { return item.demand.max() > 0; }

std::string what_covers(bool has_receipts) {
  return has_receipts ? "initial stock and receipts cover" : "initial stock covers";
}

Explanation why_nothing_is_made(const Leeway& leeway, bool is_anything_late) {
  const Instance& instance = leeway.instance();
  if (is_anything_late) {
    return {std::nullopt, Cause::kNothingMade,
            "Nothing is made, although there is demand that stock does not cover."};
  }
  const std::string because =
      std::ranges::any_of(instance.items, has_demand)
          ? fmt::format("the {} all demand", what_covers(uses<LotRule::kReceipts>(instance)))
          : "there is no demand";
  return {std::nullopt, Cause::kNotNeeded,
          leeway.verdict().costs.shortfall > 0
              ? fmt::format("Nothing is made: {}, although some safety stock is not kept.", because)
              : fmt::format("Nothing is made, because {}.", because)};
}

Explanation why_not_needed(const Leeway& leeway, int i) {
  const Item& item = leeway.instance().items[i];
  const std::string because =
      has_demand(item) ? fmt::format("its {} its demand", what_covers(item.receipts.max() > 0))
                       : "it has no demand";
  return {i, Cause::kNotNeeded,
          std::ranges::any_of(shortfalls_of(leeway.instance(), leeway.verdict(), i),
                              [](double under) { return under > 0; })
              ? fmt::format("It is not made: {}, although its safety stock is not kept.", because)
              : fmt::format("It is not made, because {}.", because)};
}

// Those that are late or lose sales, the dearest first.
std::vector<int> short_items(const Instance& instance, const Verdict& verdict) {
  std::map<int, double> costs;
  for (const Lateness& late : late_items(instance, verdict)) costs[late.item] += late.cost;
  for (const Deficit& loss : lost_sales(instance, verdict)) costs[loss.item] += loss.cost;
  std::vector<int> items;
  items.reserve(costs.size());
  for (const auto& entry : costs) items.push_back(entry.first);
  std::ranges::stable_sort(items, std::greater(), [&](int i) { return costs[i]; });
  return items;
}

// As balances_of(), but with what is too little to be listed.
std::vector<double> exact_balances(const Instance& instance, const Verdict& verdict, int i) {
  std::vector<double> balances = verdict.position[i];
  for (std::size_t t = 0; loses_sales(instance.items[i]) && t < balances.size(); ++t) {
    if (verdict.lost[i][t] > 0) balances[t] = -verdict.lost[i][t];
  }
  return balances;
}

std::vector<Explanation> explanations_of(const Leeway& leeway) {
  const Instance& instance = leeway.instance();
  const Verdict& verdict = leeway.verdict();
  const std::vector<int> late = short_items(instance, verdict);
  const std::int64_t work = kMostExplainingWork / std::max<std::int64_t>(std::ssize(late), 1);
  std::vector<Explanation> all;
  std::vector<bool> is_explained(instance.items.size());
  for (const int i : late) {
    all.push_back(late_cause(leeway, i, balances_of(instance, verdict, i), work));
    is_explained[i] = true;
  }
  bool makes_nothing = true;
  bool is_anything_late = !late.empty();
  for (int i = 0; i < instance.item_count(); ++i) {
    makes_nothing = makes_nothing && !leeway.makes(i);
    if (is_explained[i] || leeway.makes(i)) continue;
    const std::vector<double> balances = exact_balances(instance, verdict, i);
    const bool is_late = std::ranges::min(balances) < 0;
    all.push_back(is_late ? late_cause(leeway, i, balances, work) : why_not_needed(leeway, i));
    is_anything_late = is_anything_late || is_late;
  }
  if (makes_nothing) all.insert(all.begin(), why_nothing_is_made(leeway, is_anything_late));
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
