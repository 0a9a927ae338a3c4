// Each thread anneals on its own. If time is ample for the plant's size, they first explore, in
// short coolings from scratch. In the main cooling they meet a few times, and those that are behind
// go on from the leader's plan. Between meetings they share nothing that could change a result.
#include "search/team.hpp"

#include <array>
#include <future>
#include <memory>
#include <mutex>

#include "search/annealer.hpp"
#include "search/first_plan.hpp"
#include "search/kernel_choice.hpp"
#include "search/translate.hpp"

namespace flexlot::search {
namespace {

constexpr double kTicksPerWorkUnit = 14e6;
constexpr std::array kMeetings = {0.5, 0.65, 0.8, 0.9, 1.0};
constexpr double kExploringShare = 0.75;
constexpr std::array kExploringHeats = {1.0, 2.0, 4.0};
constexpr double kMemoryForThreads = 2e9;
constexpr int kStepsBetweenReports = 64;

int affordable_threads(const ScaledPlant& plant, int threads) {
  const double bytes =
      3e6 + plant.periods * (14.0 * plant.link_count() + 60.0 * plant.item_count());
  return std::clamp(static_cast<int>(kMemoryForThreads / bytes), 1, threads);
}

// The work units past which a second cooling gains more than a slower one. Under rules,
// coolings end further apart.
double ample_work(const ScaledPlant& plant) {
  return std::max(
      (plant.rules ? 0.016 : 0.1) * std::pow(plant.item_count() * plant.periods / 90.0, 3), 0.005);
}

class Team {
 public:
  Team(const Instance& instance, const SearchOptions& options,
       std::span<const std::vector<Lot>> scouted)
      : instance_(instance),
        options_(options),
        scouted_(scouted),
        plant_(instance),
        first_plan_(make_first_plan(plant_)),
        kernel_(choose_kernel(options.simd)),
        members_(affordable_threads(plant_, options.threads)) {}

  const ScaledPlant& plant() const { return plant_; }

  std::vector<ScheduledLot> run() {
    if (options_.deadline.has_passed()) return std::move(first_plan_);
    const Tuning tuning = tuning_for(plant_, first_plan_);
    in_parallel([&](Member& member) {
      const std::vector<ScheduledLot> start = options_.start != nullptr && scouted_.empty()
                                                  ? to_allocations(plant_, *options_.start)
                                                  : start_of(member, 0);
      const Random random(options_.seed, &member - members_.data());
      member.annealer = std::make_unique<Annealer>(plant_, kernel_, tuning, start, random);
      report(member);
    });
    seconds_ = options_.deadline.seconds_left();
    cool_together(explore());

    const Annealer& ahead = leader(&Annealer::best);
    if (ahead.best().exists()) return ahead.best().lots;
    std::vector<ScheduledLot> closest;
    ahead.state().schedule().copy_lots(closest);
    return closest;
  }

 private:
  struct Member {
    std::unique_ptr<Annealer> annealer;
    std::int64_t moves_reported = 0;
  };

  // Returns the share of the run that it took.
  double explore() {
    const double length = std::min(seconds_, options_.work.value_or(kUnlimited));
    const double coolings = std::floor(kExploringShare * length / ample_work(plant_));
    if (coolings < 2 || options_.chill > 0) return 0;
    const double each = kExploringShare / coolings;
    in_parallel([&](Member& member) {
      double begin = 0;
      for (std::size_t k = 0; begin + each / 2 < kExploringShare; ++k, begin += each) {
        if (options_.deadline.has_passed() || has_lost_patience(*member.annealer, begin)) return;
        if (k > 0)
          member.annealer->restart(start_of(member, k),
                                   kExploringHeats[k % kExploringHeats.size()]);
        cool(member, begin, each, 1);
        const Found& found = member.annealer->recent_best();
        if (options_.on_cooled && found.exists())
          options_.on_cooled(to_lots(instance_, plant_, found.lots));
      }
    });
    const Found best = leader(&Annealer::best).best();
    if (best.exists()) in_parallel([&](Member& member) { member.annealer->restart(best.lots, 1); });
    return kExploringShare;
  }

  // Each thread's short coolings begin from the scouted plans in turn, if there are any.
  std::vector<ScheduledLot> start_of(const Member& member, std::size_t cooling) const {
    if (scouted_.empty()) return first_plan_;
    const std::size_t turn = cooling * members_.size() + (&member - members_.data());
    return to_allocations(plant_, scouted_[turn % scouted_.size()]);
  }

  void cool_together(double begin) {
    double reached = begin;
    for (const double meeting : kMeetings) {
      if (options_.deadline.has_passed() || has_lost_patience(leader(&Annealer::best), reached))
        return;
      const Found& ahead = leader(&Annealer::recent_best).recent_best();
      in_parallel([&](Member& member) {
        if (member.annealer->recent_best().cost > ahead.cost) member.annealer->adopt(ahead);
      });
      in_parallel([&](Member& member) { cool(member, begin, 1 - begin, meeting); });
      reached = begin + (1 - begin) * meeting;
    }
  }

  // Works on a cooling that takes `length` of the run from `begin`, until it is `until` done.
  void cool(Member& member, double begin, double length, double until) {
    Annealer& annealer = *member.annealer;
    for (int steps = 1;; ++steps) {
      const double done = progress(annealer);
      if (done >= std::min(begin + length * until, 1.0)) break;
      annealer.step(std::lerp(options_.chill, 1.0, std::max(done - begin, 0.0) / length));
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
    const double units = static_cast<double>(annealer.work()) / kTicksPerWorkUnit;
    return std::max(by_time, units / *options_.work);
  }

  bool has_lost_patience(const Annealer& annealer, double done) const {
    return !annealer.best().exists() && done >= options_.patience;
  }

  template <typename Task>
  void in_parallel(Task task) {
    std::vector<std::future<void>> others;
    for (std::size_t k = 1; k < members_.size(); ++k) {
      others.push_back(std::async(std::launch::async, task, std::ref(members_[k])));
    }
    task(members_.front());
    for (std::future<void>& other : others) other.get();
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
      best_cost_ = std::min(plant_.in_money(annealer.best().cost), best_cost_.value_or(kUnlimited));
    }
    options_.on_progress(best_cost_, moves_);
  }

  const Instance& instance_;
  const SearchOptions& options_;
  std::span<const std::vector<Lot>> scouted_;
  const ScaledPlant plant_;
  std::vector<ScheduledLot> first_plan_;
  const Kernel& kernel_;
  std::vector<Member> members_;
  double seconds_ = 0;
  std::mutex report_mutex_;
  std::optional<double> best_cost_;
  std::int64_t moves_ = 0;
};

}  // namespace

std::vector<Lot> anneal(const Instance& instance, const SearchOptions& options,
                        std::span<const std::vector<Lot>> scouted) {
  Team team(instance, options, scouted);
  return to_lots(instance, team.plant(), team.run());
}

}  // namespace flexlot::search
