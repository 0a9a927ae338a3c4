#include "explain/late_cause.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cctype>

#include "explain/phrases.hpp"
#include "explain/relief.hpp"
#include "model/budget.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

// In the order of Bar.
constexpr auto kBarPhrases = std::to_array<std::string_view>(
    {"the period is frozen", "no time is left", "its link is not yet available", "its lot is firm",
     "the time left is too short for its min_lot or lot_multiple", "more would pass its max_stock",
     "more would pass the storage", "the next lot could not be set up after it"});
static_assert(kBarPhrases.size() == Bars().size());

// A place in a running order takes two look-ups among the changeovers.
constexpr std::int64_t kWorkPerPlace = 40;

std::string bars_text(Bars bars) {
  // No time at all is too short as well.
  if ((bars & only(Bar::kLotSize)).any()) bars &= ~only(Bar::kTime);
  std::vector<std::string_view> phrases;
  for (std::size_t k = 0; k < bars.size(); ++k) {
    if (bars[k]) phrases.push_back(kBarPhrases[k]);
  }
  return fmt::format("{}", fmt::join(phrases, ", or "));
}

struct Blocked {
  int period;
  Bars bars;
};

class LateItem {
 public:
  LateItem(const Leeway& leeway, int item, const std::vector<double>& positions)
      : leeway_(leeway),
        instance_(leeway.instance()),
        item_(item),
        positions_(positions),
        shortage_(-std::ranges::min(positions)) {
    assert(shortage_ > 0);
    for (const int k : leeway.links_of(item)) (leeway.is_open(k) ? open_ : closed_).push_back(k);
    for (int t = 0; t < instance_.period_count(); ++t) {
      if (positions[t] < 0) last_late_ = t;
    }
  }

  Explanation explain(std::int64_t most_work) {
    if (open_.empty() && closed_.empty()) {
      return {item_, Cause::kNoLink, "It has no link, so no machine can make it."};
    }
    if (open_.empty()) {
      return {item_, Cause::kLinkNotBought,
              fmt::format("It has no installed link, and {}.", why_closed("link"))};
    }
    if (kWorkPerPlace * lots_to_pass() > most_work) {
      return {item_, Cause::kUnknown,
              fmt::format("The plan is too large to weigh each place for it in the running order "
                          "on {}.",
                          machines_text(instance_, open_))};
    }
    find_rooms();
    if (rooms_.empty()) return with_closed_links(blocking_cause(), why_blocked());
    if (is_never_late(instance_.items[item_])) {
      return {item_, Cause::kAvoidable,
              fmt::format("It may never be late, and there is time left {}.", place_of(rooms_[0]))};
    }
    return weigh_rooms(most_work);
  }

 private:
  std::int64_t lots_to_pass() const {
    std::int64_t count = 0;
    for (const int k : open_) {
      const Link& link = instance_.links[k];
      if (!keeps_setup(instance_, link)) continue;
      count += leeway_.chain().places(link.machine, last_late_).second -
               leeway_.chain().places(link.machine, 0).first;
    }
    return count;
  }

  // The latest first, since they need the least stock.
  void find_rooms() {
    rooms_.reserve(open_.size() * (last_late_ + 1));
    Headroom reach;
    for (int t = last_late_; t >= 0; --t) {
      const Headroom own = leeway_.headroom(item_, t, positions_[t]);
      if (positions_[t] < 0 || own.quantity < reach.quantity) reach = own;
      const std::size_t before = rooms_.size();
      Bars bars;
      for (const int k : open_) bars |= leeway_.find_rooms(k, t, shortage_, reach, rooms_);
      if (rooms_.size() == before) blocked_.push_back({t, bars});
    }
    std::ranges::reverse(blocked_);
    if (!rooms_.empty())
      std::erase_if(blocked_, [&](const Blocked& it) { return positions_[it.period] >= 0; });
  }

  Explanation weigh_rooms(std::int64_t most_work) const {
    ReliefFinder finder(leeway_, item_, positions_);
    for (const Room& room : rooms_) {
      if (finder.work() > most_work) return with_unweighed(room);
      if (const std::optional<Relief> relief = finder.best_use_of(room)) {
        return avoidable(room, *relief);
      }
    }
    const std::string dearer = fmt::format(
        "{} would cost at least as much as {}", within_the_rules(finder.has_met_a_limit()),
        loses_sales(instance_.items[item_]) ? "losing the sales" : "being late");
    if (blocked_.empty()) {
      return with_closed_links(Cause::kDearer,
                               fmt::format("Making more of it in the time that is left on {}{}",
                                           machines_of_rooms(), dearer));
    }
    return with_closed_links(
        blocking_cause(),
        fmt::format("{}, and making more in another period{}", why_blocked(), dearer));
  }

  std::string within_the_rules(bool has_met_a_limit) const {
    const bool has_sizes =
        std::ranges::any_of(open_, [&](int k) { return is_sized(instance_.links[k]); });
    if (!has_sizes && !has_met_a_limit) return "";
    return fmt::format(", within {}{}{},", has_sizes ? "its lot sizes" : "",
                       has_sizes && has_met_a_limit ? " and " : "",
                       has_met_a_limit ? "the limits on stock" : "");
  }

