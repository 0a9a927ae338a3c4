#pragma once

#include <functional>
#include <vector>

#include "flexlot/solve.hpp"
#include "mip/highs.hpp"
#include "model/allowance.hpp"
#include "prepare/prepared_plant.hpp"
#include "search/search.hpp"
#include "solve/incumbent.hpp"
#include "solve/solve_hints.hpp"

namespace flexlot {

/// What every method is given. It hands its plans and bounds to the incumbent.
struct Run {
  const Instance& instance;
  const SolveOptions& options;
  Allowance allowance;
  Incumbent& incumbent;
  SolveHints hints;
};

/// Prepares the plant, and runs the chosen method on each of its parts.
void run_prepared(const Run& run);

/// Offers a valid plan that is close to the options' start, if it finds one.
void repair_start(const Run& run, const prepare::PreparedPlant& prepared);

/// Throws InputError, with their names, if the method does not support some of the plant's rules.
void require_support(Method method, const Instance& instance);

/// Whether it is one of the paper's, which prove nothing.
bool is_heuristic(Method method);

/// The one of these that the options name.
void run_chosen_method(const Run& run);
void run_auto(const Run& run);
void run_mip(const Run& run);
void run_heur1(const Run& run);
void run_heur2(const Run& run);
void run_heur3(const Run& run);

// The steps of a method. Each starts from the incumbent's plan, if there is one.

struct SearchStep {
  int threads = 1;
  /// See SearchOptions for this, the engine and refining.
  double patience = 1;
  /// Gives each search of a run its own random choices.
  unsigned stream = 0;
  bool polishes = true;
  search::Engine engine = search::Engine::kAllocations;
  bool refines = false;
  /// If so, it does not begin from the incumbent's plan.
  bool is_fresh = false;
};

void improve_by_search(const Run& run, const Allowance& allowance, const SearchStep& step);

/// Searches afresh, with these candidates bought and no others.
void search_on_links(const Run& run, const Allowance& allowance, const std::vector<int>& bought,
                     int threads = 1);

/// Solves the whole problem. `is_in_vain` is polled with its bound so far, unless work is limited.
void improve_by_mip(const Run& run, const Allowance& allowance, mip::Tactics tactics,
                    const std::function<bool(double bound)>& is_in_vain = {});

/// Lots that are not valid are noted as a near miss.
void offer_unpolished(const Run& run, std::vector<Lot> lots);

/// Offers the lots, and then their polished form if there is time for it.
void offer_polished(const Run& run, std::vector<Lot> lots);

/// The time to keep back for offer_polished(): none if polishing would take too much of the run.
double polish_reserve(const Run& run);

}  // namespace flexlot
