#include "frontier/designs.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace flexlot {

std::vector<DesignPoint> possible_designs(const Instance& instance) {
  std::vector<DesignPoint> designs;
  for (const Design design : kAllDesigns) {
    try {
      designs.push_back({design, spent_on(instance, design_links(instance, design))});
      designs.back().plan.reason = "No time was left for this design. Allow more.";
    } catch (const InputError&) {
      // The plant lacks one of its links.
    }
  }
  return designs;
}

bool lies_on_curve(const Instance& instance, const DesignPoint& design) {
  const auto is_paid_for = [&](const Link& link) {
    return !link.installed && link.cost <= design.price;
  };
  return std::ranges::count_if(instance.links, is_paid_for) ==
         std::ssize(design_links(instance, design.design));
}

void finish_design(const Instance& instance, const PlanPool& pool, DesignPoint& design) {
  Plan curve = pool.point_at(design.price).plan;
  Plan& plan = design.plan;
  // What bounds every plan of this price bounds the design's too.
  const std::optional<double> bound = std::max(plan.design_bound, curve.lower_bound);
  const bool fits = std::ranges::includes(design_links(instance, design.design), curve.new_links);
  if (curve.is_valid() ? fits && (!plan.is_valid() || curve.cost() < plan.cost())
                       : !plan.is_valid() && lies_on_curve(instance, design)) {
    plan = std::move(curve);
  }
  plan.method = "auto";
  plan.design = design.design;
  plan.design_bound = plan.is_valid() && bound ? std::min(*bound, plan.cost()) : bound;
  plan.lower_bound.reset();
  // As under --design, the status speaks of the whole problem, of which a design proves nothing.
  if (plan.is_valid()) plan.status = Status::kFeasible;
  if (plan.status == Status::kInfeasible && design.design != Design::kTotal)
    plan.status = Status::kUnknown;
  design.spent = spent_on(instance, plan.new_links);
}

}  // namespace flexlot
