// What a move works with: random draws from the schedule, and edits to a draft that put each run
// where its changeovers cost least.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/random.hpp"
#include "search/sequence/schedule.hpp"
#include "search/sequence/timeline.hpp"

namespace flexlot::search::sequence {

/// A link in a period.
struct Place {
  int link = kNoLink;
  int period = 0;

  explicit operator bool() const { return link != kNoLink; }
};

/// Where moves begin. They may reach further.
struct Focus {
  /// They are held.
  std::span<const int> links;
  int first_period = 0;
  int periods = 0;
};

class Proposal {
 public:
  Proposal(Schedule& own, Random& draws)
      : plant(own.plant()),
        schedule(own),
        random(draws),
        draft(own),
        timelines{Timeline(own), Timeline(own)} {}

  const Plant& plant;
  Schedule& schedule;
  Random& random;
  Draft draft;
  std::array<Timeline, 2> timelines;
  /// Room for a move to work in.
  std::vector<Campaign> block;
  std::vector<Campaign> other_block;
  /// By bucket, then by item and period: the last search that reached it.
  std::vector<std::uint32_t> stamps =
      std::vector<std::uint32_t>(plant.bucket_count() + plant.items.size() * plant.periods);
  std::uint32_t search_stamp = 0;
  /// What a move has done beyond a draw.
  int work = 0;
  Focus focus;
  double temperature = 1;
  /// By bucket. A single flow's prices jump between 0 and much.
  std::vector<double> usual_time_prices = std::vector<double>(plant.bucket_count());

  int any_link() { return random.one_of(focus.links); }
  int any_period() { return focus.first_period + random.below(focus.periods); }
  int any_bucket() {
    const int period = any_period();
    return plant.bucket_of(any_link(), period);
  }
  /// Another period, most often a neighbour; or none, -1.
  int period_near(int period);
  /// A link that is set up or carried on in the bucket, if there is one.
  int run_in(int bucket);
  Place any_run();
  /// A place with no run, where a unit would save more than it costs.
  Place promising_place();
  /// Another of the item's links that is held, if there is one.
  int other_link_of_item(int link);
  /// The item's link on the machine, if it is held.
  int held_link(int item, int machine) const;

  std::vector<int>& runs_at(Place place) {
    return draft.runs(plant.bucket_of(place.link, place.period));
  }
  bool has_run(Place place);
  /// Whether it had a run there.
  bool remove(Place place);
  /// Whether the link may have a run there. It has one afterwards.
  bool insert(Place place);
  /// Where a drafted bucket and its neighbour share a link, lets the machine carry that from one
  /// into the other, if it saves anything.
  void mend_seams();

 private:
  double effort(int from, int to, int bucket) const;
  int run_before(int bucket);
  int run_after(int bucket);
  double detour(int before, int link, int after, int bucket) const;
  void mend_seam(int bucket);
};

}  // namespace flexlot::search::sequence
