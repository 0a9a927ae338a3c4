// The portfolio. The search looks for plans, while one thread works on the proof: first the bounds,
// and on a small plant the MIP. docs/search.md describes the steps.
#include <algorithm>
#include <functional>
#include <future>

#include "bound/bounds.hpp"
#include "flexlot/check.hpp"
#include "mip/link_limits.hpp"
#include "mip/model_size.hpp"
#include "mip/polish.hpp"
#include "model/lot_rules.hpp"
#include "solve/cores.hpp"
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
// Where proof and search must take turns.
constexpr double kBoundShare = 0.25;
constexpr double kMipShare = 0.4;
// Of the time for plans: on a small plant, and on a middling one whose setups carry over.
constexpr double kReplanningShare = 0.5;
constexpr double kGuidedReplanningShare = 0.7;
constexpr int kMostItemPeriodsToReplan = 1500;
// Of the proof's time, of what is then left, and of that trial.
constexpr double kMostShareBeforeLinks = 0.6;
constexpr double kLinkTrialShare = 0.55;
constexpr double kDiveShare = 0.3;
// Of the time for plans. A larger plant needs all of it for one cooling.
constexpr double kRefiningShare = 0.25;
constexpr int kMostItemPeriodsToRefine = 500;
// In bounds. A cheaper plan has little to gain from other links.
constexpr double kCostWorthOtherLinks = 1.05;
// If the search has no valid plan after this share, the MIP may find one or prove that none exists.
constexpr double kPatience = 0.5;

class Portfolio {
 public:
  explicit Portfolio(const Run& run)
      : run_(run),
        bounds_(run.instance),
        threads_(run.options.threads > 0 ? run.options.threads : usable_cores()),
        setups_(mip::setup_count(run.instance)) {}

