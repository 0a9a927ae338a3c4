// Large neighbourhood search on the best plan. Each turn plans the plant or a region of it anew, by
// the method that has lately gained most on this plant. Threads keep to different machines where
// they can, so that their gains add up.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "model/random.hpp"
#include "prepare/region.hpp"
#include "solve/replanner.hpp"
#include "solve/run.hpp"
#include "solve/scoreboard.hpp"

namespace flexlot {

class Improver {
 public:
  /// No machine may keep its setup. `length` is that of the whole run, in seconds or in work.
  Improver(const Run& run, double length);

  /// Does nothing without a plan. Several calls may run at once, unless work is limited.
  void improve(const Allowance& allowance, int threads);

 private:
  struct Method {
    /// None for replanning.
    std::optional<SearchStep> search;
    double skipped_cooling = 0;
    prepare::RegionLinks links = prepare::RegionLinks::kAll;
    double turn_length = 0;
    /// The item-periods of a region, for each second of its turn.
    double pace = kUnlimited;
  };

  struct Turn {
    int method = 0;
    double length = 0;
    Allowance allowance;
    std::uint64_t seed = 0;
    std::vector<Lot> whole_lots;
    prepare::Neighbourhood neighbourhood;
    std::unique_ptr<Replanner> replanner;
    // Its work sets the rest.
    std::optional<prepare::Region> region;
    std::vector<Lot> lots;
    double gain = 0;
    double seconds = 0;
  };

  void add(const Method& method);
  bool is_over(const Allowance& allowance) const;
  prepare::Neighbourhood neighbourhood_for(const Turn& turn);
  std::unique_ptr<Replanner> idle_replanner(const Allowance& allowance);
  /// With no method, it takes the one that is due.
  Turn begin_turn(const Allowance& allowance, std::optional<int> method = std::nullopt);
  void work_on(Turn& turn) const;
  void end_turn(Turn& turn);
  void improve_in_step(Allowance allowance, int threads);

  const Run& run_;
  std::vector<Method> methods_;
  std::mutex mutex_;
  Scoreboard scoreboard_;
  Random random_;
  /// For each machine, the turns that are working on it.
  std::vector<int> busy_;
  std::vector<std::unique_ptr<Replanner>> idle_replanners_;
};

}  // namespace flexlot
