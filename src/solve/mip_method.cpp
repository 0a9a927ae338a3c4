#include "mip/branch_and_cut.hpp"
#include "mip/model_size.hpp"
#include "model/lot_rules.hpp"
#include "search/search.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

constexpr double kDedicatedShare = 0.1;

mip::MipOptions from_incumbent(const Run& run, const Allowance& allowance) {
  Incumbent& incumbent = run.incumbent;
  return {.allowance = {allowance.deadline.less(polish_reserve(run)), allowance.work},
          .seed = run.options.seed,
          .gap = run.options.gap,
          .start = incumbent.has_plan() ? std::optional(incumbent.lots()) : std::nullopt,
          .on_plan = [&incumbent](std::vector<Lot> lots) { incumbent.offer(std::move(lots)); }};
}

// From nothing, HiGHS may find no plan in minutes, or one many times dearer than this.
void find_dedicated_plan(const Run& run) {
  Incumbent& incumbent = run.incumbent;
  if (const auto fault = incumbent.offer(search::first_plan(run.instance))) {
    incumbent.note_near_miss(*fault);
  }
  const mip::LinkLimits installed{.most_new = 0};
  const bool is_whole = mip::setup_count(run.instance, installed) == mip::setup_count(run.instance);
  if (is_whole || incumbent.is_settled() || incumbent.buys_links()) return;
  mip::MipOptions options = from_incumbent(run, run.allowance.share(kDedicatedShare));
  options.wait_until = run.allowance.deadline;
  mip::MipOutcome outcome = mip::branch_and_cut(mip::Formulation(run.instance, installed), options);
  if (outcome.lots) offer_polished(run, std::move(*outcome.lots));
}

}  // namespace

void improve_by_mip(const Run& run, const Allowance& allowance, mip::Tactics tactics,
                    const std::function<bool(double)>& is_in_vain) {
  if (allowance.deadline.has_passed()) return;
  Incumbent& incumbent = run.incumbent;
  mip::Formulation formulation(run.instance);
  // HiGHS finds the cuts for other plants by itself.
  if (keeps_setups(run.instance)) formulation.tighten();
  mip::MipOptions options = from_incumbent(run, allowance);
  options.tactics = tactics;
  double proven = 0;
  options.on_bound = [&](double bound) { incumbent.raise_solver_bound(proven = bound); };
  if (is_in_vain && !allowance.work) options.is_enough = [&] { return is_in_vain(proven); };
  mip::MipOutcome outcome = mip::branch_and_cut(formulation, options);
  if (outcome.lots) offer_polished(run, std::move(*outcome.lots));
  if (!outcome.is_trusted && run.options.method == Method::kMip)
    incumbent.note_warning(std::string(kIllConditioned));
  if (outcome.is_infeasible) {
    incumbent.prove_infeasible(
        "The never-late items cannot all be made in time, whichever links are bought. Add "
        "capacity, stock or budget, or give one of them a backlog_cost.");
  }
}

void run_mip(const Run& run) {
  mip::require_fit(run.instance, mip::setup_count(run.instance), "method mip", "Use method auto.");
  if (!run.incumbent.has_plan()) find_dedicated_plan(run);
  if (!run.incumbent.is_settled()) improve_by_mip(run, run.allowance, mip::Tactics::kDefault);
}

}  // namespace flexlot
