#include "bound/group_bound.hpp"

#include <algorithm>

#include "bound/cost_range.hpp"
#include "model/budget.hpp"
#include "prepare/parts.hpp"

namespace flexlot::bound {
namespace {

constexpr int kMostCells = 14;
constexpr double kWorkPerPartitionStep = 1.5e-9;
constexpr int kStepsOfPacking = 8;
constexpr double kWorkOfATreeTurn = 0.02;
// A proof is done when it could add no more than this share to its bound.
constexpr double kLeastPotential = 2e-3;
constexpr std::size_t kMostProofsInMemory = 100;

}  // namespace

bool Groups::has_few_cells(const Instance& instance) {
  return Cells(instance).count() <= kMostCells;
}

bool Groups::suit(const Instance& instance, double budget) {
  if (!has_few_cells(instance)) return false;
  const int links = most_links(instance, budget);
  return links > 0 && links < Cells(instance).count() - 1;
}

Groups::Groups(const Instance& instance, WholePlant plant, double steep)
    : instance_(instance),
      plant_(std::move(plant)),
      steep_(steep),
      cells_(instance),
      partitions_(cells_.count()) {
  rule_out_unconnected();
}

void Groups::rule_out_unconnected() {
  std::vector<CellSet> neighbours(cells_.count());
  for (const Link& link : instance_.links) {
    const int from = cells_.of_item(link.item);
    const int to = cells_.of_machine(link.machine);
    neighbours[from] |= 1U << to;
    neighbours[to] |= 1U << from;
  }
  // A connected set has a cell without which it stays so.
  std::vector<bool> is_connected(partitions_.all() + 1);
  for (CellSet cells = 1; cells <= partitions_.all(); ++cells) {
    for (int cell = 0; cell < cells_.count(); ++cell) {
      const CellSet rest = cells & ~(1U << cell);
      if (rest != cells && (rest == 0 || (is_connected[rest] && (neighbours[cell] & rest) != 0)))
        is_connected[cells] = true;
    }
    if (!is_connected[cells]) partitions_.raise({cells}, kUnlimited);
  }
}

std::vector<int> Groups::members(CellSet cells,
                                 std::span<const int> (Cells::*of_cell)(int) const) const {
  std::vector<int> members;
  for (; cells != 0; cells &= cells - 1) {
    const std::span<const int> own = (cells_.*of_cell)(std::countr_zero(cells));
    members.insert(members.end(), own.begin(), own.end());
  }
  std::ranges::sort(members);
  return members;
}

void Groups::begin(Group group, Proof& proof) {
  const std::vector<int> items = members(group.cells, &Cells::items);
  const std::vector<int> machines = members(group.cells, &Cells::machines);
  if (!group.is_tree) {
    WholePlant plant = part_of(plant_, instance_, items, machines);
    if (!plant.items.empty())
      proof.prover = std::make_unique<PackingBound>(std::move(plant), steep_);
    return;
  }
  if (items.empty() || machines.empty()) return;
  std::vector<int> links;
  for (int k = 0; k < instance_.link_count(); ++k) {
    const Link& link = instance_.links[k];
    if (std::ranges::binary_search(items, link.item) &&
        std::ranges::binary_search(machines, link.machine)) {
      links.push_back(k);
    }
  }
  proof.tree = std::make_unique<Instance>(prepare::Part(instance_, items, machines, links).plant());
  Instance& tree = *proof.tree;
  tree.budget = group.links();
  for (Link& link : tree.links) link.cost = link.cost > 0 ? 1 : 0;
  if (MachineBound::fits(tree))
    proof.prover = std::make_unique<MachineBound>(tree, 2 * greatest_cost(tree));
}

void Groups::share(const PackingPrices& prices) {
  const std::int64_t transitions = planner_.transitions();
  std::vector<double> costs(cells_.count());
  std::vector<double> worths(cells_.count());
  for (const WholeItem& item : plant_.items) {
    const double cost = planner_.plan(item, prices.of_length, whole_corridor(item)).priced_cost;
    costs[cells_.of_item(item.index)] += std::min(cost, steep_);
    worths[cells_.of_item(item.index)] += item.rounding_cost;
  }
  for (int j = 0; j < instance_.machine_count(); ++j) {
    for (int t = 0; t < plant_.periods(); ++t) {
      const int capacity = plant_.ticks_in(instance_.machines[j].capacity[t]);
      // The prices say nothing of a longer lot than their own group could make.
      worths[cells_.of_machine(j)] +=
          capacity < std::ssize(prices.of_length[t]) ? prices.of_length[t][capacity] : kUnlimited;
    }
  }
  std::ranges::transform(costs, worths, costs.begin(), safe_difference);
  partitions_.raise_all(costs);
  work_ += kWorkPerTransition * static_cast<double>(planner_.transitions() - transitions);
}

void Groups::work_on(Group group, const Deadline& deadline) {
  Proof& proof = proofs_[group];
  if (!proof.prover) begin(group, proof);
  std::erase(in_memory_, group);
  proof.is_done = !proof.prover;
  if (proof.is_done) return;
  Prover& prover = *proof.prover;
  const double bound = prover.bound();
  const double before = prover.work();
  for (int step = 0; !proof.is_done && !deadline.has_passed(); ++step) {
    if (group.is_tree ? prover.work() > before + kWorkOfATreeTurn : step == kStepsOfPacking) break;
    prover.step(deadline);
    proof.is_done =
        prover.potential() <= (1 + kLeastPotential) * prover.bound() || prover.bound() >= steep_;
  }
  proof.work += prover.work() - before;
  work_ += prover.work() - before;
  partitions_.raise(group, std::min(prover.bound(), steep_));
  if (!group.is_tree && prover.bound() > bound)
    share(static_cast<const PackingBound&>(prover).prices());
  solved_links_ = -1;
  if (!proof.is_done) in_memory_.push_back(group);
  if (!proof.is_done && in_memory_.size() <= kMostProofsInMemory) return;
  Proof& dropped = proof.is_done ? proof : proofs_[in_memory_.front()];
  if (!proof.is_done) in_memory_.erase(in_memory_.begin());
  dropped.prover.reset();
  dropped.tree.reset();
}

void Groups::solve(int links) {
  if (links <= solved_links_) return;
  work_ += kWorkPerPartitionStep * static_cast<double>(partitions_.solve(links));
  solved_links_ = links;
}

double Groups::bound_at(double budget) {
  const int links = std::min(most_links(instance_, budget), cells_.count());
  solve(links);
  return safe_difference(partitions_.least_cost(links), 0);
}

bool Groups::refine(double budget, const Deadline& deadline) {
  const int links = most_links(instance_, budget);
  solve(links);
  std::vector<Group> open;
  for (const Group group : partitions_.cheapest(links)) {
    if (!proofs_[{group.cells}].is_done) open.push_back({group.cells});
  }
  if (open.empty()) {
    for (const Group group : partitions_.cheapest(links)) {
      if (group.is_tree && !proofs_[group].is_done) open.push_back(group);
    }
    if (open.empty()) return false;
    open = {std::ranges::min(open, {}, [&](Group group) { return proofs_[group].work; })};
  }
  for (const Group group : open) work_on(group, deadline);
  return true;
}

void GroupBound::step(const Deadline& deadline) {
  const bool has_more = groups_.refine(budget_, deadline);
  prove(groups_.bound_at(budget_));
  add_work(groups_.work() - work());
  if (!has_more) expect(bound());
}

}  // namespace flexlot::bound
