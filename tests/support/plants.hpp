// Instances for tests.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot::test {

/// examples/small.json: it uses every field, and its optimum is 2663.
Instance small_plant();
std::vector<Lot> small_optimum();

/// Small enough for brute force, in whole numbers with unit times of 1. It may be infeasible.
Instance tiny_whole_plant(std::uint64_t seed);

/// Fractions, values per period, zero capacities, opening stock, never-late items, holding dearer
/// than backlog, missing pairs and a tight budget. It may be infeasible.
Instance awkward_plant(std::uint64_t seed, int items, int machines, int periods);

/// A tiny_whole_plant() with a random mix of all the rules of lots and stock. Of the items that
/// take space in a store, all but one have a multiple on each link, and that one has a space of 1.
Instance tiny_rule_plant(std::uint64_t seed);

/// An awkward_plant() with such a mix, in fractions, and with any items in the store.
Instance awkward_rule_plant(std::uint64_t seed, int items, int machines, int periods);

/// A tiny_rule_plant() or a tiny_whole_plant() on which some or all machines keep their setup. Most
/// have changeovers: general ones and a machine's own, within families too, with no regard for the
/// triangle inequality. An initial setup may be for any item, and a firm lot may be of 0.
Instance tiny_setup_plant(std::uint64_t seed);

/// The same from an awkward_rule_plant() or an awkward_plant(), in fractions.
Instance awkward_setup_plant(std::uint64_t seed, int items, int machines, int periods);

/// The paper's kind of plant: a machine for each item, about one lot in each machine-period.
Instance square_plant(std::uint64_t seed, int size, int periods);

/// The same plant with every sum of money, time and quantity multiplied.
Instance in_other_units(Instance plant, double money, double time, double quantity);

/// A file of the benchmark data, which is not part of the project and may be absent.
std::filesystem::path benchmark_file(const std::string& name);

}  // namespace flexlot::test
