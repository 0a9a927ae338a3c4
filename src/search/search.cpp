// A link's trial must be judged before the lots around it have settled. With minimum lots and
// multiples, how well they happen to fit hides what the link is worth. Over sequences, a large
// plant has time for too few trials. So the links are scouted on a stand-in, and the coolings under
// all the rules start from the best sets.
#include "search/search.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "flexlot/check.hpp"
#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "search/allocation_search.hpp"
#include "search/first_plan.hpp"
#include "search/sequence/sequence_search.hpp"
#include "search/stand_in.hpp"
#include "search/translate.hpp"

namespace flexlot::search {
namespace {

constexpr double kScoutingShare = 0.3;
// Sizes seldom make up for links that cost this much more without them.
constexpr double kDearestScouted = 1.06;
constexpr int kMostItemPeriodsUnscouted = 2000;

bool is_worth_scouting(const Instance& instance, const SearchOptions& options) {
  if (options.skipped_cooling > 0) return false;
  if (keeps_setups(instance)) {
    return instance.item_count() * instance.period_count() > kMostItemPeriodsUnscouted &&
           !options.deadline.has_passed();
  }
  return std::ranges::any_of(instance.links, is_sized) && has_links_to_choose(instance);
}

// The cheapest plan for each set of links.
class Shortlist {
 public:
  explicit Shortlist(const Instance& plant) : plant_(plant) {}

  void add(std::vector<Lot> lots) {
    const Verdict verdict = check(plant_, lots);
    if (!verdict.is_valid()) return;
    const std::lock_guard lock(mutex_);
    Entry& entry = by_links_[verdict.new_links];
    if (verdict.costs.total() < entry.cost) entry = {verdict.costs.total(), std::move(lots)};
  }

  std::vector<std::vector<Lot>> best_first() && {
    std::vector<Entry> entries;
    for (auto& [links, entry] : by_links_) entries.push_back(std::move(entry));
    std::ranges::stable_sort(entries, {}, &Entry::cost);
    std::vector<std::vector<Lot>> plans;
    for (Entry& entry : entries) {
      if (entry.cost <= kDearestScouted * entries.front().cost)
        plans.push_back(std::move(entry.lots));
    }
    return plans;
  }

 private:
  struct Entry {
    double cost = kUnlimited;
    std::vector<Lot> lots;
  };

  const Instance& plant_;
  std::mutex mutex_;
  std::map<std::vector<int>, Entry> by_links_;
};

std::vector<std::vector<Lot>> scout_links(const Instance& instance, SearchOptions options) {
  options.deadline = options.deadline.within(kScoutingShare * options.deadline.seconds_left());
  if (options.work) *options.work *= kScoutingShare;
  options.engine = Engine::kAllocations;
  options.on_draft = {};
  if (keeps_setups(instance)) {
    options.on_cooled = {};
    return {search(without_kept_setups(instance), options)};
  }
  const Instance fluid = without_sizes(instance);
  Shortlist shortlist(fluid);
  options.on_cooled = [&](std::vector<Lot> lots) { shortlist.add(std::move(lots)); };
  shortlist.add(anneal_allocations(fluid, options));
  return std::move(shortlist).best_first();
}

// As if every lot paid its link's setup, and no changeover.
std::vector<Lot> first_allocations(const Instance& instance) {
  const ScaledPlant plant(instance);
  return to_lots(instance, plant, make_first_plan(plant));
}

std::vector<Lot> anneal(const Instance& instance, const SearchOptions& options,
                        std::span<const std::vector<Lot>> scouted) {
  if (options.engine == Engine::kAllocations && !keeps_setups(instance))
    return anneal_allocations(instance, options, scouted);
  return sequence::anneal_sequences(instance, options, first_allocations(instance), scouted);
}

}  // namespace

std::vector<Lot> search(const Instance& instance, const SearchOptions& options) {
  if (!is_worth_scouting(instance, options)) return anneal(instance, options, {});
  std::int64_t scouting_moves = 0;
  SearchOptions stage = options;
  if (options.on_progress) {
    // The scouts' costs are not those of valid plans.
    stage.on_progress = [&](std::optional<double> /*cost*/, std::int64_t moves) {
      options.on_progress(std::nullopt, scouting_moves = moves);
    };
  }
  const std::vector<std::vector<Lot>> scouted = scout_links(instance, stage);
  if (options.on_progress) {
    stage.on_progress = [&](std::optional<double> cost, std::int64_t moves) {
      options.on_progress(cost, scouting_moves + moves);
    };
  }
  if (stage.work) *stage.work *= 1 - kScoutingShare;
  return anneal(instance, stage, scouted);
}

std::vector<Lot> first_plan(const Instance& instance) {
  return keeps_setups(instance) ? search(instance, {.deadline = Deadline(0)})
                                : first_allocations(instance);
}

}  // namespace flexlot::search
