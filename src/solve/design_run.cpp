#include "solve/design_run.hpp"

#include <fmt/format.h>

#include <utility>

#include "flexlot/check.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/shortfall.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

Instance narrowed_to(const Instance& whole, Design design) {
  const std::vector<int> bought = design_links(whole, design);
  if (const double cost = spent_on(whole, bought); cost > spending_limit(whole.budget)) {
    throw InputError(fmt::format(
        "design {}: its new links cost {}, and the budget is {}. Raise the budget to {:.10g}, or "
        "choose a smaller design.",
        to_string(design), number_text(cost), number_text(whole.budget), cost));
  }
  return with_only(whole, bought);
}

}  // namespace

DesignRun::DesignRun(const Instance& whole, const SolveOptions& options)
    : whole_(whole),
      design_(options.design.value()),
      narrowed_(narrowed_to(whole, design_)),
      options_(options) {
  drop_start_outside_design();
  if (options.on_plan)
    options_.on_plan = [this, show = options.on_plan](const Plan& plan) { show(widened(plan)); };
  if (!options.on_progress) return;
  options_.on_progress = [show = options.on_progress](Progress progress) {
    progress.lower_bound.reset();
    show(progress);
  };
}

void DesignRun::drop_start_outside_design() {
  if (!options_.start) return;
  const LinkTable listed(whole_);
  const LinkTable allowed(narrowed_);
  std::optional<Lot> first;
  const std::size_t dropped = std::erase_if(*options_.start, [&](const Lot& lot) {
    const bool is_forbidden = is_real_lot(whole_, lot) &&
                              listed.find(lot.item, lot.machine) != kNoLink &&
                              allowed.find(lot.item, lot.machine) == kNoLink;
    if (is_forbidden && !first) first = lot;
    return is_forbidden;
  });
  if (!first || !options_.on_warning) return;
  options_.on_warning(
      fmt::format("the start loses {} lot{}: it makes {} on {}, which design {} does not allow.",
                  dropped, dropped == 1 ? "" : "s", quote(whole_.items[first->item].name),
                  quote(whole_.machines[first->machine].name), to_string(design_)));
}

Plan DesignRun::widened(Plan plan) const {
  plan.design = design_;
  plan.design_bound = std::exchange(plan.lower_bound, std::nullopt);
  if (plan.is_valid()) {
    const Verdict verdict = check(whole_, plan.lots);
    if (!verdict.is_valid()) throw std::logic_error(verdict.faults.front().message);
    plan.status = Status::kFeasible;
    plan.new_links = verdict.new_links;
  } else if (auto reason = find_shortfall(whole_)) {
    plan.status = Status::kInfeasible;
    plan.reason = std::move(*reason);
  } else if (plan.status == Status::kInfeasible) {
    plan.status = Status::kUnknown;
    plan.reason =
        fmt::format("Design {} allows no plan, though other links may. With its links: {}",
                    to_string(design_), plan.reason);
  }
  return plan;
}

}  // namespace flexlot
