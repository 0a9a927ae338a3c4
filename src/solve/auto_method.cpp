// The portfolio. Two searches race, the winner anneals, and the Improver takes the plan from there.
// Meanwhile other threads work on the proof: the bounds, and on a small plant the MIP.
// docs/search.md describes the steps.
#include <algorithm>
#include <functional>
#include <future>
#include <set>

#include "bound/bounds.hpp"
#include "flexlot/check.hpp"
#include "mip/link_limits.hpp"
#include "mip/model_size.hpp"
#include "mip/polish.hpp"
#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "solve/cores.hpp"
#include "solve/improver.hpp"
#include "solve/replanner.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

// HiGHS often proves the optimum of this many setups in a second; and of twice as many in four.
constexpr double kSetupsProvenInASecond = 140;
constexpr double kCarriedSetupsProvenInASecond = 70;
constexpr double kFewestSecondsForMip = 2;
constexpr double kFewestSecondsForPart = 0.2;
constexpr double kGlanceShare = 0.08;
constexpr double kGlanceWorkPerSetup = 3e-4;
// For each second. On a larger plant, the search over sequences tries too few links in the end.
constexpr double kItemPeriodsRacedOnLinks = 60;
// For each second. A larger plant needs all of its time for one cooling.
constexpr double kItemPeriodsImproved = 2500;
constexpr int kThreadsPerProofThread = 3;
// Where proof and search must take turns.
constexpr double kBoundShare = 0.25;
constexpr double kBoundAndDiveShare = 0.42;
// Where other solves search meanwhile.
constexpr double kProverShare = 0.85;
constexpr double kGapThatLinksMayExplain = 0.15;
constexpr double kMipShare = 0.4;
// The MIP may be given up after this share of its time, if the bounds are ahead of it.
constexpr double kMipTrialShare = 0.3;
// Of the time for plans, for the annealing that the Improver follows.
constexpr double kAnnealingShare = 0.7;
// The same where setups last: for replanning on a small plant and on a middling one.
constexpr double kReplanningShare = 0.5;
constexpr double kGuidedReplanningShare = 0.7;
// Of the proof's time, and then of what is left, for a dive and for the search on its links.
constexpr double kMostShareBeforeDive = 0.6;
constexpr double kDiveShare = 0.5;
constexpr double kLinkTrialShare = 0.5;
constexpr double kLinkTrialPerItemPeriod = 4e-4;
// A narrower gap repays a shorter dive, or none.
constexpr double kDiveSharePerGap = 1.5;
constexpr double kLeastGapToDive = 0.02;
// The bounds' time between two dives, in that of one.
constexpr double kProofPerDive = 2;
// If the search has no valid plan after this share, the MIP may find one or prove that none exists.
constexpr double kPatience = 0.5;

class Portfolio {
 public:
  explicit Portfolio(const Run& run)
      : run_(run),
        threads_(thread_count(run.options.threads)),
        proof_threads_(takes_turns()
                           ? threads_
                           : bound::useful_threads(run.instance,
                                                   std::max(threads_ / kThreadsPerProofThread, 1))),
        bounds_(run.instance, proof_threads_),
        setups_(mip::setup_count(run.instance)) {}

  void run() {
    run_.incumbent.raise_bound(bounds_.best());
    const Allowance& all = run_.allowance;
    const double length = all.length();
    const double pace =
        is_worth_replanning_ ? kCarriedSetupsProvenInASecond : kSetupsProvenInASecond;
    const bool leaves_proof = run_.hints.role == Role::kSearches;
    const bool is_small =
        !leaves_proof &&
        static_cast<double>(setups_) <= pace * std::sqrt(std::max(length, fewest_seconds(length)));
    wants_bounds_ = (run_.hints.wants_bounds && !leaves_proof) || is_small;
    if (!wants_bounds_ && !leaves_proof && (keeps_setups_ || has_links_to_choose_))
      return improve_by_search(run_, all, {.threads = threads_});
    glance(is_small, length);
    if (is_over()) return;
    const bool needs_mip = !run_.incumbent.has_plan() && mip::fits(run_.instance, setups_);
    if (is_small) {
      solve_small(all.rest(kGlanceShare));
    } else {
      solve_large(all.rest(kGlanceShare), needs_mip ? kPatience : 1);
    }
    if (needs_mip && !run_.incumbent.has_plan() && !is_over()) {
      improve_by_mip(run_, all, mip::Tactics::kDefault);
    }
  }

 private:
  using ProofTask = std::function<void(const Allowance&)>;
  using PlanTask = std::function<void(const Allowance&, int threads)>;

  // No limit on work cuts the MIP's first node short, and many brief solves would each pay for it.
  double fewest_seconds(double length) const {
    const SolveHints& hints = run_.hints;
    if (run_.allowance.work && (!hints.wants_bounds || hints.is_part)) return 0;
    return hints.is_part && length < kFewestSecondsForPart ? kFewestSecondsForPart
                                                           : kFewestSecondsForMip;
  }

