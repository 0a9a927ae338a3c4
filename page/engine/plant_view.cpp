#include "plant_view.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/lot_rules.hpp"
#include "report/figures.hpp"
#include "report/hedge_findings.hpp"
#include "report/sentences.hpp"

namespace flexlot::page {
namespace {

using Row = std::vector<std::string>;

constexpr std::size_t kMostNamesInCell = 4;
constexpr std::size_t kMostRowsShown = 300;

// What is linked to each item, or to each machine.
struct Linked {
  std::vector<std::string> installed;
  std::size_t candidates = 0;

  void add(const Link& link, const std::string& other) {
    if (link.installed) {
      installed.push_back(other);
    } else {
      ++candidates;
    }
  }

  Row after(const std::string& name, double total) const {
    return {name, amount(total), installed.empty() ? "none" : listed(installed, kMostNamesInCell),
            amount(static_cast<double>(candidates))};
  }
};

nlohmann::json table_view(const Row& headings, std::vector<Row> rows) {
  if (rows.size() > kMostRowsShown) {
    const std::size_t more = rows.size() - kMostRowsShown;
    rows.resize(kMostRowsShown);
    rows.push_back({fmt::format("and {} more", amount(static_cast<double>(more))), "", "", ""});
  }
  return {{"headings", headings}, {"rows", rows}};
}

nlohmann::json tables_view(const Instance& instance) {
  std::vector<Linked> of_items(instance.items.size());
  std::vector<Linked> of_machines(instance.machines.size());
  for (const Link& link : instance.links) {
    of_items[link.item].add(link, instance.machines[link.machine].name);
    of_machines[link.machine].add(link, instance.items[link.item].name);
  }
  std::vector<Row> items;
  std::vector<Row> machines;
  for (const Item& item : instance.items)
    items.push_back(
        of_items[items.size()].after(item.name, item.demand.sum(instance.period_count())));
  for (const Machine& machine : instance.machines) {
    machines.push_back(of_machines[machines.size()].after(
        machine.name, machine.capacity.sum(instance.period_count())));
  }
  return {table_view({"Item", "Total demand", "Made today on", "Links for sale"}, items),
          table_view({"Machine", "Total capacity", "Makes today", "Links for sale"}, machines)};
}

std::string uncertainty_text(const Instance& instance) {
  if (!instance.scenarios.empty())
    return scenarios_text(static_cast<int>(instance.scenarios.size()), false);
  const auto count = std::ranges::count_if(
      instance.items, [](const Item& item) { return item.forecast_error > 0; });
  return count == 0 ? "" : "a forecast error for " + counted(count, "item");
}

std::vector<Row> facts_view(const Instance& instance) {
  const auto installed = std::ranges::count_if(instance.links, &Link::installed);
  std::vector<Row> facts = {
      {"Size", plant_size(instance)},
      {"Periods", instance.period_count() == 1
                      ? instance.periods.front()
                      : fmt::format("{} to {}", instance.periods.front(), instance.periods.back())},
      {"Links", fmt::format("{} installed, {} for sale", amount(static_cast<double>(installed)),
                            amount(static_cast<double>(instance.link_count() - installed)))},
      {"Budget", amount(instance.budget)}};
  if (const LotRules rules = rules_in(instance); !rules.is_empty())
    facts.push_back({"Rules", in_words(rules.names())});
  if (is_uncertain(instance)) facts.push_back({"Uncertain", uncertainty_text(instance)});
  return facts;
}

}  // namespace

nlohmann::json plant_view(const Instance& instance) {
  std::vector<std::string> items;
  items.reserve(instance.items.size());
  for (const Item& item : instance.items) items.push_back(item.name);
  return {{"name", instance.name},
          {"budget", instance.budget},
          {"facts", facts_view(instance)},
          {"tables", tables_view(instance)},
          {"assumptions", instance.assumptions},
          {"items", items},
          {"listsScenarios", !instance.scenarios.empty()},
          {"isUncertain", is_uncertain(instance)}};
}

nlohmann::json links_view(const Instance& instance, int item) {
  nlohmann::json links = nlohmann::json::array();
  for (const Link& link : instance.links) {
    if (link.item != item) continue;
    links.push_back({{"machine", instance.machines[link.machine].name},
                     {"isInstalled", link.installed},
                     {"cost", amount(link.cost)}});
  }
  return links;
}

}  // namespace flexlot::page
