// Items that cannot be made in time: on any links, or on those that the budget buys.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"
#include "model/requirements.hpp"
#include "model/shortfall/proofs.hpp"
#include "model/text.hpp"

namespace flexlot::shortfall {
namespace {

constexpr std::size_t kMostNamed = 6;

struct Gap {
  int period;
  double most;
};

// The first period by which the item's links, all working for it alone, have made too little.
std::optional<Gap> first_gap(const Commitments& commitments, const Need& need, bool paid_only) {
  std::vector<const Link*> links = need.links;
  if (paid_only) std::erase_if(links, [&](auto* link) { return commitments.price_of(*link) > 0; });
  double most = 0;
  for (int t = 0; t < std::ssize(need.required); ++t) {
    for (const Link* link : links) most += commitments.largest_lot(*link, t);
    if (need.required[t] > most + need.tolerance[t]) return Gap{t, most};
  }
  return std::nullopt;
}

std::string how_it_binds(const Commitments& commitments, LotRule rule, const Link& link, int t) {
  const Instance& instance = commitments.instance();
  const std::string machine = quote(instance.machines[link.machine].name);
  const std::string period = quote(instance.periods[t]);
  if (rule == LotRule::kFrozenPeriods) {
    return fmt::format("With frozen_periods, {} makes only firm lots up to period {}.", machine,
                       quote(instance.periods[instance.frozen_periods - 1]));
  }
  if (rule == LotRule::kAvailableFrom) {
    return fmt::format("Its link to {} has an available_from of {}.", machine,
                       quote(instance.periods[link.available_from]));
  }
  if (rule == LotRule::kFirmLots) {
    return fmt::format("Firm lots, which cannot change, take {} of the time of {} in period {}.",
                       number_text(commitments.firm().load[link.machine][t]), machine, period);
  }
  const double room = commitments.largest_lot(link, t, {LotRule::kMinLot});
  const bool is_minimum = !commitments.may_carry(link, t) && link.min_lot >= multiple_of(link) &&
                          commitments.largest_lot(link, t) == 0;
  const bool is_both = is_minimum && lot_at_least(link, link.min_lot) > link.min_lot;
  return fmt::format("{} has time for {} in period {}, against a {} of {}{}.", machine,
                     number_text(room < 1 ? room : std::floor(room * 100) / 100), period,
                     is_minimum ? "min_lot" : "lot_multiple",
                     number_text(is_minimum ? link.min_lot : multiple_of(link)),
                     is_both ? " and a lot_multiple of " + number_text(multiple_of(link)) : "");
}

// A sentence for each rule that takes output away by then, where it takes the most. kMinLot stands
// for multiples too. Each stays lifted, so that a rule that hides behind it is found as well.
std::string rules_in_the_way(const Commitments& commitments, const Need& need, int period) {
  std::string text;
  LotRules lifted;
  for (const LotRule rule :
       {LotRule::kMinLot, LotRule::kFrozenPeriods, LotRule::kAvailableFrom, LotRule::kFirmLots}) {
    LotRules further = lifted;
    further.add(rule);
    double most_gained = 0;
    std::string sentence;
    for (const Link* link : need.links) {
      for (int t = 0; t <= period; ++t) {
        const double gained =
            commitments.largest_lot(*link, t, further) - commitments.largest_lot(*link, t, lifted);
        if (gained <= most_gained) continue;
        most_gained = gained;
        sentence = " " + how_it_binds(commitments, rule, *link, t);
      }
    }
    text += sentence;
    lifted = further;
  }
  return text;
}

}  // namespace

std::string listed(std::vector<std::string> names) {
  if (names.size() > kMostNamed) {
    names[kMostNamed - 1] = fmt::format("{} more", names.size() - kMostNamed + 1);
    names.resize(kMostNamed);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

Proof too_little_output(const Commitments& commitments, const Need& need) {
  const std::optional<Gap> gap = first_gap(commitments, need, false);
  if (!gap) return std::nullopt;
  const Instance& instance = commitments.instance();
  const std::string rules = rules_in_the_way(commitments, need, gap->period);
  std::string cause = fmt::format(
      "its machines can make at most {}.{} {}", number_text(gap->most), rules,
      rules.empty() ? "Add capacity, stock or a link" : "Ease that, add stock or a link");
  if (need.links.empty()) {
    cause = fmt::format(
        "it has no link that is installed or within the budget{}. Add a link, raise the budget",
        commitments.firm().spent > 0 ? " that firm lots leave" : "");
  }
  const auto is_own = [&](const Lot& lot) { return &instance.items[lot.item] == need.item; };
  return fmt::format(
      "{} may never be late, but falls short in period {}: {} must be made by then{}, "
      "and {}, or give it a backlog_cost.",
      quote(need.item->name), quote(instance.periods[gap->period]),
      number_text(need.required[gap->period]),
      std::ranges::any_of(instance.firm_lots, is_own) ? " beyond its firm lots" : "", cause);
}

Proof too_little_budget(const Commitments& commitments, std::span<const Need> needs) {
  const Instance& instance = commitments.instance();
  const double firm = commitments.firm().spent;
  std::vector<std::string> names;
  double least_spent = 0;
  for (const Need& need : needs) {
    const std::optional<Gap> gap = first_gap(commitments, need, true);
    if (!gap) continue;
    double cheapest = kUnlimited;
    for (const Link* link : need.links) {
      if (commitments.price_of(*link) > 0 && link->available_from <= gap->period) {
        cheapest = std::min(cheapest, link->price());
      }
    }
    least_spent += cheapest;
    names.push_back(fmt::format("{} in period {}", quote(need.item->name),
                                quote(instance.periods[gap->period])));
  }
  if (!exceeds(firm + least_spent, instance.budget, 0)) return std::nullopt;
  return fmt::format(
      "These may never be late, but fall short without a new link each: {}. The "
      "cheapest links{} cost {}, and the budget is {}{}. Raise the budget, or give one "
      "of them a backlog_cost.",
      listed(names), uses<LotRule::kAvailableFrom>(instance) ? " that are available by then" : "",
      number_text(least_spent), number_text(instance.budget),
      firm > 0 ? fmt::format(", of which firm lots take {}", number_text(firm)) : "");
}

}  // namespace flexlot::shortfall