  Explanation avoidable(const Room& room, const Relief& relief) const {
    const std::string remedy = fmt::format(
        "{} more {}{} would save about {}: the search stopped short of that, or the plan was "
        "edited.",
        rounded_text(relief.quantity), place_of(room), turn_of(room), rounded_text(relief.saving));
    if (blocked_.empty()) return {item_, Cause::kAvoidable, "Making " + remedy};
    return {item_, Cause::kAvoidable, fmt::format("{}, but making {}", why_blocked(), remedy)};
  }

  Explanation with_unweighed(const Room& room) const {
    const std::string rest =
        fmt::format("time left {}, and the plan is too large to tell whether using it would pay.",
                    place_of(room));
    if (blocked_.empty()) return {item_, Cause::kUnknown, "There is " + rest};
    return {item_, blocking_cause(), fmt::format("{}; there is {}", why_blocked(), rest)};
  }

  Explanation with_closed_links(Cause cause, const std::string& clause) const {
    if (closed_.empty()) return {item_, cause, clause + "."};
    return {item_, cause, fmt::format("{}; {}.", clause, why_closed("other link"))};
  }

  std::string why_closed(std::string_view noun) const {
    if (const std::optional<Design> design = leeway_.design()) {
      return fmt::format("the design {} gives it no {}", to_string(*design), noun);
    }
    double cheapest = kMaxNumber;
    for (const int k : closed_) cheapest = std::min(cheapest, instance_.links[k].cost);
    const double budget = leeway_.budget();
    return fmt::format(
        "its {}{} costs {}, {}", closed_.size() > 1 ? "cheapest " : "", noun, number_text(cheapest),
        cheapest > spending_limit(budget)
            ? "more than the budget of " + number_text(budget)
            : fmt::format("with {} of the budget left",
                          number_text(std::max(budget - leeway_.verdict().spent, 0.0))));
  }

  // By most of the blocked periods in which it is late.
  Cause blocking_cause() const {
    int lead = 0;
    for (const auto& [period, bars] : blocked_) {
      if (positions_[period] < 0) lead += bars == only(Bar::kTime) ? 1 : -1;
    }
    return lead >= 0 ? Cause::kNoTime : Cause::kRuledOut;
  }

  std::string why_blocked() const {
    std::vector<int> frozen;
    std::vector<int> others;
    Bars other_bars;
    for (const auto& [period, bars] : blocked_) {
      (bars == only(Bar::kFrozen) ? frozen : others).push_back(period);
      if (bars != only(Bar::kFrozen)) other_bars |= bars;
    }
    std::vector<std::string> clauses;
    if (!frozen.empty()) {
      clauses.push_back(fmt::format("{} {} frozen", periods_text(instance_, frozen),
                                    frozen.size() == 1 ? "is" : "are"));
    }
    if (!others.empty()) {
      const std::string where = fmt::format("on {} in {}", machines_text(instance_, open_),
                                            periods_text(instance_, others));
      clauses.push_back(other_bars == only(Bar::kTime)
                            ? "no time is left for it " + where
                            : fmt::format("{}, {}", where, bars_text(other_bars)));
    }
    std::string text = fmt::format("{}", fmt::join(clauses, ", and "));
    text.front() = static_cast<char>(std::toupper(text.front()));
    return text;
  }

  std::string machines_of_rooms() const {
    std::vector<bool> has_room(instance_.machines.size());
    for (const Room& room : rooms_) has_room[instance_.links[room.link].machine] = true;
    std::vector<int> links = open_;
    std::erase_if(links, [&](int k) { return !has_room[instance_.links[k].machine]; });
    return machines_text(instance_, links);
  }

  std::string place_of(const Room& room) const {
    return fmt::format("on {} in {}", machines_text(instance_, {room.link}),
                       periods_text(instance_, {room.period}));
  }

  // Of a new lot among others.
  std::string turn_of(const Room& room) const {
    if (room.place == kNoPlace) return "";
    const SetupChain& chain = leeway_.chain();
    const auto [first, last] = chain.places(instance_.links[room.link].machine, room.period);
    if (first == last) return "";
    if (room.place == first) return ", as its first lot,";
    if (room.place == last) return ", as its last lot,";
    return fmt::format(", after {},",
                       quote(instance_.items[chain.lots()[room.place - 1].lot.item].name));
  }

  const Leeway& leeway_;
  const Instance& instance_;
  int item_;
  const std::vector<double>& positions_;
  double shortage_;
  int last_late_ = 0;
  std::vector<int> open_;
  std::vector<int> closed_;
  std::vector<Room> rooms_;
  // The periods in which it is late and has no room or, if it has none at all, each up to the last.
  std::vector<Blocked> blocked_;
};

}  // namespace

Explanation late_cause(const Leeway& leeway, int item, const std::vector<double>& positions,
                       std::int64_t most_work) {
  return LateItem(leeway, item, positions).explain(most_work);
}

}  // namespace flexlot
