// Each thread anneals on its own. If time is ample for the plant's size, they first explore, in
// short coolings from scratch. In the main cooling they meet a few times, and those that are behind
// go on from the leader's plan. Between meetings they share nothing that could change a result.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <span>
#include <utility>

#include "model/in_parallel.hpp"
#include "model/pacer.hpp"
#include "model/random.hpp"
#include "search/search.hpp"

namespace flexlot::search {

/// `Search` holds a plant as its annealers see it, makes them, and translates their lots.
template <typename Search>
class Team {
 public:
  /// If there are scouted plans, the coolings begin from those instead of the options' start.
  Team(const Search& search, const SearchOptions& options,
       std::span<const std::vector<Lot>> scouted)
      : search_(search),
        options_(options),
        scouted_(scouted),
        members_(std::clamp(static_cast<int>(kMemoryForThreads / search.bytes_for_thread()), 1,
                            options.threads)) {}

  std::vector<Lot> run() {
    with_each([&](Member& member) {
      const Lots start = options_.start != nullptr && scouted_.empty()
                             ? search_.start_from(*options_.start)
                             : start_of(member, 0);
      const Random random(options_.seed, &member - members_.data());
      member.annealer = search_.make_annealer(start, random);
      report(member);
    });
    seconds_ = options_.deadline.seconds_left();
    cool_together(explore());

    const Annealer& ahead = leader(&Annealer::best);
    return search_.to_plan(ahead.best().exists() ? ahead.best().lots : ahead.lots());
  }

 private:
  using Annealer = typename Search::Annealer;
  using Found = typename Annealer::Found;
  using Lots = decltype(Found::lots);

  static constexpr std::array kMeetings = {0.5, 0.65, 0.8, 0.9, 1.0};
  static constexpr double kShareBeforeRefining = 0.2;
  static constexpr double kMemoryForThreads = 2e9;
  static constexpr int kStepsBetweenReports = 64;

  struct Member {
    std::unique_ptr<Annealer> annealer;
    std::int64_t moves_reported = 0;
  };

  // Returns the share of the run that it took.
  double explore() {
    const double length = std::min(seconds_, options_.work.value_or(kUnlimited));
    const double share = options_.refines ? kShareBeforeRefining : Search::kExploringShare;
    const double coolings =
        options_.refines ? 1 : std::floor(share * length / search_.ample_work());
    if (coolings < Search::kFewestCoolings || options_.skipped_cooling > 0) return 0;
    const double each = share / coolings;
    with_each([&](Member& member) {
      double begin = 0;
      for (std::size_t k = 0; begin + each / 2 < share; ++k, begin += each) {
        if (options_.deadline.has_passed() || has_lost_patience(*member.annealer, begin)) return;
        if (k > 0)
          member.annealer->restart(start_of(member, k),
                                   Search::kExploringHeats[k % Search::kExploringHeats.size()]);
        cool(member, begin, each, 1);
        const Found& found = member.annealer->recent_best();
        if (options_.on_cooled && found.exists()) options_.on_cooled(search_.to_plan(found.lots));
      }
    });
    const Found best = leader(&Annealer::best).best();
    if (best.exists())
      with_each([&](Member& member) { member.annealer->restart(best.lots, Search::kLastHeat); });
    return share;
  }

  // Each thread's short coolings begin from the scouted plans in turn, if there are any.
  Lots start_of(const Member& member, std::size_t cooling) const {
    if (scouted_.empty()) return search_.first_plan();
    const std::size_t turn = cooling * members_.size() + (&member - members_.data());
    return search_.start_from(scouted_[turn % scouted_.size()]);
  }

  void cool_together(double begin) {
    double reached = begin;
    for (const double meeting : kMeetings) {
      if (options_.deadline.has_passed() || has_lost_patience(leader(&Annealer::best), reached))
        return;
      const Found& ahead = leader(&Annealer::recent_best).recent_best();
      with_each([&](Member& member) {
        if (member.annealer->recent_best().cost > ahead.cost) member.annealer->adopt(ahead);
      });
      with_each([&](Member& member) { cool(member, begin, 1 - begin, meeting); });
      reached = begin + (1 - begin) * meeting;
    }
  }

  // Works on a cooling that takes `length` of the run from `begin`, until it is `until` done.
  void cool(Member& member, double begin, double length, double until) {
    Annealer& annealer = *member.annealer;
    for (int steps = 1;; ++steps) {
      const double done = progress(annealer);
      if (done >= std::min(begin + length * until, 1.0)) break;
      annealer.step(std::lerp(options_.skipped_cooling, 1.0, std::max(done - begin, 0.0) / length));
      if (steps % kStepsBetweenReports == 0) report(member);
    }
    annealer.record();
    report(member);
  }

  // The share of the whole run that is done.
  double progress(const Annealer& annealer) const {
    const double left = options_.deadline.seconds_left();
    if (left == 0 || options_.work == 0) return 1;
    const double by_time = std::isinf(left) ? 0 : 1 - left / seconds_;
    if (!options_.work) return by_time;
    const double units = static_cast<double>(annealer.work()) / Search::kTicksPerWorkUnit;
    return std::max(by_time, units / *options_.work);
  }

  bool has_lost_patience(const Annealer& annealer, double done) const {
    return !annealer.best().exists() && done >= options_.patience;
  }

  template <typename Task>
  void with_each(Task task) {
    in_parallel(static_cast<int>(members_.size()), [&](int k) { task(members_[k]); });
  }

  const Annealer& leader(const Found& (Annealer::*found)() const) const {
    const auto is_ahead = [&](const Member& a, const Member& b) {
      return (*a.annealer.*found)().cost < (*b.annealer.*found)().cost;
    };
    return *std::min_element(members_.begin(), members_.end(), is_ahead)->annealer;
  }

  void report(Member& member) {
    if (!options_.on_progress) return;
    const Annealer& annealer = *member.annealer;
    const std::lock_guard lock(report_mutex_);
    moves_ += annealer.moves() - std::exchange(member.moves_reported, annealer.moves());
    if (annealer.best().exists()) {
      best_cost_ =
          std::min(search_.in_money(annealer.best().cost), best_cost_.value_or(kUnlimited));
    }
    options_.on_progress(best_cost_, moves_);
    const double cost = annealer.best().cost;
    if (!options_.on_draft || !annealer.best().exists() || cost >= drafted_cost_) return;
    drafts_.if_due([&] {
      drafted_cost_ = cost;
      options_.on_draft(search_.to_plan(annealer.best().lots));
    });
  }

  const Search& search_;
  const SearchOptions& options_;
  std::span<const std::vector<Lot>> scouted_;
  std::vector<Member> members_;
  double seconds_ = 0;
  std::mutex report_mutex_;
  std::optional<double> best_cost_;
  std::int64_t moves_ = 0;
  Pacer drafts_;
  double drafted_cost_ = kUnlimited;
};

}  // namespace flexlot::search
