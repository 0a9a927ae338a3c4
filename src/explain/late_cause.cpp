#include "explain/late_cause.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <numeric>

#include "explain/phrases.hpp"
#include "explain/relief.hpp"
#include "model/budget.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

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
    find_rooms();
    if (rooms_.empty()) {
      std::vector<int> periods(last_late_ + 1);
      std::iota(periods.begin(), periods.end(), 0);
      return with_closed_links(Cause::kNoTime, no_time_in(periods_text(instance_, periods)));
    }
    if (!instance_.items[item_].backlog_cost) {
      return {item_, Cause::kAvoidable,
              fmt::format("It may never be late, and there is time left {}.", place_of(rooms_[0]))};
    }
    return weigh_rooms(most_work);
  }

 private:
  // The latest first, since they need the least stock.
  void find_rooms() {
    rooms_.reserve(open_.size() * (last_late_ + 1));
    for (int t = last_late_; t >= 0; --t) {
      const std::size_t before = rooms_.size();
      for (const int k : open_) {
        if (const auto room = leeway_.room_for(k, t, shortage_)) rooms_.push_back(*room);
      }
      if (rooms_.size() == before && positions_[t] < 0) blocked_.push_back(t);
    }
    std::ranges::reverse(blocked_);
  }

  Explanation weigh_rooms(std::int64_t most_work) const {
    ReliefFinder finder(leeway_, item_, positions_);
    for (const Room& room : rooms_) {
      if (finder.work() > most_work) return with_unweighed(room);
      if (const std::optional<Relief> relief = finder.best_use_of(room)) {
        return avoidable(room, *relief);
      }
    }
    constexpr std::string_view kDearer = "would cost at least as much as being late";
    if (blocked_.empty()) {
      return with_closed_links(Cause::kDearer,
                               fmt::format("Making more of it in the time that is left on {} {}",
                                           machines_of_rooms(), kDearer));
    }
    return with_closed_links(Cause::kNoTime,
                             fmt::format("{}, and making more in another period {}",
                                         no_time_in(periods_text(instance_, blocked_)), kDearer));
  }

  Explanation avoidable(const Room& room, const Relief& relief) const {
    const std::string remedy = fmt::format(
        "{} more {} would save about {}: the search stopped short of that, or the plan was edited.",
        rounded_text(relief.quantity), place_of(room), rounded_text(relief.saving));
    if (blocked_.empty()) return {item_, Cause::kAvoidable, "Making " + remedy};
    return {
        item_, Cause::kAvoidable,
        fmt::format("{}, but making {}", no_time_in(periods_text(instance_, blocked_)), remedy)};
  }

  Explanation with_unweighed(const Room& room) const {
    const std::string rest =
        fmt::format("time left {}, and the plan is too large to tell whether using it would pay.",
                    place_of(room));
    if (blocked_.empty()) return {item_, Cause::kUnknown, "There is " + rest};
    return {item_, Cause::kNoTime,
            fmt::format("{}; there is {}", no_time_in(periods_text(instance_, blocked_)), rest)};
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

  std::string no_time_in(const std::string& periods) const {
    return fmt::format("No time is left for it on {} in {}", machines_text(instance_, open_),
                       periods);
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

  const Leeway& leeway_;
  const Instance& instance_;
  int item_;
  const std::vector<double>& positions_;
  double shortage_;
  int last_late_ = 0;
  std::vector<int> open_;
  std::vector<int> closed_;
  std::vector<Room> rooms_;
  // The periods in which it is late and has no room.
  std::vector<int> blocked_;
};

}  // namespace

Explanation late_cause(const Leeway& leeway, int item, const std::vector<double>& positions,
                       std::int64_t most_work) {
  return LateItem(leeway, item, positions).explain(most_work);
}

}  // namespace flexlot
