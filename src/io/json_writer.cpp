#include <fmt/format.h>

#include "io/json_formats.hpp"
#include "io/object_writer.hpp"

namespace flexlot {
namespace {

std::string json_numbers(const PerPeriod& values) {
  if (values.is_constant()) return json_number(values[0]);
  return fmt::format("[{}]", fmt::join(values.values(), ", "));
}

// The names of an instance, escaped once.
struct Names {
  explicit Names(const Instance& instance) {
    for (const Item& item : instance.items) items.push_back(json_text(item.name));
    for (const Machine& machine : instance.machines) machines.push_back(json_text(machine.name));
    for (const std::string& label : instance.periods) periods.push_back(json_text(label));
  }

  std::string pair(int item, int machine) const {
    return fmt::format(R"("item": {}, "machine": {})", items[item], machines[machine]);
  }

  std::vector<std::string> items;
  std::vector<std::string> machines;
  std::vector<std::string> periods;
};

}  // namespace

std::string to_json(const Instance& instance) {
  const Names names(instance);
  ObjectWriter out(kInstanceFormat);
  out.field("name", json_text(instance.name));
  out.field("periods", instance.periods == numbered_periods(instance.period_count())
                           ? json_number(instance.period_count())
                           : fmt::format("[{}]", fmt::join(names.periods, ", ")));
  out.field("budget", json_number(instance.budget));
  out.list("items", instance.items, [](const Item& item) {
    return fmt::format(
        R"("name": {}, "holding_cost": {}, "backlog_cost": {}, "initial_stock": {}, "demand": {})",
        json_text(item.name), json_numbers(item.holding_cost),
        item.backlog_cost ? json_numbers(*item.backlog_cost) : "null", item.initial_stock,
        json_numbers(item.demand));
  });
  out.list("machines", instance.machines, [](const Machine& machine) {
    return fmt::format(R"("name": {}, "capacity": {})", json_text(machine.name),
                       json_numbers(machine.capacity));
  });
  out.list("links", instance.links, [&](const Link& link) {
    const std::string cost =
        link.installed && link.cost == 1 ? "" : fmt::format(R"(, "cost": {})", link.cost);
    return fmt::format(
        R"({}{}{}, "unit_time": {}, "unit_cost": {}, "setup_time": {}, "setup_cost": {})",
        names.pair(link.item, link.machine), link.installed ? R"(, "installed": true)" : "", cost,
        json_numbers(link.unit_time), json_numbers(link.unit_cost), json_numbers(link.setup_time),
        json_numbers(link.setup_cost));
  });
  return std::move(out).finish();
}

std::string to_json(const Instance& instance, const Plan& plan) {
  const Names names(instance);
  const Costs& costs = plan.costs;
  ObjectWriter out(kPlanFormat);
  out.texts("assumptions", plan.assumptions);
  out.field("status", fmt::format("\"{}\"", to_string(plan.status)));
  if (plan.is_valid()) {
    out.field("cost", json_number(plan.cost()));
    out.field("costs",
              fmt::format(R"({{"setup": {}, "production": {}, "holding": {}, "backlog": {}}})",
                          costs.setup, costs.production, costs.holding, costs.backlog));
  } else {
    out.field("reason", json_text(plan.reason));
    out.field("cost", "null");
    out.field("costs", "null");
  }
  out.field("lower_bound", json_number(plan.lower_bound));
  out.field("gap", json_number(plan.gap()));
  const auto link_fields = [&](int k) {
    return names.pair(instance.links[k].item, instance.links[k].machine);
  };
  out.list("new_links", plan.new_links, link_fields);
  out.list("lots", plan.lots, [&](const Lot& lot) {
    return fmt::format(R"({}, "period": {}, "quantity": {})", names.pair(lot.item, lot.machine),
                       names.periods[lot.period], lot.quantity);
  });
  out.field("method", json_text(plan.method));
  out.field("seed", std::to_string(plan.seed));
  out.field("seconds", fmt::format("{:.3f}", plan.seconds));
  out.field("moves", std::to_string(plan.moves));
  if (plan.design) {
    out.field("design", fmt::format("\"{}\"", to_string(*plan.design)));
    out.field("design_bound", json_number(plan.design_bound));
  }
  if (plan.worth) {
    const std::optional<Costs>& without = plan.worth->costs_without;
    out.field("cost_without_new_links", without ? json_number(without->total()) : "null");
    out.list("link_worth", plan.worth->links, [&](const LinkWorth& worth) {
      return fmt::format(R"({}, "estimated_rise": {}, "essential": {})", link_fields(worth.link),
                         json_number(worth.rise), worth.is_essential);
    });
  }
  if (plan.rounds.empty()) return std::move(out).finish();
  out.list("rounds", plan.rounds, [&](const Round& round) {
    std::vector<std::string> links;
    for (const int k : round.links) links.push_back("{" + link_fields(k) + "}");
    return fmt::format(
        R"("round": {}, "links": [{}], "cost": {}, "relaxed": {}, "seconds": {:.3f})", round.number,
        fmt::join(links, ", "), json_number(round.cost), round.is_relaxed, round.seconds);
  });
  return std::move(out).finish();
}

}  // namespace flexlot
