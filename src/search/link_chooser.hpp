#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/link_change.hpp"
#include "search/link_guide.hpp"
#include "search/tuning.hpp"

namespace flexlot::search {

/// Chooses the next change of links to try. Trials are dear, so it draws several changes and takes
/// one that is new, or else the one whose last trial came closest.
class LinkChooser {
 public:
  LinkChooser(const State& state, const Tuning::Trials& tuning);

  /// `work` is the search's work so far, by which the guide is kept fresh.
  std::optional<LinkChange> choose(Random& random, std::int64_t work);

  /// Notes by how much a trial of the change left the cost higher.
  void remember(const LinkChange& change, double miss);

  /// What choosing has taken so far, in a walker's ticks.
  std::int64_t work() const { return work_; }

 private:
  std::optional<LinkChange> draw(LinkChangeKind kind, Random& random);
  LinkChangeKind draw_kind(Random& random) const;
  template <typename Draw>
  int best_closed_link(double draws, Random& random, Draw draw_link);
  bool is_closed(int link) const { return link != kNoLink && !state_.schedule().is_open(link); }
  float& last_miss(const LinkChange& change);

  const State& state_;
  Tuning::Trials tuning_;
  LinkGuide guide_;
  std::int64_t next_guide_update_ = 0;
  // By a hash of the change. A collision only misguides a choice.
  std::vector<float> misses_;
  std::int64_t work_ = 0;
};

}  // namespace flexlot::search
