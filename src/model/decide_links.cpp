#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "flexlot/replan.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

template <typename Named>
int index_named(const std::vector<Named>& all, const std::string& name, std::string_view kind,
                std::string_view verb) {
  const auto found = std::ranges::find(all, name, &Named::name);
  if (found != all.end()) return static_cast<int>(found - all.begin());
  std::vector<std::string_view> names;
  names.reserve(all.size());
  for (const Named& each : all) names.emplace_back(each.name);
  const std::string hint = suggestion(name, names);
  throw InputError(
      fmt::format("the link to {}: the plant has no {} {}.{}", verb, kind, quote(name),
                  hint.empty() ? " Give the item first, and then the machine." : hint));
}

std::string described(const Instance& instance, int item, int machine) {
  return fmt::format("{} on {}", quote(instance.items[item].name),
                     quote(instance.machines[machine].name));
}

std::set<int> links_named(const Instance& instance, const std::vector<LinkName>& names,
                          std::string_view verb) {
  const LinkTable table(instance);
  std::set<int> links;
  for (const LinkName& name : names) {
    const int item = index_named(instance.items, name.item, "item", verb);
    const int machine = index_named(instance.machines, name.machine, "machine", verb);
    if (table.find(item, machine) == kNoLink) {
      throw InputError(fmt::format(
          "the link to {}: the plant has no link for {}. Add it to the plant, or choose another.",
          verb, described(instance, item, machine)));
    }
    links.insert(table.find(item, machine));
  }
  return links;
}

void force(Instance& instance, const std::set<int>& links) {
  const double price = spent_on(instance, {links.begin(), links.end()});
  if (price > spending_limit(instance.budget)) {
    throw InputError(fmt::format(
        "the forced links cost {}, and the budget is {}. Raise the budget, or force fewer.",
        number_text(price), number_text(instance.budget)));
  }
  const std::size_t told = instance.assumptions.size();
  for (const int k : links) {
    Link& link = instance.links[k];
    if (link.installed) continue;
    link.installed = true;
    instance.forced_links.push_back(
        {{instance.items[link.item].name, instance.machines[link.machine].name}, link.cost});
    instance.assumptions.push_back(
        fmt::format("The link {} is forced: it is bought for {}, and counts as installed.",
                    described(instance, link.item, link.machine), number_text(link.cost)));
  }
  if (instance.assumptions.size() == told) return;
  // Without the digits that subtracting decimals leaves.
  const double left = rounded_to_digits(std::max(instance.budget - price, 0.0), 14);
  instance.assumptions.push_back(
      fmt::format("Of the budget of {}, that leaves {}. Budgets below are for further links.",
                  number_text(instance.budget), number_text(left)));
  instance.budget = left;
}

void forbid(Instance& instance, const std::set<int>& links) {
  const LinkTable table(instance);
  for (const Lot& lot : instance.firm_lots) {
    if (!links.contains(table.find(lot.item, lot.machine))) continue;
    throw InputError(fmt::format(
        "the link {} cannot be forbidden: it has a firm or frozen lot in period {}. Release that "
        "lot first.",
        described(instance, lot.item, lot.machine), quote(instance.periods[lot.period])));
  }
  std::vector<Link> kept;
  for (int k = 0; k < instance.link_count(); ++k) {
    Link& link = instance.links[k];
    if (links.contains(k)) {
      instance.assumptions.push_back(fmt::format("The link {} is forbidden: no plan may use it.",
                                                 described(instance, link.item, link.machine)));
    } else {
      kept.push_back(std::move(link));
    }
  }
  instance.links = std::move(kept);
}

}  // namespace

Instance decide_links(Instance instance, const LinkChoices& choices) {
  validate(instance);
  const std::set<int> forced = links_named(instance, choices.forced, "force");
  const std::set<int> forbidden = links_named(instance, choices.forbidden, "forbid");
  for (const int k : forced) {
    if (!forbidden.contains(k)) continue;
    throw InputError(
        fmt::format("the link {} is both forced and forbidden. Keep one of the two.",
                    described(instance, instance.links[k].item, instance.links[k].machine)));
  }
  force(instance, forced);
  forbid(instance, forbidden);
  validate(instance);
  return instance;
}

}  // namespace flexlot