  // A quick plan and a quick bound often close the gap, or reach the one that is wanted.
  void glance(bool is_small, double length) {
    // Polishing a large plant's rough plan could use up a short run. With no time, it is all there
    // is.
    const bool polishes =
        is_small || length == 0 || mip::polish_seconds(run_.instance) <= kGlanceShare * length;
    const auto brief = [&](Allowance allowance) {
      const double most = kGlanceWorkPerSetup * static_cast<double>(setups_ + 1);
      if (is_small) allowance.work = std::min(allowance.work.value_or(kUnlimited), most);
      return allowance;
    };
    share_out(
        run_.allowance.share(kGlanceShare), kBoundShare,
        [&](const Allowance& allowance) { raise_bounds(brief(allowance), has_links_to_choose_); },
        [&](const Allowance& allowance, int threads) {
          const SearchStep step{.threads = threads, .polishes = polishes};
          const bool races =
              !is_one_cooling_ &&
              (!has_links_to_choose_ || item_periods_ <= kItemPeriodsRacedOnLinks * length);
          if (races) return race(brief(allowance), step);
          improve_by_search(run_, brief(allowance), step);
        });
  }

  // Which search suits the plant shows in a short run of each.
  void race(const Allowance& allowance, SearchStep step) {
    improve_by_search(run_, allowance.share(0.5), step);
    if (is_over() || allowance.deadline.has_passed()) return;
    const double to_beat = run_.incumbent.checked_cost().value_or(kUnlimited);
    step = {.threads = step.threads,
            .polishes = false,
            .engine = search::Engine::kSequences,
            .is_fresh = true};
    improve_by_search(run_, allowance.rest(0.5), step);
    if (run_.incumbent.checked_cost().value_or(kUnlimited) < to_beat) engine_ = step.engine;
  }

  void solve_small(const Allowance& rest) {
    share_out(
        rest, own_share(kMipShare), [&](const Allowance& allowance) { prove_by_mip(allowance); },
        [&](const Allowance& allowance, int threads) {
          if (!keeps_setups_) return anneal_and_improve(allowance, {threads, 1, 1});
          search_and_replan(allowance, kReplanningShare, {threads, 1, 1});
        });
  }

  void prove_by_mip(const Allowance& allowance) {
    raise_bounds(allowance.share(kGlanceShare));
    if (is_over()) return;
    const Deadline trial = allowance.deadline.share(kMipTrialShare);
    improve_by_mip(run_, allowance, mip::Tactics::kSmallModel, [&](double bound) {
      return trial.has_passed() && !are_bounds_done_ && bound < bounds_.best();
    });
    if (!allowance.work) raise_bounds(allowance);
  }

  void solve_large(const Allowance& rest, double patience) {
    if (is_worth_replanning_) return solve_by_replanning(rest, patience);
    const auto plan = [&](const Allowance& allowance, int threads) {
      anneal_and_improve(allowance, {threads, patience, 1});
    };
    if (are_bounds_done_ || !wants_bounds_) return plan(rest, threads_);
    const auto prove = [&](const Allowance& allowance) {
      prove_and_try_links(allowance);
      if (takes_turns() || is_over()) return;
      anneal_and_improve(allowance, {proof_threads_, patience, 2});
    };
    const bool may_dive = has_links_to_choose_ && gap() > kGapThatLinksMayExplain;
    share_out(rest, own_share(may_dive ? kBoundAndDiveShare : kBoundShare), prove, plan);
  }

  void anneal_and_improve(const Allowance& allowance, SearchStep step) {
    step.engine = engine_;
    if (is_one_cooling_ || !run_.incumbent.has_plan())
      return improve_by_search(run_, allowance, step);
    // A thread that comes late from the proof has less to anneal for, or nothing.
    const double share =
        allowance.work ? kAnnealingShare : 1 - improving_seconds_ / allowance.length();
    if (share > kAnnealingShare / 2) improve_by_search(run_, allowance.share(share), step);
    improver_.improve(allowance.rest(kAnnealingShare), step.threads);
  }

  void search_and_replan(const Allowance& allowance, double replanning_share, SearchStep step) {
    improve_by_search(run_, allowance.share(1 - replanning_share), step);
    replan(allowance.rest(1 - replanning_share), 0);
    // Replanning ends early when only other links could help.
    ++step.stream;
    if (!allowance.work && !is_over()) improve_by_search(run_, allowance, step);
  }

  void replan(const Allowance& allowance, unsigned stream) {
    Replanner(run_.instance, Random(run_.options.seed, stream), allowance.deadline)
        .improve(run_.incumbent, allowance);
  }

  // The bounds are near their end by the time that the search is, so both threads then replan.
  void solve_by_replanning(const Allowance& rest, double patience) {
    share_out(
        rest, own_share(kBoundShare),
        [&](const Allowance& allowance) {
          if (takes_turns()) return raise_bounds(allowance);
          raise_bounds(allowance.share(1 - kGuidedReplanningShare));
          replan(allowance, 1);
          raise_bounds(allowance);
        },
        [&](const Allowance& allowance, int threads) {
          search_and_replan(allowance, kGuidedReplanningShare, {threads, patience, 1});
        });
  }

