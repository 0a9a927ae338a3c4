#pragma once

#include <cstdint>
#include <vector>

#include "search/link_chooser.hpp"
#include "search/walker.hpp"

namespace flexlot::search {

/// Changes which links are bought, by trial.
///
/// A better link looks worse until the lots around it have moved. So a trial forces a change, walks
/// on the links nearby in rounds of doubling length, and is judged only then. It is taken back as
/// soon as its gains are too slow to get there.
///
/// The budget is soft: overspending has a price, which rises while the state is over budget and
/// falls while it is within. Opening a link here and dropping one there can then be two trials.
class Relinker {
 public:
  /// The plant must have candidates.
  Relinker(State& state, const Tuning& tuning, Random random);

  void try_change(double temperature);

  std::int64_t work() const { return walker_.work() + chooser_.work() + own_work_; }
  std::int64_t moves() const { return walker_.moves(); }

 private:
  double energy() const;
  void focus_on(const LinkChange& change);
  void add_to_focus(std::span<const int> links);
  bool walk_until_below(double limit, const LinkChange& change, double temperature);
  void adjust_price(double temperature);

  State& state_;
  const Tuning& tuning_;
  Random random_;
  Walker walker_;
  LinkChooser chooser_;
  std::vector<int> focus_;
  std::vector<int> in_focus_;
  double mean_link_price_ = 0;
  double overspending_price_ = 0;
  std::int64_t own_work_ = 0;
};

}  // namespace flexlot::search
