#include "bound/disjunctions.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "model/deadline.hpp"
#include "model/link_table.hpp"
#include "model/lot_rules.hpp"

namespace flexlot::bound {
namespace {

// A share is in doubt if its variance is at least this.
constexpr double kLeastDoubtToBranch = 0.01;
constexpr double kLeastDoubtToSplit = 0.01;
// Until then, a case's prices say more about its parent.
constexpr int kRoundsBeforeSplit = 20;
// Each case plans all of its cell's items.
constexpr int kMostItemMixesInCell = 48;
// A question on an item settles many on its links.
constexpr double kWeightOfCounts = 3;

int links_bought(const ItemMix::Member& member) {
  return static_cast<int>(member.plan.bought.size());
}

}  // namespace

Disjunctions::Disjunctions(const Instance& instance, const SharedLimits& shared,
                           const OwnLimits& own)
    : instance_(instance),
      shared_(shared),
      own_(own),
      cells_(shared.cells()),
      may_split_(cells_.count() > 1 && !keeps_setups(instance)) {
  for (int cell = 0; cell < cells_.count(); ++cell) {
    may_shut_out_.push_back(std::ranges::all_of(
        cells_.machines(cell), [&](int j) { return instance.machines[j].overtime.max() == 0; }));
  }
}

std::vector<double> Disjunctions::guests_by_cell(const PlanMix& mix) const {
  std::vector<double> guests(cells_.count());
  mix.for_each_plan([&](int /*item*/, const ItemPlan& plan, double weight) {
    for (const int k : plan.bought) {
      const Link& link = instance_.links[k];
      if (cells_.is_guest(link)) guests[cells_.of_machine(link.machine)] += weight;
    }
  });
  return guests;
}

Disjunctions::Doubt Disjunctions::doubt_on_count(int item, std::span<const CellCase> cases) const {
  std::vector<double> above;
  double whole = 0;
  for (const CellCase& state : cases) {
    for (const ItemMix::Member& member : state.items[cells_.place_of(item)].members) {
      above.resize(std::max(above.size(), member.plan.bought.size()));
      for (int n = 0; n < links_bought(member); ++n) above[n] += state.weight * member.weight;
      whole += state.weight * member.weight;
    }
  }
  Doubt greatest{{Question::kBuysMore, item}};
  for (int n = 0; n < std::ssize(above) && whole > 0; ++n) {
    // A plan may differ from its case in links that have no price.
    const auto may_answer = [&](bool is_yes) {
      return std::ranges::any_of(cases, [&](const CellCase& state) {
        const LinkCount& count = state.items[cells_.place_of(item)].count;
        return is_yes ? count.most > n : count.least <= n;
      });
    };
    const Doubt doubt{{Question::kBuysMore, item, n}, above[n] / whole};
    if (doubt.variance() > greatest.variance() && may_answer(true) && may_answer(false))
      greatest = doubt;
  }
  return greatest;
}

Disjunctions::Doubt Disjunctions::greatest_doubt(int cell, const CellCase& state,
                                                 double share_with_guests) const {
  const bool may_ask = state.guests == Guests::kUnknown && may_shut_out_[cell];
  Doubt greatest{{Question::kHasGuests, cell}, may_ask ? share_with_guests : 0};
  for (const int item : cells_.items(cell)) {
    const Doubt doubt = doubt_on_count(item, {&state, 1});
    if (doubt.variance() > greatest.variance()) greatest = doubt;
  }
  return greatest;
}

void Disjunctions::split_cell(int cell, double guests, const Multipliers& shared,
                              std::vector<CellCase>& cases) const {
  double open = 0;
  for (const CellCase& state : cases) open += state.guests == Guests::kNone ? 0 : state.weight;
  const double share_with_guests = guests < open ? guests / open : 1;
  const auto items = std::max(std::ssize(cells_.items(cell)), std::ptrdiff_t{1});
  for (std::size_t c = 0, count = cases.size(); c < count; ++c) {
    const Doubt doubt = greatest_doubt(cell, cases[c], share_with_guests);
    if (cases[c].rounds < kRoundsBeforeSplit ||
        cases[c].weight * doubt.variance() < kLeastDoubtToSplit ||
        (std::ssize(cases) + 1) * items > kMostItemMixesInCell) {
      continue;
    }
    own_.limit_time(cell, cases[c]);
    cases[c].rounds = 0;
    CellCase yes = cases[c];
    yes.weight *= doubt.share;
    cases[c].weight -= yes.weight;
    narrow(cell, yes, doubt.question, true, shared);
    narrow(cell, cases[c], doubt.question, false, shared);
    cases.push_back(std::move(yes));
  }
}

void Disjunctions::split_cases(Branch& branch) const {
  if (!may_split_) return;
  PlanMix& mix = branch.mix;
  const std::vector<double> guests = guests_by_cell(mix);
  for (int cell = 0; cell < cells_.count(); ++cell) {
    mix.rearrange(cell, [&](std::vector<CellCase>& cases) {
      split_cell(cell, guests[cell], mix.shared(), cases);
    });
  }
}

std::optional<Question> Disjunctions::question_to_branch_on(const Branch& branch,
                                                            int most_slivers) const {
  const std::vector<double> shares = branch.mix.shares_of_links(instance_.link_count());
  std::optional<Question> question;
  double most = 0;
  const auto consider = [&](const Doubt& doubt, double stake) {
    if (doubt.variance() < kLeastDoubtToBranch || doubt.variance() * stake <= most) return;
    most = doubt.variance() * stake;
    question = doubt.question;
  };
  int slivers = 0;
  for (int i = 0; i < instance_.item_count(); ++i) {
    double spent = 0;
    double links = 0;
    for (const int k : shared_.links_of(i)) {
      if (branch.decisions[k] != LinkDecision::kOpen) continue;
      const Doubt doubt{{Question::kBuysLink, k}, shares[k]};
      slivers += doubt.variance() >= kLeastDoubtToBranch ? 1 : 0;
      consider(doubt, instance_.links[k].price());
      spent += shares[k] * instance_.links[k].price();
      links += shares[k];
    }
    const int cell = cells_.of_item(i);
    if (may_split_ && links > 0)
      consider(doubt_on_count(i, branch.mix.cases(cell)), kWeightOfCounts * spent / links);
  }
  return slivers <= most_slivers ? question : std::nullopt;
}

bool Disjunctions::narrow(int cell, CellCase& state, const Question& question, bool is_yes,
                          const Multipliers& shared) const {
  if (question.kind == Question::kHasGuests) {
    if (state.guests != Guests::kUnknown) return is_yes == (state.guests == Guests::kSome);
    if (is_yes) {
      state.guests = Guests::kSome;
      state.fixed_uses = {shared_.use_of_guest(cell)};
    } else {
      own_.shut_out_guests(cell, state, shared);
    }
    return true;
  }
  ItemMix& own = state.items[cells_.place_of(question.index)];
  if (is_yes) {
    own.count.least = std::max(own.count.least, question.count + 1);
  } else {
    own.count.most = std::min(own.count.most, question.count);
  }
  std::erase_if(own.members, [&](const ItemMix::Member& member) {
    return is_yes != (links_bought(member) > question.count);
  });
  return own.count.least <= own.count.most;
}

void Disjunctions::narrow(Branch& branch, int cell, const Question& question, bool is_yes) const {
  branch.mix.rearrange(cell, [&](std::vector<CellCase>& cases) {
    std::vector<CellCase> kept;
    for (CellCase& state : cases) {
      state.is_asleep = false;
      if (narrow(cell, state, question, is_yes, branch.mix.shared()))
        kept.push_back(std::move(state));
    }
    cases = std::move(kept);
    if (cases.empty()) branch.bound = kUnlimited;
  });
}

void Disjunctions::drop_barred_plans(Branch& branch, int required_link) const {
  const auto is_barred = [&](int k) { return branch.decisions[k] == LinkDecision::kBarred; };
  const int buyer = required_link == kNoLink ? -1 : instance_.links[required_link].item;
  for (int cell = 0; cell < cells_.count(); ++cell) {
    branch.mix.rearrange(cell, [&](std::vector<CellCase>& cases) {
      for (CellCase& state : cases) {
        for (const int item : cells_.items(cell)) {
          std::erase_if(state.items[cells_.place_of(item)].members,
                        [&](const ItemMix::Member& member) {
                          const std::vector<int>& bought = member.plan.bought;
                          return std::ranges::any_of(bought, is_barred) ||
                                 (item == buyer && std::ranges::count(bought, required_link) == 0);
                        });
        }
      }
    });
  }
}

void Disjunctions::answer(Branch& branch, const Question& question, bool is_yes) const {
  branch.rounds = 0;
  assert(question.kind != Question::kHasGuests);
  if (question.kind == Question::kBuysMore)
    return narrow(branch, cells_.of_item(question.index), question, is_yes);
  branch.decisions.decide(question.index, is_yes ? LinkDecision::kBought : LinkDecision::kBarred);
  drop_barred_plans(branch, is_yes ? question.index : kNoLink);
  const Link& link = instance_.links[question.index];
  const int cell = cells_.of_item(link.item);
  if (!is_yes || !may_split_) return;
  const auto bought = std::ranges::count_if(shared_.links_of(link.item), [&](int k) {
    return branch.decisions[k] == LinkDecision::kBought;
  });
  narrow(branch, cell, {Question::kBuysMore, link.item, static_cast<int>(bought) - 1}, true);
  const int host = cells_.of_machine(link.machine);
  if (host != cell) narrow(branch, host, {Question::kHasGuests, host}, true);
}

}  // namespace flexlot::bound
