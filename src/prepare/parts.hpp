// Items and machines that share no link, no store and no binding budget with the rest can be
// planned alone. The optima of such parts add up to the plant's, and so do their bounds.
#pragma once

#include <span>
#include <vector>

#include "flexlot/instance.hpp"
#include "flexlot/plan.hpp"

namespace flexlot::prepare {

/// Some of a plant as a plant of its own, in the same order, and the way between the two.
class Part {
 public:
  /// The three are rising indexes into `whole`. The links' ends must be among the others, and so
  /// must each machine's initial setup if a changeover depends on it.
  Part(const Instance& whole, std::vector<int> items, std::vector<int> machines,
       std::vector<int> links);

  const Instance& plant() const { return plant_; }
  /// Its item-periods and link-periods, which is what work on it grows with.
  double size() const;

  /// The part's index of the whole plant's link, or kNoLink.
  int own_link(int link) const;
  int whole_link(int link) const { return links_[link]; }
  /// Those of the whole plant's lots that can be made here, with the part's indexes.
  std::vector<Lot> own_lots(std::span<const Lot> lots) const;
  /// Adds the part's lots to the whole plant's.
  void add_lots(std::span<const Lot> own, std::vector<Lot>& whole) const;

 private:
  void take_changeovers(const Instance& whole);

  Instance plant_;
  std::vector<int> items_;
  std::vector<int> machines_;
  std::vector<int> links_;
};

/// At most `most` parts: beyond that, small ones are bundled. What has nothing to decide is left
/// out: a link that is never open, a machine without links, an item without links, demand or a
/// safety stock.
std::vector<Part> split(const Instance& plant, int most);

}  // namespace flexlot::prepare