  // The bounds see which links pay together, where the search tries one at a time. They suggest
  // others as they learn more.
  void prove_and_try_links(const Allowance& allowance) {
    double searched = 0;
    const auto left = [&, before = bounds_.work()] {
      Allowance rest = allowance;
      if (rest.work) *rest.work = std::max(*rest.work - (bounds_.work() - before) - searched, 0.0);
      return rest;
    };
    raise_bounds(allowance.share(kMostShareBeforeDive), true);
    while (!is_over() && is_worth_a_dive(left())) {
      const double before = left().length();
      searched += try_links(left());
      const double spent = std::max(before - left().length(), bounds_.work_of_a_dive());
      raise_bounds(left().at_most(kProofPerDive * spent));
      if (are_bounds_done_) return;
    }
    if (!are_bounds_done_) raise_bounds(left());
  }

  // The wider the gap, the more other links may gain, and the more time a dive may take.
  bool is_worth_a_dive(const Allowance& left) const {
    if (!has_links_to_choose_ || !bounds_.can_suggest_links()) return false;
    return gap() > kLeastGapToDive &&
           bounds_.work_of_a_dive() <
               std::min(kDiveSharePerGap * gap(), kDiveShare) * left.length();
  }

  // Returns the work of its search.
  double try_links(const Allowance& allowance) {
    const std::vector<int> links = bounds_.promising_links(allowance.share(kDiveShare));
    if (!tried_links_.insert(links).second) return 0;
    Allowance trial = allowance.rest(kDiveShare).share(kLinkTrialShare);
    // Under rules, short searches end too far apart to judge links by.
    if (rules_in(run_.instance).is_empty())
      trial = trial.at_most(kLinkTrialPerItemPeriod * item_periods_);
    search_on_links(run_, trial, links);
    return trial.work.value_or(0);
  }

  void raise_bounds(const Allowance& allowance, bool stops_for_links = false) {
    Incumbent& incumbent = run_.incumbent;
    const double until = bounds_.work() + allowance.work.value_or(kUnlimited);
    while (wants_bounds_ && !allowance.deadline.has_passed() && bounds_.work() < until &&
           !incumbent.is_settled()) {
      // A step that is cut short is lost, so it may run past the allowance.
      are_bounds_done_ = !bounds_.step(run_.allowance.deadline, incumbent.cost());
      if (are_bounds_done_) return;
      incumbent.raise_bound(bounds_.best());
      if (stops_for_links && bounds_.can_suggest_links()) return;
    }
  }

  double own_share(double of_proof) const {
    return run_.hints.role == Role::kProves ? kProverShare : of_proof;
  }

  // Side by side, or else the proof first, for its share.
  void share_out(const Allowance& allowance, double proof_share, const ProofTask& prove,
                 const PlanTask& plan) {
    if (takes_turns()) {
      prove(allowance.share(proof_share));
      if (!is_over()) plan(allowance.rest(proof_share), threads_);
      return;
    }
    std::future<void> proof = std::async(std::launch::async, prove, allowance);
    plan(allowance, threads_ - proof_threads_);
    proof.get();
  }

  // What two threads learn from each other depends on timing, and a run counted in work must not.
  bool takes_turns() const { return threads_ == 1 || run_.allowance.work; }

  double gap() const {
    const double cost = run_.incumbent.cost().value_or(kUnlimited);
    return cost > 0 ? 1 - bounds_.best() / cost : 0;
  }

  bool is_over() const {
    const Incumbent& incumbent = run_.incumbent;
    return incumbent.is_settled() || (run_.allowance.deadline.has_passed() && incumbent.has_plan());
  }

  const Run& run_;
  int threads_;
  int proof_threads_;
  bound::Bounds bounds_;
  std::int64_t setups_;
  int item_periods_ = run_.instance.item_count() * run_.instance.period_count();
  bool has_links_to_choose_ = has_links_to_choose(run_.instance);
  bool keeps_setups_ = keeps_setups(run_.instance);
  bool is_worth_replanning_ = keeps_setups_ && run_.instance.changeovers.empty() &&
                              !rules_in(run_.instance).has(LotRule::kLotMultiple) &&
                              Replanner::suits(run_.instance);
  bool is_one_cooling_ = keeps_setups_ ||
                         item_periods_ > kItemPeriodsImproved* run_.allowance.length();
  bool wants_bounds_ = true;
  bool are_bounds_done_ = false;
  std::set<std::vector<int>> tried_links_;
  search::Engine engine_ = search::Engine::kAllocations;
  Improver improver_{run_, run_.allowance.length()};
  double improving_seconds_ = (1 - kAnnealingShare) * (1 - kGlanceShare) * run_.allowance.length();
};

}  // namespace

void run_auto(const Run& run) {
  if (run.hints.only_anneals) return improve_by_search(run, run.allowance, {});
  Portfolio(run).run();
}

}  // namespace flexlot
