// Each thread anneals on its own. They meet a few times, late in the run, and those that are behind
// go on from the leader's best plan. Between meetings they share nothing that could change a
// result.
#include "search/search.hpp"

#include <array>
#include <future>
#include <memory>
#include <mutex>

#include "search/annealer.hpp"
#include "search/first_plan.hpp"
#include "search/kernel_choice.hpp"
#include "search/translate.hpp"
#include "search/tune.hpp"

namespace flexlot::search {
namespace {

constexpr double kTicksPerWorkUnit = 14e6;
constexpr std::array kMeetings = {0.5, 0.65, 0.8, 0.9, 1.0};
// Past this many work units for each item-period, several coolings do better than one slow one.
TUNE(COOL, 1);
const double kLongestCooling = COOL;
constexpr double kMemoryForThreads = 2e9;
constexpr int kStepsBetweenReports = 64;

int affordable_threads(const ScaledPlant& plant, int threads) {
  const double bytes =
      3e6 + plant.periods * (14.0 * plant.link_count() + 40.0 * plant.item_count());
  return std::clamp(static_cast<int>(kMemoryForThreads / bytes), 1, threads);
}

class Team {
 public:
  Team(const Instance& instance, const SearchOptions& options)
      : options_(options),
        plant_(instance),
        kernel_(choose_kernel(options.simd)),
        members_(affordable_threads(plant_, options.threads)) {}

  const ScaledPlant& plant() const { return plant_; }

  std::vector<ScheduledLot> run() {
    in_parallel([&](Member& member) {
      const Random random(options_.seed, &member - members_.data());
      member.annealer = std::make_unique<Annealer>(plant_, kernel_, options_.start, random);
      report(member);
    });
    seconds_ = options_.deadline.seconds_left();
    const double length = std::min(seconds_, options_.work.value_or(kUnlimited));
    const double coolings = length / (kLongestCooling * plant_.item_count() * plant_.periods);
    coolings_ = std::max(std::floor(coolings), 1.0);

    for (const double meeting : kMeetings) {
      in_parallel([&](Member& member) { work_until(meeting, member); });
      const Annealer& ahead = leader();
      if (options_.deadline.has_passed() || (!ahead.best() && meeting >= options_.patience)) break;
      if (meeting < 1 && ahead.best()) share(*ahead.best());
    }
    if (const std::optional<Found>& best = leader().best()) return best->lots;
    std::vector<ScheduledLot> closest;
    leader().state().schedule().copy_lots(closest);
    return closest;
  }

 private:
  struct Member {
    std::unique_ptr<Annealer> annealer;
    std::int64_t moves_reported = 0;
  };

  template <typename Task>
  void in_parallel(Task task) {
    std::vector<std::future<void>> others;
    for (std::size_t k = 1; k < members_.size(); ++k) {
      others.push_back(std::async(std::launch::async, task, std::ref(members_[k])));
    }
    task(members_.front());
    for (std::future<void>& other : others) other.get();
  }

  double progress(const Annealer& annealer) const {
    const double left = options_.deadline.seconds_left();
    if (left == 0 || options_.work == 0) return 1;
    const double by_time = std::isinf(left) ? 0 : 1 - left / seconds_;
    if (!options_.work) return by_time;
    const double by_work =
        static_cast<double>(annealer.work()) / (*options_.work * kTicksPerWorkUnit);
    return std::max(by_time, by_work);
  }

  void work_until(double end, Member& member) {
    Annealer& annealer = *member.annealer;
    int steps = 0;
    for (double done = progress(annealer); done < end; done = progress(annealer)) {
      annealer.step(done * coolings_ - std::floor(done * coolings_));
      if (++steps % kStepsBetweenReports == 0) report(member);
    }
    annealer.record();
    report(member);
  }

  void report(Member& member) {
    if (!options_.on_progress) return;
    const Annealer& annealer = *member.annealer;
    const std::lock_guard lock(report_mutex_);
    moves_ += annealer.moves() - std::exchange(member.moves_reported, annealer.moves());
    if (const std::optional<Found>& best = annealer.best()) {
      best_cost_ = std::min(plant_.in_money(best->cost), best_cost_.value_or(kUnlimited));
    }
    options_.on_progress(best_cost_, moves_);
  }

  static double best_cost(const Member& member) {
    const std::optional<Found>& best = member.annealer->best();
    return best ? best->cost : kUnlimited;
  }

  const Annealer& leader() const {
    const auto ahead = [](const Member& a, const Member& b) { return best_cost(a) < best_cost(b); };
    return *std::min_element(members_.begin(), members_.end(), ahead)->annealer;
  }

  void share(const Found& best) {
    in_parallel([&](Member& member) {
      if (best_cost(member) > best.cost) member.annealer->adopt(best);
    });
  }

  const SearchOptions& options_;
  const ScaledPlant plant_;
  const Kernel& kernel_;
  std::vector<Member> members_;
  double seconds_ = 0;
  double coolings_ = 1;
  std::mutex report_mutex_;
  std::optional<double> best_cost_;
  std::int64_t moves_ = 0;
};

}  // namespace

std::vector<Lot> search(const Instance& instance, const SearchOptions& options) {
  Team team(instance, options);
  return to_lots(instance, team.plant(), team.run());
}

std::vector<Lot> first_plan(const Instance& instance) {
  const ScaledPlant plant(instance);
  State state(plant, kPlainKernel);
  make_first_plan(state);
  std::vector<ScheduledLot> lots;
  state.schedule().copy_lots(lots);
  return to_lots(instance, plant, lots);
}

}  // namespace flexlot::search
