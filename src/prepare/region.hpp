// Some items of a plant as a plant of their own, with the time, the storage and the budget that the
// other items' lots leave them. Any valid plan for it fits in with those lots.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/random.hpp"
#include "prepare/parts.hpp"

namespace flexlot::prepare {

/// Both are rising. The machines include all on which the items have lots.
struct Neighbourhood {
  std::vector<int> items;
  std::vector<int> machines;
};

/// Which links a region may use: those that are installed or that its lots use, or all.
enum class RegionLinks : std::uint8_t { kHeld, kAll };

/// About `count` items that share machines in the plan, or could with new links. It begins on a
/// machine that is not busy, and keeps away from those that are, as far as it can.
Neighbourhood draw_neighbourhood(const Instance& plant, std::span<const Lot> lots, int count,
                                 RegionLinks links, const std::vector<int>& busy, Random& random);

class Region {
 public:
  /// The plant is a prepared one, and the lots are a valid plan for it. Where a machine keeps its
  /// setup, the region must have all the items that it makes.
  Region(const Instance& whole, std::span<const Lot> lots, const Neighbourhood& neighbourhood,
         RegionLinks links);

  const Instance& plant() const { return plant_; }
  /// A valid plan for it.
  const std::vector<Lot>& lots() const { return lots_; }
  /// The whole plant's lots, with these in place of those of the region's items.
  std::vector<Lot> merged(std::vector<Lot> whole, std::span<const Lot> own) const;

 private:
  std::vector<Lot> without_own(std::vector<Lot> whole) const;

  std::vector<int> items_;
  Part part_;
  Instance plant_;
  std::vector<Lot> lots_;
};

}  // namespace flexlot::prepare
