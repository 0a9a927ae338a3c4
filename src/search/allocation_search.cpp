#include "search/allocation_search.hpp"

#include "search/annealer.hpp"
#include "search/first_plan.hpp"
#include "search/kernel_choice.hpp"
#include "search/team.hpp"
#include "search/translate.hpp"

namespace flexlot::search {
namespace {

class AllocationSearch {
 public:
  using Annealer = search::Annealer;

  static constexpr double kTicksPerWorkUnit = 14e6;
  static constexpr std::array kExploringHeats = {1.0, 2.0, 4.0};
  static constexpr double kExploringShare = 0.75;
  static constexpr int kFewestCoolings = 2;
  static constexpr double kLastHeat = 1;

  AllocationSearch(const Instance& instance, const std::string& simd)
      : instance_(instance),
        plant_(instance),
        first_plan_(make_first_plan(plant_)),
        kernel_(choose_kernel(simd)),
        tuning_(tuning_for(plant_, first_plan_)) {}

  const std::vector<ScheduledLot>& first_plan() const { return first_plan_; }
  std::vector<ScheduledLot> start_from(const std::vector<Lot>& lots) const {
    return to_allocations(plant_, lots);
  }
  std::vector<Lot> to_plan(const std::vector<ScheduledLot>& lots) const {
    return to_lots(instance_, plant_, lots);
  }
  double in_money(double cost) const { return plant_.in_money(cost); }

  std::unique_ptr<Annealer> make_annealer(std::span<const ScheduledLot> start,
                                          Random random) const {
    return std::make_unique<Annealer>(plant_, kernel_, tuning_, start, random);
  }

  double bytes_for_thread() const {
    return search::bytes_for_thread(Engine::kAllocations, plant_.link_count(), plant_.item_count(),
                                    plant_.periods);
  }

  // The work units past which a second cooling gains more than a slower one. Under rules,
  // coolings end further apart.
  double ample_work() const {
    return std::max(
        (plant_.rules ? 0.016 : 0.1) * std::pow(plant_.item_count() * plant_.periods / 90.0, 3),
        0.005);
  }

 private:
  const Instance& instance_;
  const ScaledPlant plant_;
  std::vector<ScheduledLot> first_plan_;
  const Kernel& kernel_;
  Tuning tuning_;
};

}  // namespace

std::vector<Lot> anneal_allocations(const Instance& instance, const SearchOptions& options,
                                    std::span<const std::vector<Lot>> scouted) {
  const AllocationSearch search(instance, options.simd);
  if (options.deadline.has_passed()) return search.to_plan(search.first_plan());
  return Team(search, options, scouted).run();
}

}  // namespace flexlot::search
