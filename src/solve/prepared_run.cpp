// Prepares the plant and solves it. Which costs mean "never" shows only beside a good plan, so a
// plant with steep costs is prepared again as its plans get better.
#include <algorithm>

#include "flexlot/check.hpp"
#include "prepare/prepared_plant.hpp"
#include "search/search.hpp"
#include "solve/parts_run.hpp"

namespace flexlot {
namespace {

// In ordinary costs: a cost this steep does harm, and a plan this dear may have paid one.
constexpr double kSteep = 1e3;
constexpr double kSuspiciousPlan = 30;
constexpr double kProbeShare = 0.06;
// In known costs. Capped there, a cost is paid by an optimal plan only on a sliver of a lot.
constexpr double kFirstCap = 100;
constexpr double kCapGrowth = 1e3;
// A plan this many times cheaper is worth a new preparation.
constexpr double kBreakthrough = 10;
constexpr int kMostPasses = 4;

class SteepRun {
 public:
  SteepRun(const Run& run, prepare::PreparedPlant plain)
      : run_(run), plain_(std::move(plain)), scale_(plain_.scale) {}

  void run() {
    const double steep = kSteep * scale_.ordinary;
    // It only measures costs: a method's result must be its own.
    const Verdict first =
        check(run_.instance, plain_.whole_lots(search::first_plan(prepared(steep).plant)));
    if (first.is_valid()) first_cost_ = first.costs.total();
    if (scale_.steepest <= steep || is_heuristic(run_.options.method)) {
      solve_parts(run_, prepared(kUnlimited), run_.allowance);
      return;
    }
    if (known_cost() > kSuspiciousPlan * scale_.ordinary) probe(steep);
    if (known_cost() > steep) probe(kFirstCap * known_cost());
    finish();
  }

 private:
  double whole_cost() const {
    return std::min(run_.incumbent.checked_cost().value_or(kUnlimited), first_cost_);
  }

  // Without what is sunk, and never so low that ordinary costs would count as steep.
  double known_cost() const {
    return std::max(whole_cost() - plain_.sunk_cost, scale_.ordinary / kFirstCap);
  }

  prepare::PreparedPlant prepared(double steepest) const {
    prepare::PreparedPlant prepared = plain_;
    prepare::limit_costs(prepared, {whole_cost(), steepest});
    return prepared;
  }

  bool is_over() const {
    return run_.incumbent.is_settled() || run_.allowance.deadline.has_passed();
  }

  void probe(double steepest) {
    if (!is_over()) solve_parts(run_, prepared(steepest), run_.allowance.share(kProbeShare));
  }

  void finish() {
    double cap = kFirstCap;
    for (int pass = 0; pass < kMostPasses && !run_.incumbent.is_settled(); ++pass) {
      const double before = known_cost();
      const prepare::PreparedPlant plant = prepared(cap * before);
      const bool is_solved = solve_parts(run_, plant, run_.allowance);
      if (is_over()) return;
      if (known_cost() * kBreakthrough < before) continue;
      // The optimum of the relaxation pays a cost that was capped.
      if (!is_solved || !plant.is_relaxed) return;
      cap *= kCapGrowth;
    }
  }

  const Run& run_;
  const prepare::PreparedPlant plain_;
  prepare::CostScale scale_;
  double first_cost_ = kUnlimited;
};

}  // namespace

void run_prepared(const Run& run) {
  prepare::PreparedPlant plain = prepare::prepare(run.instance);
  run.incumbent.note_sunk_cost(plain.sunk_cost);
  if (run.options.start && !run.incumbent.has_plan()) repair_start(run, plain);
  if (plain.scale.steepest > plain.scale.ordinary) return SteepRun(run, std::move(plain)).run();
  solve_parts(run, plain, run.allowance);
}

}  // namespace flexlot
