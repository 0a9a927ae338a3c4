#include <algorithm>

#include "mip/link_limits.hpp"
#include "mip/model_size.hpp"
#include "search/search.hpp"
#include "solve/cores.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

// With no more setups than this, HiGHS often proves the optimum within a second or two.
constexpr std::int64_t kProvableSetups = 200;
constexpr double kGlanceWorkPerSetup = 3e-4;
constexpr double kGlanceShare = 0.1;
constexpr double kProofShare = 0.4;
// If the search has no valid plan after this share, the MIP may find one or prove that none exists.
constexpr double kPatience = 0.5;

void improve_by_search(const Run& run, const Allowance& allowance, double patience) {
  Incumbent& incumbent = run.incumbent;
  search::SearchOptions options;
  options.deadline = allowance.deadline.less(polish_reserve(run));
  options.work = allowance.work;
  options.patience = patience;
  options.threads = run.options.threads > 0 ? run.options.threads : usable_cores();
  options.seed = run.options.seed;
  options.simd = run.options.simd;
  options.start = incumbent.has_plan() ? &incumbent.lots() : nullptr;
  options.on_progress = [&](std::optional<double> cost, std::int64_t moves) {
    incumbent.note_search(cost, moves);
  };
  std::vector<Lot> lots = search::search(run.instance, options);
  incumbent.finish_search();
  offer_polished(run, std::move(lots));
}

}  // namespace

void run_auto(const Run& run) {
  const Incumbent& incumbent = run.incumbent;
  const auto is_over = [&] {
    return incumbent.is_settled() || run.allowance.deadline.has_passed();
  };
  const std::int64_t setups = mip::setup_count(run.instance);
  if (setups <= kProvableSetups) {
    Allowance glance = run.allowance.share(kGlanceShare);
    glance.work = std::min(glance.work.value_or(kUnlimited),
                           kGlanceWorkPerSetup * static_cast<double>(setups + 1));
    improve_by_search(run, glance, 1);
    if (is_over()) return;
    improve_by_mip(run, run.allowance.share(kProofShare));
    if (is_over()) return;
  }
  const bool has_fallback = !incumbent.has_plan() && mip::fits(run.instance, setups);
  improve_by_search(run, run.allowance, has_fallback ? kPatience : 1);
  if (!incumbent.has_plan() && has_fallback) improve_by_mip(run, run.allowance);
}

}  // namespace flexlot
