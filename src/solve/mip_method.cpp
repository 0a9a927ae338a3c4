#include <fmt/format.h>

#include <cmath>

#include "mip/formulation.hpp"
#include "mip/highs.hpp"
#include "model/text.hpp"
#include "search/search.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

// Setups and item-periods. HiGHS takes some 5 kB for each.
constexpr std::int64_t kLargestModel = 1'000'000;
constexpr double kNodesPerWorkUnit = 100;

std::int64_t model_size(const Instance& instance) {
  return mip::setup_count(instance) + std::int64_t{instance.item_count()} * instance.period_count();
}

}  // namespace

bool fits_mip(const Instance& instance) { return model_size(instance) <= kLargestModel; }

void improve_by_mip(const Run& run, const Allowance& allowance) {
  if (allowance.deadline.has_passed()) return;
  Incumbent& incumbent = run.incumbent;
  const mip::Formulation formulation(run.instance);
  const auto take_bound = [&](const mip::HighsOutcome& outcome) {
    if (outcome.bound) incumbent.raise_bound(formulation.in_money(*outcome.bound));
  };

  mip::HighsOptions options;
  options.deadline = allowance.deadline.less(polish_reserve(run));
  if (allowance.work)
    options.node_limit = std::llround(std::ceil(*allowance.work * kNodesPerWorkUnit));
  options.seed = run.options.seed;
  if (incumbent.has_plan()) options.start = formulation.values_of(incumbent.lots());
  options.on_news = [&](const mip::HighsOutcome& news) {
    take_bound(news);
    // Which solutions a poll catches depends on timing, and a run counted in work must not.
    if (!news.values.empty() && !allowance.work) incumbent.offer(formulation.lots_of(news.values));
  };

  const mip::HighsOutcome outcome = mip::run_highs(formulation.model(), options);
  take_bound(outcome);
  if (!outcome.values.empty()) offer_polished(run, formulation.lots_of(outcome.values));
  if (outcome.is_infeasible) {
    incumbent.prove_infeasible(
        "The never-late items cannot all be made in time, whichever links are bought. Add "
        "capacity, stock or budget, or give one of them a backlog_cost.");
  }
}

void run_mip(const Run& run) {
  if (!fits_mip(run.instance)) {
    throw InputError(fmt::format(
        "method mip cannot hold this model: it has {} link-periods and item-periods, and the most "
        "is {}. Use method auto.",
        number_text(static_cast<double>(model_size(run.instance))), number_text(kLargestModel)));
  }
  // From nothing, HiGHS may find no plan in minutes, or one many times dearer than this rule of
  // thumb.
  if (!run.incumbent.has_plan()) {
    if (const auto fault = run.incumbent.offer(search::first_plan(run.instance))) {
      run.incumbent.note_near_miss(*fault);
    }
  }
  if (!run.incumbent.is_settled()) improve_by_mip(run, run.allowance);
}

}  // namespace flexlot
