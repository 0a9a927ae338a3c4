#include <algorithm>
#include <set>
#include <string>

#include "model/random.hpp"
#include "support/plants.hpp"

namespace flexlot::test {
namespace {

class SetupMixer {
 public:
  SetupMixer(std::uint64_t seed, Instance plant, bool is_whole)
      : random_(seed, 2), plant_(std::move(plant)), is_whole_(is_whole) {}

  Instance mix() && {
    const int certain = random_.below(plant_.machine_count());
    for (int j = 0; j < plant_.machine_count(); ++j) {
      if (j == certain || random_.chance(0.6)) keep_setup(j);
    }
    if (random_.chance(0.35)) add_families();
    if (random_.chance(0.8)) add_changeovers();
    if (random_.chance(0.1)) add_firm_setup(certain);
    return std::move(plant_);
  }

 private:
  double up_to(int most) { return is_whole_ ? random_.below(most + 1) : random_.between(0, most); }

  void keep_setup(int j) {
    Machine& machine = plant_.machines[j];
    machine.keeps_setup = true;
    if (random_.chance(0.65)) machine.initial_setup = random_.below(plant_.item_count());
    // Links that are quick to set up make detours pay.
    const bool is_quick = random_.chance(0.4);
    for (Link& link : plant_.links) {
      if (link.machine != j || !is_quick) continue;
      link.setup_time = 0;
      link.setup_cost = up_to(1);
      link.installed = link.installed || random_.chance(0.6);
    }
  }

  void add_families() {
    for (Item& item : plant_.items) {
      if (random_.chance(0.75)) item.family = "F" + std::to_string(1 + random_.below(2));
    }
  }

  void add_changeovers() {
    if (random_.chance(0.75)) add_matrix(std::nullopt);
    for (int j = 0; j < plant_.machine_count(); ++j) {
      if (plant_.machines[j].keeps_setup && random_.chance(0.45)) add_matrix(j);
    }
  }

  void add_matrix(std::optional<int> machine) {
    std::set<std::string> families;
    for (const Item& item : plant_.items) families.insert(item.family_name());
    for (const std::string& from : families) {
      for (const std::string& to : families) {
        if (random_.chance(0.25)) continue;
        const bool is_hard = random_.chance(0.4);
        const double time = up_to(is_hard ? 5 : 1);
        plant_.changeovers.push_back({from, to, time, up_to(is_hard ? 25 : 2), machine});
      }
    }
  }

  void add_firm_setup(int j) {
    const int item = random_.below(plant_.item_count());
    const int t = random_.below(plant_.period_count());
    const auto is_its_link = [&](const Link& link) {
      return link.item == item && link.machine == j && link.available_from <= t;
    };
    const auto is_there = [&](const Lot& lot) {
      return lot.item == item && lot.machine == j && lot.period == t;
    };
    if (std::ranges::any_of(plant_.links, is_its_link) &&
        std::ranges::none_of(plant_.firm_lots, is_there)) {
      plant_.firm_lots.push_back({item, j, t, 0});
    }
  }

  Random random_;
  Instance plant_;
  bool is_whole_;
};

}  // namespace

Instance tiny_setup_plant(std::uint64_t seed) {
  Random random(seed, 3);
  // Only three items can show a detour.
  const int least_items = random.chance(0.5) ? 3 : 1 + random.below(2);
  const auto draw = random.chance(0.65) ? tiny_rule_plant : tiny_whole_plant;
  Instance plant;
  while (plant.item_count() < least_items) plant = draw(random.bits());
  return SetupMixer(seed, std::move(plant), true).mix();
}

Instance awkward_setup_plant(std::uint64_t seed, int items, int machines, int periods) {
  const auto draw = Random(seed, 3).chance(0.65) ? awkward_rule_plant : awkward_plant;
  return SetupMixer(seed, draw(seed, items, machines, periods), false).mix();
}

}  // namespace flexlot::test
