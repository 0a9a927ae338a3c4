#include "flexlot/generate.hpp"

#include "flexlot/io.hpp"
#include "flexlot/solve.hpp"
#include "search/search.hpp"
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

TEST(Generate, RefusesSizesPastTheLimits) {
  EXPECT_THAT(refusal([] { generate({0, 1, 1}); }), HasSubstr("at least one"));
  EXPECT_THAT(refusal([] { generate({5, 1001, 1}); }), HasSubstr("1,000 machines"));
}

}  // namespace
}  // namespace flexlot::test