  void run() {
    run_.incumbent.raise_bound(bounds_.best());
    const Allowance& all = run_.allowance;
    const double length = std::min(all.deadline.seconds_left(), all.work.value_or(kUnlimited));
    const double pace =
        is_worth_replanning_ ? kCarriedSetupsProvenInASecond : kSetupsProvenInASecond;
    const bool is_small =
        static_cast<double>(setups_) <= pace * std::sqrt(std::max(length, fewest_seconds(length)));
    if (!run_.briefing.wants_bounds && !is_small) {
      return improve_by_search(run_, all, {.threads = threads_});
    }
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
    const Briefing& briefing = run_.briefing;
    if (run_.allowance.work && (!briefing.wants_bounds || briefing.is_part)) return 0;
    return briefing.is_part && length < kFewestSecondsForPart ? kFewestSecondsForPart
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
        [&](const Allowance& allowance) { raise_bounds(brief(allowance)); },
        [&](const Allowance& allowance, int threads) {
          improve_by_search(run_, brief(allowance), {.threads = threads, .polishes = polishes});
        });
  }

  void solve_small(const Allowance& rest) {
    share_out(
        rest, kMipShare,
        [&](const Allowance& allowance) {
          raise_bounds(allowance.share(kGlanceShare));
          if (!is_over()) improve_by_mip(run_, allowance, mip::Tactics::kSmallModel);
        },
        [&](const Allowance& allowance, int threads) {
          search_and_replan(allowance, kReplanningShare, {.threads = threads, .stream = 1});
        });
  }

  void search_and_replan(const Allowance& allowance, double replanning_share, SearchStep step) {
    improve_by_search(run_, allowance.share(1 - replanning_share), step);
    improve_by_replanning(run_, allowance.rest(1 - replanning_share));
    // Replanning ends early when only other links could help.
    ++step.stream;
    if (!allowance.work && !is_over()) improve_by_search(run_, allowance, step);
  }

  void solve_large(const Allowance& rest, double patience) {
    if (is_worth_replanning_) return solve_by_replanning(rest, patience);
    if (are_bounds_done_) return improve_by_search(run_, rest, {threads_, patience, 1});
    share_out(
        rest, kBoundShare,
        [&](const Allowance& allowance) {
          prove_and_try_links(allowance);
          if (!takes_turns() && !is_over()) improve_by_search(run_, allowance, {1, patience, 2});
        },
        [&](const Allowance& allowance, int threads) {
          search_and_refine(allowance, {threads, patience, 1});
        });
  }

  // The bounds are near their end by the time that the search is, so both threads then replan.
  void solve_by_replanning(const Allowance& rest, double patience) {
    share_out(
        rest, kBoundShare,
        [&](const Allowance& allowance) {
          if (takes_turns()) return raise_bounds(allowance);
          raise_bounds(allowance.share(1 - kGuidedReplanningShare));
          improve_by_replanning(run_, allowance, 1);
          raise_bounds(allowance);
        },
        [&](const Allowance& allowance, int threads) {
          search_and_replan(allowance, kGuidedReplanningShare, {threads, patience, 1});
        });
  }

  // Lots of fixed sizes settle best with the links fixed, and the proof's thread may have found
  // better links by then.
  void search_and_refine(const Allowance& allowance, const SearchStep& step) {
    if (!is_worth_refining_) return improve_by_search(run_, allowance, step);
    improve_by_search(run_, allowance.share(1 - kRefiningShare), step);
    const Allowance rest = allowance.rest(1 - kRefiningShare);
    if (is_over() || !run_.incumbent.has_plan()) return;
    search_on_links(run_, rest, check(run_.instance, run_.incumbent.lots()).new_links,
                    step.threads);
  }

  // The bounds see which links pay together, where the search tries one at a time.
  void prove_and_try_links(const Allowance& allowance) {
    const double work_before = bounds_.work();
    raise_bounds(allowance.share(kMostShareBeforeLinks), true);
    Allowance rest = allowance;
    if (rest.work) *rest.work = std::max(*rest.work - (bounds_.work() - work_before), 0.0);
    const double cost = run_.incumbent.cost().value_or(kUnlimited);
    if (bounds_.is_held_back_by_links() && cost > kCostWorthOtherLinks * bounds_.best() &&
        !is_over()) {
      const Allowance trial = rest.share(kLinkTrialShare);
      const std::vector<int> links = bounds_.promising_links(trial.share(kDiveShare));
      search_on_links(run_, trial.rest(kDiveShare), links);
      rest = rest.rest(kLinkTrialShare);
    }
    if (!are_bounds_done_) raise_bounds(rest);
  }

  void raise_bounds(const Allowance& allowance, bool stops_at_links = false) {
    Incumbent& incumbent = run_.incumbent;
    const double until = bounds_.work() + allowance.work.value_or(kUnlimited);
    while (!allowance.deadline.has_passed() && bounds_.work() < until && !incumbent.is_settled()) {
      // A step that is cut short is lost, so it may run past the allowance.
      are_bounds_done_ = !bounds_.step(run_.allowance.deadline, incumbent.cost());
      if (are_bounds_done_) return;
      incumbent.raise_bound(bounds_.best());
      if (stops_at_links && bounds_.is_held_back_by_links()) return;
    }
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
    plan(allowance, threads_ - 1);
    proof.get();
  }

  // What two threads learn from each other depends on timing, and a run counted in work must not.
  bool takes_turns() const { return threads_ == 1 || run_.allowance.work; }

  bool is_over() const {
    const Incumbent& incumbent = run_.incumbent;
    return incumbent.is_settled() || (run_.allowance.deadline.has_passed() && incumbent.has_plan());
  }

  const Run& run_;
  bound::Bounds bounds_;
  int threads_;
  std::int64_t setups_;
  int item_periods_ = run_.instance.item_count() * run_.instance.period_count();
  bool is_worth_refining_ = !keeps_setups(run_.instance) &&
                            std::ranges::any_of(run_.instance.links, is_sized) &&
                            item_periods_ <= kMostItemPeriodsToRefine;
  bool is_worth_replanning_ = keeps_setups(run_.instance) && run_.instance.changeovers.empty() &&
                              !rules_in(run_.instance).has(LotRule::kLotMultiple) &&
                              item_periods_ <= kMostItemPeriodsToReplan;
  bool are_bounds_done_ = false;
};

}  // namespace

void run_auto(const Run& run) { Portfolio(run).run(); }

}  // namespace flexlot
