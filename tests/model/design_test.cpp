#include "flexlot/design.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// Each as "item on machine".
std::vector<std::string> links_of(const Instance& plant, Design design) {
  std::vector<std::string> names;
  for (const int k : design_links(plant, design)) {
    const Link& link = plant.links[k];
    names.push_back(plant.items[link.item].name + " on " + plant.machines[link.machine].name);
  }
  return names;
}

TEST(Design, DrawsThePapersFourPatterns) {
  const Instance plant = square_plant(1, 4, 1);
  EXPECT_THAT(links_of(plant, Design::kDedicated), IsEmpty());
  EXPECT_THAT(links_of(plant, Design::kClusters),
              ElementsAre("I1 on M2", "I2 on M1", "I3 on M4", "I4 on M3"));
  EXPECT_THAT(links_of(plant, Design::kChain),
              ElementsAre("I1 on M4", "I2 on M1", "I3 on M2", "I4 on M3"));
  EXPECT_EQ(links_of(plant, Design::kTotal).size(), 12);
}

TEST(Design, LeavesAMachineWithoutAPartnerAlone) {
  EXPECT_THAT(links_of(square_plant(1, 3, 1), Design::kClusters),
              ElementsAre("I1 on M2", "I2 on M1"));
  EXPECT_THAT(links_of(square_plant(1, 1, 1), Design::kChain), IsEmpty());
}

TEST(Design, NamesWhatThePlantLacks) {
  Instance plant = small_plant();
  EXPECT_THAT(refusal([&] { design_links(plant, Design::kChain); }),
              HasSubstr(R"("Line 1" would have to make "Tonic")"));
  plant.links[2].installed = false;
  EXPECT_THAT(refusal([&] { design_links(plant, Design::kClusters); }),
              HasSubstr(R"("Tonic" has no installed link)"));
  EXPECT_THAT(refusal([] { design_named("ring"); }), HasSubstr("dedicated, clusters"));
}

}  // namespace
}  // namespace flexlot::test
