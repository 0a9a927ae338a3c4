// Fix and optimize: HiGHS decides a few dozen setups anew, while the others stay and all quantities
// are free. It finds rearrangements that take many lots at once, which the search does not.
#include <algorithm>

#include "flexlot/check.hpp"
#include "mip/branch_and_cut.hpp"
#include "model/random.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

// In seconds, or in work.
constexpr double kLongestReplanning = 0.35;
// The number of free setups settles where four rounds in five are solved in time.
constexpr double kFirstFreeSetups = 40;
constexpr double kGrowth = 1.05;
constexpr double kShrinkage = 0.82;
constexpr int kShortestWindow = 5;
constexpr int kLongestWindow = 15;
// Links of one item are drawn together this many times as often as links of one machine.
constexpr int kItemAffinity = 4;

std::vector<int> links_in_hand(const Instance& instance, const std::vector<Lot>& lots) {
  std::vector<int> links = check(instance, lots).new_links;
  for (int k = 0; k < instance.link_count(); ++k) {
    if (instance.links[k].installed) links.push_back(k);
  }
  return links;
}

// Marks `count` of the links, which hang together by item or by machine.
std::vector<bool> draw_neighbours(const Instance& instance, std::vector<int> links, int count,
                                  Random& random) {
  std::vector<bool> is_drawn(instance.links.size());
  std::vector<bool> has_item(instance.items.size());
  std::vector<bool> has_machine(instance.machines.size());
  for (; count > 0 && !links.empty(); --count) {
    std::vector<int> near;
    for (const int k : links) {
      const Link& link = instance.links[k];
      const int copies =
          (has_item[link.item] ? kItemAffinity : 0) + (has_machine[link.machine] ? 1 : 0);
      near.insert(near.end(), copies, k);
    }
    const int k = random.one_of(near.empty() ? links : near);
    is_drawn[k] = has_item[instance.links[k].item] = has_machine[instance.links[k].machine] = true;
    std::erase(links, k);
  }
  return is_drawn;
}

// Returns whether the best plan of the formulation was found.
bool replan(const Run& run, const Allowance& allowance, const mip::Formulation& formulation,
            const std::vector<Lot>& start, std::uint64_t seed) {
  const Allowance round = allowance.work ? Allowance{allowance.deadline, kLongestReplanning}
                                         : Allowance{allowance.deadline.within(kLongestReplanning)};
  double bound = 0;
  const mip::MipOutcome outcome =
      mip::branch_and_cut(formulation, {.allowance = round,
                                        .wait_until = allowance.deadline,
                                        .seed = seed,
                                        .tactics = mip::Tactics::kOnlyBranch,
                                        .start = start,
                                        .on_bound = [&](double proven) { bound = proven; }});
  if (outcome.lots) run.incumbent.offer(*outcome.lots);
  return run.incumbent.cost() <= bound * (1 + kOptimalGap);
}

}  // namespace

void improve_by_replanning(const Run& run, const Allowance& allowance) {
  const Instance& instance = run.instance;
  const int periods = instance.period_count();
  Random random(run.options.seed);
  double setups = kFirstFreeSetups;
  for (int round = 1; round * kLongestReplanning <= allowance.work.value_or(kUnlimited); ++round) {
    if (allowance.deadline.has_passed() || !run.incumbent.has_plan() || run.incumbent.is_settled())
      return;
    const std::vector<Lot> start = run.incumbent.lots();
    const std::vector<int> links = links_in_hand(instance, start);
    const bool is_all_free = setups >= static_cast<double>(links.size()) * periods;
    const int window = kShortestWindow + random.below(kLongestWindow - kShortestWindow + 1);
    const int length = is_all_free ? periods : std::min(window, periods);
    const int first = std::clamp(random.below(periods) - length / 2, 0, periods - length);
    const std::vector<bool> is_drawn =
        draw_neighbours(instance, links, std::max(random.round(setups / length), 2), random);
    mip::Formulation formulation(instance, start, [&](int link, int period) {
      return is_drawn[link] && period >= first && period < first + length;
    });
    formulation.tighten();
    const bool is_solved = replan(run, allowance, formulation, start, random.bits());
    if (is_solved && is_all_free) return;
    setups *= is_solved ? kGrowth : kShrinkage;
  }
}

}  // namespace flexlot
