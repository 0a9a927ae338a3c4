// The native search: simulated annealing over allocations of capacity or, where a machine keeps its
// setup, over sequences. docs/search.md explains it.
//
// It proves nothing, and on a very tight instance it may end without a valid plan.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"
#include "model/deadline.hpp"

namespace flexlot::search {

/// What is annealed. A plant on which a machine keeps its setup always takes the second.
enum class Engine : std::uint8_t { kAllocations, kSequences };

/// About what one thread of the search holds.
inline double bytes_for_thread(Engine engine, int links, int items, int periods) {
  const bool is_over_sequences = engine == Engine::kSequences;
  return 3e6 + periods * (is_over_sequences ? 170.0 * links + 500.0 * items
                                            : 14.0 * links + 60.0 * items);
}

struct SearchOptions {
  Deadline deadline;
  /// For each thread, in units of about a second. With no deadline, the result is repeatable.
  std::optional<double> work;
  /// The search gives up if it has no valid plan after this share of its time or work.
  double patience = 1;
  int threads = 1;
  std::uint64_t seed = 1;
  std::string simd = "auto";
  Engine engine = Engine::kAllocations;
  /// Lots to begin from, or null. They keep to capacity, but may overspend or be late.
  const std::vector<Lot>* start = nullptr;
  /// The share of the cooling to skip, so that more of the start survives.
  double skipped_cooling = 0;
  /// Over sequences: after one short cooling, which finds the temperatures, it only reheats parts
  /// of the best plan.
  bool refines = false;
  /// The best valid cost so far, and the moves priced. Called on any thread, one call at a time.
  std::function<void(std::optional<double>, std::int64_t)> on_progress;
  /// The plan of each short cooling. Called on any thread, at any time.
  std::function<void(std::vector<Lot>)> on_cooled;
  /// The best plan so far, now and then. Called on any thread, one call at a time.
  std::function<void(std::vector<Lot>)> on_draft;
};

/// The lots of the best plan found or, if none was valid, of one that came close.
/// The options must limit time or work.
std::vector<Lot> search(const Instance& instance, const SearchOptions& options);

/// The rule-of-thumb plan that the search begins from. It may leave a never-late item late.
std::vector<Lot> first_plan(const Instance& instance);

}  // namespace flexlot::search
