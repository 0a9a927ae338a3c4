#include <fmt/format.h>

#include "explain/explain.hpp"
#include "flexlot/replan.hpp"
#include "io/json_formats.hpp"
#include "io/json_names.hpp"
#include "model/cost_parts.hpp"

namespace flexlot {
namespace {

void add_changes(ObjectWriter& out, const Instance& instance, const JsonNames& names,
                 const Changes& changes) {
  const auto side = [&](const std::optional<Lot>& lot) -> std::string {
    if (!lot) return "null";
    return fmt::format(R"({{"machine": {}, "period": {}, "quantity": {}}})",
                       names.machines[lot->machine], names.periods[lot->period], lot->quantity);
  };
  const auto link_fields = [&](int k) {
    return names.pair(instance.links[k].item, instance.links[k].machine);
  };
  out.field("start_cost", json_number(changes.cost_before));
  out.field("lots_kept", std::to_string(changes.kept));
  out.list("changes", changes.lots, [&](const LotChange& change) {
    return fmt::format(R"("change": "{}", "item": {}, "before": {}, "after": {})",
                       to_string(change.kind),
                       names.items[(change.after ? change.after : change.before)->item],
                       side(change.before), side(change.after));
  });
  out.list("links_added", changes.links_added, link_fields);
  out.list("links_dropped", changes.links_dropped, link_fields);
}

std::string explained_json(const Instance& instance, const Plan& plan,
                           const std::vector<Explanation>& explanations) {
  const JsonNames names(instance);
  ObjectWriter out(kPlanFormat);
  out.texts("assumptions", plan.assumptions);
  out.field("status", fmt::format("\"{}\"", to_string(plan.status)));
  if (plan.is_valid()) {
    out.field("cost", json_number(plan.cost()));
    out.field("costs", costs_json(instance, plan.costs));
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
  out.field("periods", fmt::format("[{}]", fmt::join(names.periods, ", ")));
  out.list("lots", plan.lots, [&](const Lot& lot) { return names.lot(lot); });
  out.list("explanations", explanations, [&](const Explanation& why) {
    return fmt::format(R"("item": {}, "cause": "{}", "sentence": {})",
                       why.item ? names.items[*why.item] : "null", to_string(why.cause),
                       json_text(why.sentence));
  });
  if (plan.start && plan.is_valid()) {
    add_changes(out, instance, names, changes_between(instance, *plan.start, plan.lots));
  }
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
    return fmt::format(R"("round": {}, "links": {}, "cost": {}, "relaxed": {}, "seconds": {:.3f})",
                       round.number, names.links(instance, round.links), json_number(round.cost),
                       round.is_relaxed, round.seconds);
  });
  return std::move(out).finish();
}

}  // namespace

std::string costs_json(const Instance& instance, const Costs& costs) {
  std::vector<std::string> parts;
  for (const CostPart& part : cost_parts(instance)) {
    parts.push_back(fmt::format(R"("{}": {})", part.name, part.of(costs)));
  }
  return fmt::format("{{{}}}", fmt::join(parts, ", "));
}

std::string to_json(const Instance& instance, const Plan& plan) {
  return plan_json(instance, plan, instance.budget);
}

std::string plan_json(const Instance& instance, const Plan& plan, double budget) {
  return explained_json(instance, plan, explain_within(instance, plan, budget));
}

std::string bare_plan_json(const Instance& instance, const Plan& plan) {
  return explained_json(instance, plan, {});
}

}  // namespace flexlot
