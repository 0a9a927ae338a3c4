#include <fmt/format.h>

#include "heuristics/heur1.hpp"
#include "heuristics/heur2.hpp"
#include "heuristics/heur3.hpp"
#include "mip/model_size.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

using heuristics::Rounds;

void run_rounds(const Run& run, void (*heuristic)(Rounds&), bool solves_whole_model) {
  Incumbent& incumbent = run.incumbent;
  const Instance& instance = run.instance;
  const bool has_start = incumbent.has_plan() && !incumbent.buys_links();
  // No bound is passed on: each holds for one round's model only.
  Rounds rounds(instance,
                {.allowance = run.allowance,
                 .seed = run.options.seed,
                 .start = has_start ? incumbent.lots() : std::vector<Lot>(),
                 .on_plan = [&](std::vector<Lot> lots) { incumbent.offer(std::move(lots)); },
                 .on_round = [&](Round round) { incumbent.add_round(std::move(round)); }});
  const std::int64_t setups = solves_whole_model
                                  ? mip::setup_count(instance)
                                  : mip::setup_count(instance, {.most_new = 0}) +
                                        std::int64_t{rounds.left()} * instance.period_count();
  mip::require_fit(instance, setups, fmt::format("method {}", to_string(run.options.method)),
                   "Use method auto.");
  heuristic(rounds);
  incumbent.note_advice(
      "This heuristic found no valid plan, which does not prove that there is none. Use method "
      "auto or mip, or allow more time.");
}

}  // namespace

void run_heur1(const Run& run) { run_rounds(run, heuristics::heur1, true); }
void run_heur2(const Run& run) { run_rounds(run, heuristics::heur2, false); }
void run_heur3(const Run& run) { run_rounds(run, heuristics::heur3, true); }

}  // namespace flexlot
