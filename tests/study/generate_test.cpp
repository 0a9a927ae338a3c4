#include "flexlot/generate.hpp"

#include "flexlot/io.hpp"
#include "flexlot/solve.hpp"
#include "model/random.hpp"
#include "search/search.hpp"
#include "study/generate_rules.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

TEST(Generate, ASeedGivesTheSameTextOnEveryPlatform) {
  std::uint64_t hash = 0;
  for (const char byte : to_json(generate({40, 6, 26, 1}))) {
    hash = hash * 1'000'003 + static_cast<unsigned char>(byte);
  }
  EXPECT_EQ(hash, 10822296492599936229ULL);
  EXPECT_NE(generate({40, 6, 26, 2}).items, generate({40, 6, 26, 1}).items);
}

TEST(Generate, EveryShapeIsValidAndHasAPlan) {
  std::uint64_t seed = 0;
  for (const int items : {1, 2, 9, 60}) {
    for (const int machines : {1, 3, 14}) {
      for (const int periods : {1, 2, 30}) {
        const Instance plant = generate({items, machines, periods, ++seed});
        SCOPED_TRACE(plant.name);
        EXPECT_EQ(refusal([&] { validate(plant); }), "no error");
        EXPECT_TRUE(check(plant, search::first_plan(plant)).is_valid());
      }
    }
  }
}

constexpr std::array kOtherKinds = {"overloaded", "crowded",  "parallel",
                                    "transport",  "seasonal", "lumpy"};

TEST(Generate, EveryKindIsValidAndHasAPlanWithOrWithoutRules) {
  for (int seed = 0; seed < many(90); ++seed) {
    Random random(seed);
    Instance plant = generate({1 + random.below(8),
                               1 + random.below(4),
                               1 + random.below(4),
                               random.bits(),
                               {},
                               kOtherKinds[seed % kOtherKinds.size()]});
    SCOPED_TRACE(plant.name);
    EXPECT_EQ(refusal([&] { validate(plant); }), "no error");
    EXPECT_TRUE(solve(plant, {.work_limit = 0.05, .threads = 1, .gap = 0.9}).is_valid());
    const std::vector<std::string> rules = {"all", "changeovers"};
    const std::vector<Lot> lots = add_rules(plant, rules_named(rules), seed);
    EXPECT_EQ(refusal([&] { validate(plant); }), "no error");
    checked_cost(plant, lots);
  }
}

TEST(Generate, KindsDifferInWhatMakesThemHard) {
  const auto of_kind = [](const char* kind) { return generate({12, 4, 12, 1, {}, kind}); };
  const auto is_installed = testing::Field(&Link::installed, true);
  EXPECT_THAT(of_kind("crowded").links, testing::Each(is_installed));
  EXPECT_THAT(of_kind("parallel").links, testing::SizeIs(12 * 4));
  EXPECT_THAT(of_kind("parallel").items,
              testing::Each(testing::Field(&Item::backlog_cost, std::nullopt)));
  EXPECT_THAT(of_kind("transport").links, testing::Each(testing::Field(&Link::setup_time, 0)));
  EXPECT_THAT(of_kind("overloaded").links, testing::Contains(is_installed).Times(12));
  EXPECT_THAT(refusal([&] { of_kind("seasnal"); }), HasSubstr("seasonal"));
}

TEST(Generate, HasTheTraitsOfARealPlant) {
  const Instance plant = generate({40, 12, 26, 1});
  const auto has_zero = [](const PerPeriod& row) {
    return std::count(row.values().begin(), row.values().end(), 0) > 0;
  };
  using testing::Contains;
  using testing::Field;
  EXPECT_THAT(plant.items, Contains(Field(&Item::demand, testing::Truly(has_zero))));
  EXPECT_THAT(plant.items, Contains(Field(&Item::backlog_cost, std::nullopt)));
  EXPECT_THAT(plant.machines, Contains(Field(&Machine::capacity, testing::Truly(has_zero))));
  EXPECT_LT(plant.link_count(), 40 * 12);
}

