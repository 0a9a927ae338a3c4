#include "bound/item_pricer.hpp"

#include <algorithm>
#include <utility>

#include "bound/link_choice.hpp"

namespace flexlot::bound {
namespace {

constexpr double kWorkPerArc = 8e-9;
constexpr double kWorkPerOffer = 1.6e-8;
constexpr double kWorkPerTask = 1e-6;
constexpr double kWorkPerKnot = 1e-8;
constexpr std::int64_t kKnotsPerStep = 2'000'000;
constexpr int kLinksPerSampledLink = 10;

bool is_worth_pricing(int link, const ItemMix& own, std::optional<std::int64_t> sample) {
  return !sample || own.members.empty() || (link + *sample) % kLinksPerSampledLink == 0 ||
         std::ranges::count(own.shortlist, link) > 0 ||
         std::ranges::any_of(own.members, [&](const ItemMix::Member& member) {
           return std::ranges::count(member.plan.bought, link) > 0;
         });
}

}  // namespace

ItemPricer::ItemPricer(const Instance& instance, const SharedLimits& limits,
                       const OwnLimits& own_limits, const SetupLimits& setups, double steep)
    : instance_(instance),
      limits_(limits),
      own_limits_(own_limits),
      setups_(setups),
      steep_(steep),
      routers_(instance.items.size()),
      link_sets_(instance.items.size()) {}

double ItemPricer::work() const {
  std::int64_t arcs = 0;
  for (const std::optional<LotRouter>& router : routers_) arcs += router ? router->arcs() : 0;
  for (const std::optional<LinkSets>& sets : link_sets_) arcs += sets ? sets->arcs() : 0;
  return kWorkPerTask * static_cast<double>(tasks_done_) +
         kWorkPerOffer * static_cast<double>(offers_made_) +
         kWorkPerArc * static_cast<double>(arcs) +
         kWorkPerKnot * static_cast<double>(stages_.knots);
}

PricedPlan ItemPricer::route_item(int item, CellCase& state, const Branch& branch) {
  ItemMix& own = state.items[limits_.cells().place_of(item)];
  own_limits_.price_sizes(item, state, offers_);
  const LotRouter& router = *routers_[item];
  LinkChoice choice = choose_links(router, offers_.offers, offers_.links,
                                   branch.decisions.budget_left(), offers_.count);
  own.shortlist.clear();
  for (const int k : choice.runners_up) own.shortlist.push_back(limits_.links_of(item)[k]);
  if (choice.cost == kUnlimited) return {.cost = choice.cost, .bound = choice.bound};
  return {std::move(choice.links), router.lots_of(choice.route), {}, choice.cost, choice.bound};
}

PricedPlan ItemPricer::plan_item(int item, CellCase& state, const Branch& branch, double effort) {
  KnownSets& known = state.items[limits_.cells().place_of(item)].known;
  const auto is_wanted = [&](int link) { return effort > 0 || known.may_try(link, offers_); };
  setups_.price(item, branch.mix, branch.cuts, is_wanted, offers_);
  branch.cuts.price(item, state, branch.mix, offers_);
  std::optional<LinkSets>& sets = link_sets_[item];
  if (!sets)
    sets.emplace(PositionPlanner(instance_, item, limits_.links_of(item), stages_), routers_[item],
                 steep_);
  const double budget = branch.decisions.budget_left();
  return effort > 0 ? sets->prove(offers_, budget, effort, known)
                    : sets->improve(offers_, budget, known);
}

void ItemPricer::carry_out(PricingTask& task, const PricingRound& round, Branch& branch) {
  const int i = task.item;
  if (limits_.is_plain(i) && !routers_[i])
    routers_[i].emplace(instance_.items[i], instance_.period_count(), steep_);
  CellCase& state = branch.mix.cases(limits_.cells().of_item(i))[task.state];
  const ItemMix& own = state.items[limits_.cells().place_of(i)];
  limits_.price(
      i, state, branch.decisions, branch.mix,
      [&](int link) { return is_worth_pricing(link, own, round.sample); }, offers_);
  own_limits_.price_time(i, state, offers_);
  offers_made_ +=
      instance_.period_count() *
      (std::ssize(offers_.links) - std::ranges::count_if(offers_.links, &PricedLink::is_barred));
  PricedPlan priced = routers_[i] && !branch.is_exact ? route_item(i, state, branch)
                                                      : plan_item(i, state, branch, round.effort);
  if (stages_.is_cut_short) return;
  ++tasks_done_;
  task.is_done = true;
  task.cost = priced.cost + offers_.prepaid;
  task.bound = priced.bound + offers_.prepaid;
  if (task.cost == kUnlimited) return;
  ItemPlan& plan = task.plan.emplace(limits_.uses(i, branch.decisions, offers_, priced));
  setups_.add_visits(i, offers_, priced.lots, plan);
  task.lots = std::move(priced.lots);
}

void ItemPricer::price(PricingRound& round, int lane, int lanes, Branch& branch,
                       const Deadline& deadline) {
  stages_.deadline = deadline;
  stages_.is_cut_short = false;
  const std::int64_t until = stages_.knots + kKnotsPerStep;
  for (PricingTask& task : round.tasks) {
    if (task.item % lanes != lane || task.is_done) continue;
    if (stages_.knots > until || stages_.is_cut_short || deadline.has_passed()) return;
    carry_out(task, round, branch);
  }
}

}  // namespace flexlot::bound
