// As in generate.cpp, only exactly rounded arithmetic is used.
#include "study/generate_setups.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flexlot/error.hpp"
#include "model/changeovers.hpp"
#include "model/lot_rules.hpp"
#include "model/random.hpp"
#include "model/text.hpp"
#include "study/three_digits.hpp"

namespace flexlot {
namespace {

// What is left of a link's own setup beside changeovers.
constexpr double kOwnSetupShare = 0.4;
constexpr int kMostShades = 8;

Random stream_for(LotRule rule, std::uint64_t seed) {
  return Random(seed, 1 + static_cast<unsigned>(rule));
}

std::vector<std::vector<const Link*>> installed_by_machine(const Instance& plant) {
  std::vector<std::vector<const Link*>> installed(plant.machines.size());
  for (const Link& link : plant.links) {
    if (link.installed) installed[link.machine].push_back(&link);
  }
  return installed;
}

void keep_setups(Instance& plant, Random random) {
  const auto installed = installed_by_machine(plant);
  for (int j = 0; j < plant.machine_count(); ++j) {
    plant.machines[j].keeps_setup = true;
    if (installed[j].empty()) continue;
    const Link* last = installed[j][random.below(static_cast<int>(installed[j].size()))];
    if (random.chance(0.8)) plant.machines[j].initial_setup = last->item;
  }
}

SetupEffort mean_setup(const std::vector<const Link*>& links) {
  SetupEffort mean;
  for (const Link* link : links) {
    mean.time += link->setup_time[0] / static_cast<double>(links.size());
    mean.cost += link->setup_cost[0] / static_cast<double>(links.size());
  }
  return mean;
}

// In usual setups, between shades from 0 (light) to 1 (dark). Going lighter needs a wash. The noise
// makes some detours quicker than the direct way.
double changeover_size(double from, double to, Random& random) {
  const double size = from > to ? 0.7 + (from - to) : 0.2 + 0.5 * (to - from);
  return size * random.between(0.6, 1.4);
}

void add_changeover(Instance& plant, Changeover entry, SetupEffort usual, double size) {
  entry.time = to_three_digits(usual.time * size);
  entry.cost = to_three_digits(usual.cost * size);
  plant.changeovers.push_back(std::move(entry));
}

// One matrix for the plant, and one of its own for every fourth machine.
void add_family_changeovers(Instance& plant, Random random) {
  const int shades =
      std::min(std::clamp(plant.item_count() / 3, 2, kMostShades), plant.item_count());
  const auto name = [](int shade) { return fmt::format("Shade {}", shade + 1); };
  for (int i = 0; i < plant.item_count(); ++i)
    plant.items[i].family = name(i < shades ? i : random.below(shades));
  const auto add_matrix = [&](std::optional<int> machine, SetupEffort usual) {
    for (int from = 0; from < shades; ++from) {
      for (int to = 0; to < shades; ++to) {
        add_changeover(plant, {name(from), name(to), 0, 0, machine}, usual,
                       changeover_size(1.0 * from / shades, 1.0 * to / shades, random));
      }
    }
  };
  const auto installed = installed_by_machine(plant);
  std::vector<const Link*> all;
  for (const auto& links : installed) all.insert(all.end(), links.begin(), links.end());
  add_matrix(std::nullopt, mean_setup(all));
  for (int j = 3; j < plant.machine_count(); j += 4) add_matrix(j, mean_setup(installed[j]));
}

void add_item_changeovers(Instance& plant, Random random) {
  const double count = 1.0 * plant.item_count() * (plant.item_count() - 1) * plant.machine_count();
  if (count > kMaxChangeovers) {
    throw InputError(fmt::format(
        "item_changeovers: {} pairs on all machines are past the limit of {} changeovers. Use "
        "fewer items or machines, or the rule changeovers, which is by family.",
        number_text(count), number_text(kMaxChangeovers)));
  }
  plant.changeovers.reserve(static_cast<std::size_t>(count));
  std::vector<double> shade(plant.items.size());
  for (double& each : shade) each = random.fraction();
  const auto installed = installed_by_machine(plant);
  for (int j = 0; j < plant.machine_count(); ++j) {
    const SetupEffort usual = mean_setup(installed[j]);
    for (int from = 0; from < plant.item_count(); ++from) {
      for (int to = 0; to < plant.item_count(); ++to) {
        if (from == to) continue;
        add_changeover(plant, {plant.items[from].name, plant.items[to].name, 0, 0, j}, usual,
                       changeover_size(shade[from], shade[to], random));
      }
    }
  }
}

}  // namespace

void add_setups(Instance& plant, GeneratedSetups kind, std::uint64_t seed) {
  if (kind == GeneratedSetups::kNone) return;
  keep_setups(plant, stream_for(LotRule::kKeptSetups, seed));
  if (kind == GeneratedSetups::kKept) return;
  const auto add = kind == GeneratedSetups::kByItem ? add_item_changeovers : add_family_changeovers;
  add(plant, stream_for(LotRule::kChangeovers, seed));
  for (Link& link : plant.links) {
    link.setup_time = to_three_digits(kOwnSetupShare * link.setup_time[0]);
    link.setup_cost = to_three_digits(kOwnSetupShare * link.setup_cost[0]);
  }
}

}  // namespace flexlot