TEST(Generate, LinksPayForThemselves) {
  Instance plant = generate({16, 4, 13, 1});
  const SolveOptions options{.work_limit = 0.05, .threads = 1};
  const double with_links = solve(plant, options).cost();
  plant.budget = 0;
  EXPECT_LT(with_links, 0.95 * solve(plant, options).cost());
}

TEST(Generate, EveryMixOfRulesIsValidAndHasAPlan) {
  for (int seed = 0; seed < many(150); ++seed) {
    Random random(seed);
    LotRules rules;
    for (int k = 0; k <= static_cast<int>(LotRule::kFrozenPeriods); ++k) {
      if (seed % 3 == 0 || random.chance(0.5)) rules.add(static_cast<LotRule>(k));
    }
    Instance plant =
        generate({1 + random.below(40), 1 + random.below(9), 1 + random.below(30), random.bits()});
    SCOPED_TRACE(plant.name + ": " + rules.names());
    const auto setups = static_cast<GeneratedSetups>(seed % 2 == 0 ? 0 : 1 + random.below(3));
    const std::vector<Lot> lots = add_rules(plant, {rules, setups}, seed);
    if (setups != GeneratedSetups::kNone)
      rules = rules.with({LotRule::kKeptSetups, LotRule::kChangeovers});
    EXPECT_EQ(refusal([&] { validate(plant); }), "no error");
    checked_cost(plant, lots);
    EXPECT_TRUE(rules_in(plant).without(rules).is_empty());
  }
}

TEST(Generate, AddsJustTheRulesThatAreNamed) {
  EXPECT_EQ(rules_in(generate({20, 5, 13, 1, {"overtime", "min_lot"}})).names(),
            "min_lot, overtime");
  EXPECT_EQ(rules_in(generate({20, 5, 13, 1, {"all"}})).names(),
            rules_named(std::vector<std::string>{"all"}).lots.names());
  EXPECT_THAT(refusal([] { generate({.rules = {"min_lots"}}); }), HasSubstr("lot_multiple"));
}

TEST(Generate, AddsSetupsThatLast) {
  EXPECT_EQ(rules_in(generate({20, 5, 13, 1, {"keeps_setup"}})).names(), "keeps_setup");
  const Instance by_family = generate({20, 5, 13, 1, {"changeovers", "min_lot"}});
  EXPECT_EQ(rules_in(by_family).names(), "min_lot, keeps_setup, changeovers");
  EXPECT_EQ(by_family.changeovers.size(), 2 * 6 * 6);
  EXPECT_EQ(generate({20, 5, 13, 1, {"item_changeovers"}}).changeovers.size(), 20 * 19 * 5);
  EXPECT_THAT(refusal([] {
                generate({1500, 1, 1, 1, {"item_changeovers"}});
              }),
              HasSubstr("by family"));
}

TEST(Generate, EachRuleChangesThePlan) {
  const std::vector<Lot> lots =
      solve(generate({16, 4, 13, 1}), {.work_limit = 0.05, .threads = 1}).lots;
  for (const char* rule : {"min_lot", "lot_multiple", "available_from", "max_stock", "storage",
                           "firm_lots", "frozen_periods"}) {
    EXPECT_FALSE(check(generate({16, 4, 13, 1, {rule}}), lots).is_valid()) << rule;
  }
  EXPECT_GT(check(generate({16, 4, 13, 1, {"safety_stock"}}), lots).costs.shortfall, 0);
}

TEST(Generate, RefusesSizesPastTheLimits) {
  EXPECT_THAT(refusal([] { generate({0, 1, 1}); }), HasSubstr("at least one"));
  EXPECT_THAT(refusal([] { generate({5, 1001, 1}); }), HasSubstr("1,000 machines"));
}

}  // namespace
}  // namespace flexlot::test
