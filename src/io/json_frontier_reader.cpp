// A frontier file is for showing again, so its plans are costed anew and its proofs are kept only
// for the very plant that they were made for.
#include <fmt/format.h>

#include "flexlot/check.hpp"
#include "io/json_formats.hpp"
#include "io/json_tree.hpp"
#include "model/budget.hpp"
#include "model/limits.hpp"
#include "model/status.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

using Json = nlohmann::json;

class FrontierReader {
 public:
  FrontierReader(const Instance& instance, bool keeps_proofs)
      : plant_(instance), keeps_proofs_(keeps_proofs) {}

  FrontierPoint point(const Json& record) {
    FrontierPoint point{record.at("budget").get<double>()};
    if (point.budget < 0) require_number("budget", point.budget);
    point.plan = plan(record.at("plan"), point.budget, point.spent);
    return point;
  }

  DesignPoint design(const Json& record) {
    DesignPoint design{design_named(record.at("name").get<std::string>())};
    design.price = spent_on(plant_, design_links(plant_, design.design));
    design.plan = plan(record.at("plan"), design.price, design.spent);
    design.plan.design = design.design;
    return design;
  }

 private:
  Plan plan(const Json& record, double budget, double& spent) {
    const auto proof = [&](const char* field) {
      const bool is_kept = keeps_proofs_ && record.contains(field) && !record[field].is_null();
      return is_kept ? std::optional(record[field].get<double>()) : std::nullopt;
    };
    Plan plan{.lower_bound = proof("lower_bound"),
              .reason = record.value("reason", ""),
              .method = record.value("method", ""),
              .seed = record.value("seed", std::uint64_t{0}),
              .seconds = record.value("seconds", 0.0),
              .moves = record.value("moves", std::int64_t{0}),
              .design_bound = proof("design_bound"),
              .assumptions = plant_.assumptions};
    if (record.at("cost").is_null()) {
      if (keeps_proofs_ && record.at("status") == "infeasible") plan.status = Status::kInfeasible;
      return plan;
    }
    plant_.budget = budget;
    plan.lots = lots_in(record, plant_);
    Verdict verdict = check(plant_, plan.lots);
    if (!verdict.is_valid()) throw InputError(verdict.faults.front().message);
    plan.costs = verdict.costs;
    plan.new_links = std::move(verdict.new_links);
    spent = verdict.spent;
    if (plan.lower_bound > plan.cost() * (1 + kOptimalGap)) plan.lower_bound.reset();
    mark_valid(plan);
    return plan;
  }

  Instance plant_;
  bool keeps_proofs_;
};

Json parsed_frontier(std::string_view text) {
  Json top = parsed_tree(text);
  if (top.is_object() && top.value("format", "") == kFrontierFormat) return top;
  throw InputError(fmt::format("its format is not {}", quote(kFrontierFormat)));
}

}  // namespace

Frontier parse_json_frontier(std::string_view text, const Instance& instance,
                             const WarningHandler& on_warning) {
  Frontier frontier;
  const auto read = [&](std::string& place) {
    const Json top = parsed_frontier(text);
    const bool is_same_plant = top.value("plant_id", "") == plant_id(instance);
    if (!is_same_plant && on_warning) {
      on_warning(
          "it was made for other data, so its plans are costed anew and its bounds left out.");
    }
    FrontierReader reader(instance, is_same_plant);
    frontier.seconds = top.value("seconds", 0.0);
    for (const Json& record : top.at("points")) {
      place = fmt::format("points[{}]: ", frontier.points.size());
      const double before = frontier.points.empty() ? -1 : frontier.points.back().budget;
      if (frontier.points.emplace_back(reader.point(record)).budget <= before) {
        throw InputError("the budgets do not rise");
      }
    }
    for (const Json& record : top.at("designs")) {
      place = fmt::format("designs[{}]: ", frontier.designs.size());
      frontier.designs.push_back(reader.design(record));
    }
  };
  read_with_places(read, "Run flexlot frontier on this instance, and give its JSON file.");
  return frontier;
}

}  // namespace flexlot
