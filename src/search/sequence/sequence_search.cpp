#include "search/sequence/sequence_search.hpp"

#include "search/sequence/annealer.hpp"
#include "search/team.hpp"

namespace flexlot::search::sequence {
namespace {

// The work units past which a second cooling gains more than a slower one, at 400 item-periods.
constexpr double kAmpleWork = 1;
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

  SequenceSearch(const Instance& instance, std::vector<Lot> rough_plan, double relinking_share)
      : plant_(instance), rough_plan_(std::move(rough_plan)), relinking_share_(relinking_share) {}

  const std::vector<Lot>& first_plan() const { return rough_plan_; }
  static std::vector<Lot> start_from(const std::vector<Lot>& lots) { return lots; }
  static std::vector<Lot> to_plan(const std::vector<Lot>& lots) { return lots; }
  static double in_money(double cost) { return cost; }

  std::unique_ptr<Annealer> make_annealer(std::span<const Lot> start, Random random) const {
    return std::make_unique<Annealer>(plant_, start, relinking_share_, random);
  }

  double bytes_for_thread() const {
    const Instance& instance = plant_.instance;
    return 3e6 + plant_.periods * (170.0 * instance.link_count() + 500.0 * instance.item_count());
  }

  double ample_work() const {
    const double size = plant_.instance.item_count() * plant_.periods / 400.0;
    const double pace = plant_.candidates.empty() ? 1 : kSlowerWithLinks;
    return std::max(kAmpleWork * pace * std::pow(size, 1.5), 0.005);
  }

 private:
  const Plant plant_;
  std::vector<Lot> rough_plan_;
  double relinking_share_;
};

}  // namespace

std::vector<Lot> anneal_sequences(const Instance& instance, const SearchOptions& options,
                                  std::vector<Lot> rough_plan,
                                  std::span<const std::vector<Lot>> scouted) {
  const SequenceSearch search(instance, std::move(rough_plan),
                              scouted.empty() ? kRelinkingShare : kRelinkingShareAfterScouts);
  return Team(search, options, scouted).run();
}

}  // namespace flexlot::search::sequence
