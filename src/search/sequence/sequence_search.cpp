#include "search/sequence/sequence_search.hpp"

#include "flexlot/check.hpp"
#include "model/lot_rules.hpp"
#include "search/sequence/annealer.hpp"
#include "search/sequence/fitting.hpp"
#include "search/team.hpp"

namespace flexlot::search::sequence {
namespace {

// A plant of one period has few item-periods, but may have many links to choose among.
constexpr double kAmpleWorkPerSetup = 4e-4;
constexpr int kMostSetupsCounted = 250;
constexpr double kSlowerWithLinks = 6;
constexpr double kRelinkingShare = 0.7;
constexpr double kRelinkingShareAfterScouts = 0.2;

class SequenceSearch {
 public:
  using Annealer = sequence::Annealer;

  static constexpr double kTicksPerWorkUnit = 40e6;
  static constexpr std::array kExploringHeats = {1.0};
  static constexpr double kExploringShare = 0.6;
  static constexpr int kFewestCoolings = 1;
  static constexpr double kLastHeat = 0;

  SequenceSearch(const Instance& instance, std::vector<Lot> rough_plan,
                 const Annealer::Settings& settings)
      : plant_(instance), rough_plan_(std::move(rough_plan)), settings_(settings) {}

  const Plant& plant() const { return plant_; }
  const std::vector<Lot>& first_plan() const { return rough_plan_; }
  static std::vector<Lot> start_from(const std::vector<Lot>& lots) { return lots; }
  static std::vector<Lot> to_plan(const std::vector<Lot>& lots) { return lots; }
  static double in_money(double cost) { return cost; }

  std::unique_ptr<Annealer> make_annealer(std::span<const Lot> start, Random random) const {
    return std::make_unique<Annealer>(plant_, start, settings_, random);
  }

  double bytes_for_thread() const {
    const Instance& instance = plant_.instance;
    return search::bytes_for_thread(Engine::kSequences, instance.link_count(),
                                    instance.item_count(), plant_.periods);
  }

  double ample_work() const {
    const double size = plant_.instance.item_count() * plant_.periods / 400.0;
    const double pace = plant_.candidates.empty() ? 1 : kSlowerWithLinks;
    const int setups = std::min(plant_.instance.link_count() * plant_.periods, kMostSetupsCounted);
    return std::max({cooling_for(plant_).ample_work * pace * std::pow(size, 1.5),
                     keeps_setups(plant_.instance) ? 0 : kAmpleWorkPerSetup * setups, 0.005});
  }

 private:
  const Plant plant_;
  std::vector<Lot> rough_plan_;
  Annealer::Settings settings_;
};

// The first, if it is valid and makes something. Else the one with fewest faults, then the
// cheapest.
std::vector<Lot> best_of(const Instance& instance, std::array<std::vector<Lot>, 3> plans) {
  std::vector<std::pair<std::size_t, double>> ranks;
  for (const std::vector<Lot>& lots : plans) {
    const Verdict verdict = check(instance, lots);
    ranks.emplace_back(verdict.faults.size(), verdict.costs.total());
    const auto is_made = [](const Lot& lot) { return lot.quantity > 0; };
    if (ranks.front().first == 0 && std::ranges::any_of(plans.front(), is_made)) break;
  }
  return std::move(plans[std::ranges::min_element(ranks) - ranks.begin()]);
}

}  // namespace

std::vector<Lot> anneal_sequences(const Instance& instance, const SearchOptions& options,
                                  std::vector<Lot> rough_plan,
                                  std::span<const std::vector<Lot>> scouted) {
  const double relinking_share = scouted.empty() ? kRelinkingShare : kRelinkingShareAfterScouts;
  const SequenceSearch search(instance, std::move(rough_plan), {relinking_share, options.deadline});
  std::vector<Lot> found = Team(search, options, scouted).run();
  // Time can run out before the first quantities are found, or are valid. Making nothing is a plan
  // too, where all demand may be late.
  const std::vector<Lot>& rough = scouted.empty() ? search.first_plan() : scouted.front();
  return best_of(instance,
                 {std::move(found), cut_to_fit(search.plant(), rough), instance.firm_lots});
}

}  // namespace flexlot::search::sequence
