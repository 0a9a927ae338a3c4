#include "solve/design_run.hpp"

#include <fmt/format.h>

#include <utility>

#include "flexlot/check.hpp"
#include "model/budget.hpp"
#include "model/link_table.hpp"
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
  if (!options.on_progress) return;
  options_.on_progress = [show = options.on_progress](Progress progress) {
    progress.lower_bound.reset();
    show(progress);
  };
}

void DesignRun::drop_start_outside_design() {
  if (!options_.start) return;
  const LinkTable allowed(narrowed_);
  for (const int k : check(whole_, *options_.start).new_links) {
    const Link& link = whole_.links[k];
    if (allowed.find(link.item, link.machine) != kNoLink) continue;
    options_.start.reset();
    if (options_.on_warning) {
      options_.on_warning(fmt::format(
          "the start plan is ignored: it makes {} on {}, which design {} does not allow.",
          quote(whole_.items[link.item].name), quote(whole_.machines[link.machine].name),
          to_string(design_)));
    }
    return;
  }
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
