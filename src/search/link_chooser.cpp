#include "search/link_chooser.hpp"

#include <numeric>

namespace flexlot::search {
namespace {

constexpr unsigned kHashBits = 16;
// Each time a change is drawn, its last miss counts for less, so that it is tried again in the end.
constexpr float kFading = 0.95F;
constexpr int kWorkPerGuideWork = 15;
// Of the guided draws, the share that is used when the item or the machine is given.
constexpr double kNarrowDraws = 0.3;

}  // namespace

LinkChooser::LinkChooser(const State& state, const Tuning::Trials& tuning)
    : state_(state), tuning_(tuning), guide_(state.plant()), misses_(1U << kHashBits) {}

std::optional<LinkChange> LinkChooser::choose(Random& random, std::int64_t work) {
  // The first update waits too, since on the largest plants it takes longer than a short run.
  if (next_guide_update_ == 0) next_guide_update_ = work + guide_.update_work() + 1;
  if (tuning_.guided_draws > 1 && work >= next_guide_update_) {
    guide_.update(state_);
    work_ += guide_.update_work();
    next_guide_update_ = work + kWorkPerGuideWork * guide_.update_work();
  }
  const LinkChangeKind kind = draw_kind(random);
  std::optional<LinkChange> best;
  float least_miss = 0;
  for (int rivals = random.round(tuning_.rivals); rivals > 0; --rivals) {
    const std::optional<LinkChange> change = draw(kind, random);
    ++work_;
    if (!change) continue;
    const float miss = last_miss(*change) *= kFading;
    if (best && miss >= least_miss) continue;
    best = change;
    least_miss = miss;
  }
  ++work_;
  return best;
}

void LinkChooser::remember(const LinkChange& change, double miss) {
  // A trial can end badly by chance, so good news counts fully and bad news by half.
  float& last = last_miss(change);
  const auto now = static_cast<float>(miss);
  last = last == 0 ? now : std::min(now, (last + now) / 2);
}

LinkChangeKind LinkChooser::draw_kind(Random& random) const {
  const auto& weights = tuning_.weights;
  double left = random.fraction() * std::accumulate(weights.begin(), weights.end(), 0.0);
  int kind = 0;
  for (; kind + 1 < kLinkChangeKinds && left >= weights[kind]; ++kind) left -= weights[kind];
  return static_cast<LinkChangeKind>(kind);
}

template <typename Draw>
int LinkChooser::best_closed_link(double draws, Random& random, Draw draw_link) {
  int best = kNoLink;
  for (int left = std::max(random.round(draws), 1); left > 0; --left) {
    const int link = draw_link();
    if (is_closed(link) && (best == kNoLink || guide_.worth(link) > guide_.worth(best)))
      best = link;
  }
  return best;
}

std::optional<LinkChange> LinkChooser::draw(LinkChangeKind kind, Random& random) {
  const ScaledPlant& plant = state_.plant();
  const std::span<const int> bought = state_.schedule().bought_links();
  LinkChange change{kind};
  auto& [dropped, also_dropped] = change.dropped;
  auto& [opened, also_opened] = change.opened;
  if (kind != LinkChangeKind::kOpen) {
    if (bought.empty()) return std::nullopt;
    dropped = random.one_of(bought);
  }
  const double narrow_draws = kNarrowDraws * tuning_.guided_draws;
  switch (kind) {
    case LinkChangeKind::kDrop:
      return change;
    case LinkChangeKind::kOpen:
    case LinkChangeKind::kDropAndOpen:
      opened = best_closed_link(tuning_.guided_draws, random,
                                [&] { return random.one_of(plant.candidates); });
      break;
    case LinkChangeKind::kReplace: {
      const int* first = &plant.first_link[plant.links[dropped].machine];
      opened = best_closed_link(narrow_draws, random,
                                [&] { return first[0] + random.below(first[1] - first[0]); });
      break;
    }
    case LinkChangeKind::kMove: {
      const std::span<const int> links = plant.items[plant.links[dropped].item].links;
      opened = best_closed_link(narrow_draws, random, [&] { return random.one_of(links); });
      break;
    }
    case LinkChangeKind::kExchange:
      also_dropped = random.one_of(bought);
      if (also_dropped < dropped) std::swap(dropped, also_dropped);
      opened = plant.link_table.find(plant.links[also_dropped].item, plant.links[dropped].machine);
      also_opened =
          plant.link_table.find(plant.links[dropped].item, plant.links[also_dropped].machine);
      if (!is_closed(also_opened)) return std::nullopt;
      break;
  }
  return is_closed(opened) ? std::optional(change) : std::nullopt;
}

float& LinkChooser::last_miss(const LinkChange& change) {
  auto hash = static_cast<std::uint32_t>(change.kind);
  for (const int link : {change.dropped[0], change.dropped[1], change.opened[0]}) {
    hash = (hash + static_cast<std::uint32_t>(link)) * 0x9E3779B1U;
  }
  return misses_[hash >> (32 - kHashBits)];
}

}  // namespace flexlot::search
