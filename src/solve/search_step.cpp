#include <utility>

#include "model/budget.hpp"
#include "search/search.hpp"
#include "solve/run.hpp"

namespace flexlot {

void improve_by_search(const Run& run, const Allowance& allowance, const SearchStep& step) {
  Incumbent& incumbent = run.incumbent;
  const bool has_start = incumbent.has_plan() && !step.is_fresh;
  const std::vector<Lot> start = incumbent.lots();
  std::int64_t moves_noted = 0;
  search::SearchOptions options;
  options.deadline = allowance.deadline.less(step.polishes ? polish_reserve(run) : 0);
  options.work = allowance.work;
  options.patience = step.patience;
  options.threads = step.threads;
  options.seed = run.options.seed + (std::uint64_t{step.stream} << 32U);
  options.simd = run.options.simd;
  options.engine = step.engine;
  options.skipped_cooling = run.hints.skipped_cooling;
  options.refines = step.refines;
  options.start = has_start ? &start : nullptr;
  if (run.hints.sketch != nullptr) options.start = run.hints.sketch;
  options.on_progress = [&](std::optional<double> cost, std::int64_t moves) {
    incumbent.note_search(cost, moves - std::exchange(moves_noted, moves));
  };
  if (run.options.on_plan)
    options.on_draft = [&](std::vector<Lot> lots) { incumbent.note_draft(std::move(lots)); };
  const auto offer = [&](std::vector<Lot> lots) {
    if (step.polishes) return offer_polished(run, std::move(lots));
    offer_unpolished(run, std::move(lots));
  };
  // Which of two threads hands in first depends on timing, and a run counted in work must not.
  if (!allowance.work || step.threads == 1) options.on_cooled = offer;
  offer(search::search(run.instance, options));
}

void search_on_links(const Run& run, const Allowance& allowance, const std::vector<int>& bought,
                     int threads) {
  const search::SearchOptions options{.deadline = allowance.deadline,
                                      .work = allowance.work,
                                      .threads = threads,
                                      .seed = run.options.seed,
                                      .simd = run.options.simd};
  offer_polished(run, search::search(with_only(run.instance, bought), options));
}

}  // namespace flexlot
