#pragma once

#include <array>
#include <span>

#include "model/random.hpp"
#include "search/state.hpp"

namespace flexlot::search {

/// A link and a period, where a lot is or could be.
struct Spot {
  int link = kNoLink;
  int period = 0;
  int item = 0;
  int machine = 0;
};

/// Draws the parts of a move. A move's first part lies on one of the links in focus.
///
/// A mispredicted branch costs as much as pricing an item, so the draws avoid branching on chance.
class Picker {
 public:
  /// `focus` holds open links, and at least one.
  Picker(const State& state, Random random, std::span<const int> focus)
      : plant_(state.plant()), schedule_(state.schedule()), random_(random), focus_(focus) {}

  Random& random() { return random_; }

  Spot spot(int link, int period) const {
    return {link, period, plant_.links[link].item, plant_.links[link].machine};
  }

  int link() { return random_.one_of(focus_); }
  int link_of(int item) { return random_.one_of(schedule_.links_of_item(item)); }
  int period() { return random_.below(plant_.periods); }

  /// One of the link's lots; false if it has none.
  bool lot_on(int link, Spot& found) {
    const int lots = schedule_.lots_on(link);
    found = spot(link, schedule_.period_on(link, random_.below(lots)));
    return lots > 0;
  }

  /// Draws a link and then one of its lots, which favours the lots of little-used links.
  bool lot(Spot& found) { return lot_on(link(), found); }

  /// Another period: usually close by, sometimes anywhere. In a horizon of one, the same period.
  int period_near(int period) {
    static constexpr std::array kSteps = {-1, 1, -1, 1, -1, 1, -2, 2, -2, 2, -3, 3, -4, 4, 0, 0};
    const int near = period + kSteps[random_.below(kSteps.size())];
    int far = random_.below(plant_.periods - 1);
    far += static_cast<int>(far >= period) & static_cast<int>(plant_.periods > 1);
    const bool inside = static_cast<unsigned>(near) < static_cast<unsigned>(plant_.periods);
    const int usable = static_cast<int>(near != period) & static_cast<int>(inside);
    return far + usable * (near - far);
  }

  /// Another lot of the same item, just before or after `from` on one of the item's links.
  bool neighbouring_lot(const Spot& from, Spot& found) {
    const int link = link_of(from.item);
    const int lots = schedule_.lots_on(link);
    int before = 0;
    for (int range = lots; range > 1; range -= range / 2) {
      before += schedule_.period_on(link, before + range / 2) <= from.period ? range / 2 : 0;
    }
    const int index = before + (random_.below(2) == 0 ? 1 : -static_cast<int>(link == from.link));
    if (index < 0 || index >= lots) return false;
    found = spot(link, schedule_.period_on(link, index));
    return true;
  }

  /// The link of a lot in the same machine-period, other than the spot's own; or kNoLink.
  int other_lot(const Spot& spot) {
    const int lots = schedule_.lots_in(spot.machine, spot.period);
    const int others = lots - (schedule_.time(spot.link, spot.period) > 0 ? 1 : 0);
    if (others == 0) return kNoLink;
    const int drawn = schedule_.link_in(spot.machine, spot.period, random_.below(others));
    const int last = schedule_.link_in(spot.machine, spot.period, lots - 1);
    return drawn == spot.link ? last : drawn;
  }

  /// Another open link of the same machine, or kNoLink.
  int other_link(int link) {
    const std::span<const int> links = schedule_.links_of_machine(plant_.links[link].machine);
    const int drawn = links[random_.below(static_cast<int>(links.size()) - 1)];
    const int other = drawn == link ? links.back() : drawn;
    return other == link ? kNoLink : other;
  }

  /// Part of `whole`, more often small than large.
  int part_of(int whole) {
    const std::uint32_t bits = random_.bits();
    const std::int64_t share = (bits >> 16U) >> ((bits >> 14U) & 3U);
    return static_cast<int>(whole * share / (1 << 16));
  }

 private:
  const ScaledPlant& plant_;
  const Schedule& schedule_;
  Random random_;
  std::span<const int> focus_;
};

}  // namespace flexlot::search
