#include "search/sequence/sequence_search.hpp"

#include "search/sequence/annealer.hpp"
#include "search/team.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr double kAmpleWork = 0.3;

class SequenceSearch {
 public:
  using Annealer = sequence::Annealer;

  static constexpr double kTicksPerWorkUnit = 40e6;
  static constexpr std::array kExploringHeats = {1.0};

  SequenceSearch(const Instance& instance, std::vector<Lot> rough_plan)
      : plant_(instance), rough_plan_(std::move(rough_plan)) {}

  const std::vector<Lot>& first_plan() const { return rough_plan_; }
  static std::vector<Lot> start_from(const std::vector<Lot>& lots) { return lots; }
  static std::vector<Lot> to_plan(const std::vector<Lot>& lots) { return lots; }
  static double in_money(double cost) { return cost; }

  std::unique_ptr<Annealer> make_annealer(std::span<const Lot> start, Random random) const {
    return std::make_unique<Annealer>(plant_, start, random);
  }

  double bytes_for_thread() const {
    const Instance& instance = plant_.instance;
    return 3e6 + plant_.periods * (170.0 * instance.link_count() + 500.0 * instance.item_count());
  }

  // The work units past which a second cooling gains more than a slower one.
  double ample_work() const {
    return std::max(kAmpleWork * std::pow(plant_.instance.item_count() * plant_.periods / 90.0, 2),
                    0.005);
  }

 private:
  const Plant plant_;
  std::vector<Lot> rough_plan_;
};

}  // namespace

std::vector<Lot> anneal_sequences(const Instance& instance, const SearchOptions& options,
                                  std::vector<Lot> rough_plan) {
  const SequenceSearch search(instance, std::move(rough_plan));
  return Team(search, options, {}).run();
}

}  // namespace flexlot::search::sequence
