// A start that breaks a rule is still most of a good plan. A short, cold search mends it.
#include <algorithm>

#include "model/lot_places.hpp"
#include "search/search.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

constexpr double kRepairShare = 0.1;
constexpr double kRepairWorkPerItemPeriod = 2e-4;
constexpr double kSkippedInRepair = 0.95;

}  // namespace

void repair_start(const Run& run, const prepare::PreparedPlant& prepared) {
  const Instance& plant = prepared.plant;
  std::vector<Lot> start = *run.options.start;
  std::erase_if(start, [&](const Lot& lot) { return !is_real_lot(plant, lot); });
  const Allowance allowance = run.allowance.share(kRepairShare);
  search::SearchOptions options;
  options.deadline = allowance.deadline;
  options.work = std::min(allowance.work.value_or(kUnlimited),
                          kRepairWorkPerItemPeriod * plant.item_count() * plant.period_count());
  options.seed = run.options.seed;
  options.simd = run.options.simd;
  options.start = &start;
  options.skipped_cooling = kSkippedInRepair;
  run.incumbent.offer(prepared.whole_lots(search::search(plant, options)));
}

}  // namespace flexlot
