#include "mip/polish.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

// Polishing gains a fraction of a percent; past this share of the run, searching on gains more.
constexpr double kLargestShare = 0.15;
// A linear program this quick is solved even when time is up or the user has said stop.
constexpr double kGraceSeconds = 0.25;

double expected_seconds(const Run& run) { return mip::polish_seconds(run.instance); }

bool is_worth_polishing(const Run& run) {
  const double whole = std::min(run.options.time_limit.value_or(kUnlimited),
                                run.options.work_limit.value_or(kUnlimited));
  if (run.hints.only_anneals) return expected_seconds(run) <= kLargestShare * whole;
  const double grace = run.hints.is_hurried ? std::min(kGraceSeconds, whole) : kGraceSeconds;
  return expected_seconds(run) <= std::max(kLargestShare * whole, grace);
}

}  // namespace

double polish_reserve(const Run& run) {
  if (!is_worth_polishing(run)) return 0;
  return std::min(expected_seconds(run), kLargestShare * run.allowance.deadline.seconds_left());
}

void offer_unpolished(const Run& run, std::vector<Lot> lots) {
  if (const auto fault = run.incumbent.offer(std::move(lots))) run.incumbent.note_near_miss(*fault);
}

void offer_polished(const Run& run, std::vector<Lot> lots) {
  std::optional<std::vector<Lot>> polished;
  if (is_worth_polishing(run)) {
    const Deadline& deadline = run.allowance.deadline;
    const bool needs_grace =
        deadline.seconds_left() < kGraceSeconds && expected_seconds(run) <= kGraceSeconds;
    polished = mip::polish(run.instance, lots, needs_grace ? Deadline(kGraceSeconds) : deadline);
  }
  offer_unpolished(run, std::move(lots));
  if (polished) run.incumbent.offer(std::move(*polished));
}

}  // namespace flexlot
