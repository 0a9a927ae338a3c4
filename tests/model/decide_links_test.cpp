#include "flexlot/replan.hpp"
#include "flexlot/report.hpp"
#include "flexlot/solve.hpp"
#include "support/brute_force.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

LinkName name_of_link(const Instance& plant, int k) {
  return {plant.items[plant.links[k].item].name, plant.machines[plant.links[k].machine].name};
}

Instance two_machine_plant() {
  return {.periods = {"1"},
          .budget = 5,
          .items = {{.name = "<A>", .demand = 10, .backlog_cost = 7}, {.name = "B"}},
          .machines = {{"old", 10}, {"new", 4}},
          .links = {{0, 0, true}, {0, 1, false, 3}, {1, 1, false, 3}}};
}

TEST(DecideLinks, GivesTheBestOfTheLinkSetsThatKeepTheChoices) {
  int compared = 0;
  for (int seed = 0; seed < many(60); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plant = tiny_whole_plant(seed);
    std::vector<int> candidates;
    for (int k = 0; k < plant.link_count(); ++k) {
      if (!plant.links[k].installed) candidates.push_back(k);
    }
    if (candidates.size() < 2 || plant.links[candidates[0]].cost > plant.budget) continue;
    std::optional<double> truth;
    for (unsigned others = 0; others < 1U << (candidates.size() - 2); ++others) {
      std::vector<int> set = {candidates[0]};
      double spent = plant.links[candidates[0]].cost;
      for (std::size_t k = 2; k < candidates.size(); ++k) {
        if ((others >> (k - 2) & 1U) == 0) continue;
        set.push_back(candidates[k]);
        spent += plant.links[candidates[k]].cost;
      }
      const auto optimum = spent <= plant.budget ? optimum_with(plant, set) : std::nullopt;
      if (optimum) truth = std::min(optimum->cost, truth.value_or(optimum->cost));
    }
    const Plan plan = solve(decide_links(plant, {{name_of_link(plant, candidates[0])},
                                                 {name_of_link(plant, candidates[1])}}),
                            {.method = Method::kMip, .work_limit = 5});
    ASSERT_EQ(plan.is_valid(), truth.has_value());
    if (!truth) continue;
    EXPECT_THAT(checked_cost(plant, plan.lots), about(*truth));
    ++compared;
  }
  EXPECT_GT(compared, many(10));
}

TEST(DecideLinks, ReportsNameAForcedLinkThatNoLotUses) {
  const Instance plant = decide_links(two_machine_plant(), {{{"B", "new"}, {"B", "new"}}});
  EXPECT_EQ(plant.budget, 2);
  const Plan plan = solve(plant, {.work_limit = 1});
  EXPECT_THAT(summarize(plant, plan),
              HasSubstr("link, whose 3 is already off the budget: B on new."));
  EXPECT_THAT(to_html(plant, plan), HasSubstr("No link but those forced."));
  const Instance marked = decide_links(two_machine_plant(), {{{"<A>", "new"}}});
  EXPECT_THAT(to_html(marked, solve(marked, {.work_limit = 1})), Not(HasSubstr("<A>")));
}

TEST(DecideLinks, ForcingAnInstalledLinkChangesNothing) {
  const Instance plant = decide_links(two_machine_plant(), {{{"<A>", "old"}}});
  EXPECT_EQ(plant, two_machine_plant());
  EXPECT_THAT(plant.assumptions, IsEmpty());
}

TEST(DecideLinks, RefusesWhatCannotBeKept) {
  Instance plant = two_machine_plant();
  const auto refused = [&](const LinkChoices& choices) {
    return refusal([&] { decide_links(plant, choices); });
  };
  EXPECT_THAT(refused({{{"B", "neww"}}}), HasSubstr("Did you mean \"new\""));
  EXPECT_THAT(refused({{}, {{"B", "old"}}}), HasSubstr("no link for \"B\" on \"old\""));
  EXPECT_THAT(refused({{{"B", "new"}, {"<A>", "new"}}}), HasSubstr("cost 6, and the budget is 5"));
  EXPECT_THAT(refused({{{"B", "new"}}, {{"B", "new"}}}), HasSubstr("both forced and forbidden"));
  plant.firm_lots = {{0, 0, 0, 1}};
  EXPECT_THAT(refused({{}, {{"<A>", "old"}}}), HasSubstr("firm or frozen lot"));
}

}  // namespace
}  // namespace flexlot::test
