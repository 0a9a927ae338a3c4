#include <algorithm>
#include <array>

#include "model/deadline.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr int kLongestWindow = 8;
constexpr int kPositionsTried = 3;

struct Window {
  int machine;
  int first;
  int last;
};

// Reads a few periods of a machine that keeps its setup, and that has that many setups there.
Timeline* read_window(Proposal& move, int link, int least_setups, Window* chosen = nullptr) {
  const Plant& plant = move.plant;
  const int machine = plant.link(link).machine;
  if (!plant.machines[machine].keeps_setup) return nullptr;
  const int length = 2 + move.random.below(kLongestWindow - 1);
  const int first = move.random.below(plant.periods + length - 2) - length + 2;
  const Window window{machine, std::max(first, 0), std::min(first + length, plant.periods) - 1};
  Timeline& line = move.timelines[0];
  line.read(machine, window.first, window.last);
  if (chosen != nullptr) *chosen = window;
  return line.count() > least_setups ? &line : nullptr;
}

bool write(Proposal& move, const Timeline& line) {
  line.write(move.draft, move.random.between(0.2, 1));
  return true;
}

int any_campaign(Proposal& move, const Timeline& line) {
  return 1 + move.random.below(line.count() - 1);
}

int block_length(Proposal& move, int most) {
  int length = 1;
  while (length < most && move.random.chance(0.4)) ++length;
  return length;
}

// Of a few places before which a block from `head` to `tail` could go, the quickest to set up.
int good_position(Proposal& move, const Timeline& line, int head, int tail) {
  const Plant& plant = move.plant;
  const auto worth = [&](int from, int to) {
    const SetupEffort setup = plant.setup(from, to, plant.periods - 1);
    return setup.cost / plant.typical_cost +
           setup.time / plant.machines[plant.link(to).machine].typical;
  };
  int best = 1;
  double least = kUnlimited;
  for (int tries = 1 + move.random.below(kPositionsTried); tries > 0; --tries) {
    const int at = 1 + move.random.below(line.count());
    const int before = line.campaigns[at - 1].link;
    double added = worth(before, head);
    if (at < line.count())
      added += worth(tail, line.campaigns[at].link) - worth(before, line.campaigns[at].link);
    if (!(added >= least)) {
      least = added;
      best = at;
    }
  }
  return best;
}

// Or-opt: some campaigns in a row go elsewhere, perhaps reversed.
bool relocate_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 2);
  if (line == nullptr) return false;
  std::vector<Campaign>& all = line->campaigns;
  std::vector<Campaign>& block = move.timelines[1].campaigns;
  const int first = any_campaign(move, *line);
  const int end = first + block_length(move, line->count() - first);
  block.assign(all.begin() + first, all.begin() + end);
  all.erase(all.begin() + first, all.begin() + end);
  if (move.random.chance(0.3)) std::ranges::reverse(block);
  all.insert(all.begin() + good_position(move, *line, block.front().link, block.back().link),
             block.begin(), block.end());
  return write(move, *line);
}

// Two blocks of campaigns trade places, or all from one to the other are reversed.
bool swap_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 2);
  if (line == nullptr) return false;
  const int one = any_campaign(move, *line);
  const int other = move.random.chance(0.4) ? one + 1 : any_campaign(move, *line);
  if (one == other || other == line->count()) return false;
  const auto begin = line->campaigns.begin() + std::min(one, other);
  const auto second = line->campaigns.begin() + std::max(one, other);
  if (move.random.chance(0.15)) {
    std::reverse(begin, second + 1);
    return write(move, *line);
  }
  const int first_length = block_length(move, static_cast<int>(second - begin));
  const int second_length = block_length(move, static_cast<int>(line->campaigns.end() - second));
  const auto end = second + second_length;
  std::rotate(begin, second, end);
  std::rotate(begin + second_length, begin + second_length + first_length, end);
  return write(move, *line);
}

// A campaign goes, and another of its link gets its time, if there is one.
bool merge_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 1);
  if (line == nullptr) return false;
  std::vector<Campaign>& all = line->campaigns;
  const int gone = any_campaign(move, *line);
  const int direction = move.random.chance(0.6) ? -1 : 1;
  int heir = gone + direction;
  while (heir >= 0 && heir < line->count() && all[heir].link != all[gone].link) heir += direction;
  if (heir < 0 || heir == line->count()) heir = move.random.below(line->count());
  all[heir].length += all[gone].length;
  all.erase(all.begin() + gone);
  return write(move, *line);
}

// Some of a campaign's time goes to a new one elsewhere, of the same link or of any.
bool split_campaign(Proposal& move) {
  const int drawn = move.any_link();
  Timeline* line = read_window(move, drawn, 0);
  if (line == nullptr) return false;
  std::vector<Campaign>& all = line->campaigns;
  Campaign& donor = all[move.random.below(line->count())];
  const bool keeps_link = donor.link != kUnmounted && move.random.chance(0.5);
  const Campaign part{keeps_link ? donor.link : drawn,
                      donor.length * move.random.between(0.1, 0.7)};
  donor.length -= part.length;
  all.insert(all.begin() + good_position(move, *line, part.link, part.link), part);
  return write(move, *line);
}

// Time passes from one campaign to another, so that those between start earlier or later.
bool slide_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 1);
  if (line == nullptr) return false;
  Campaign& donor = line->campaigns[move.random.below(line->count())];
  Campaign& heir = line->campaigns[move.random.below(line->count())];
  const double time = donor.length * move.random.between(0, 0.7);
  donor.length -= time;
  heir.length += time;
  return &donor != &heir && write(move, *line);
}

// A campaign goes to another machine at about the same time, and one there may come back.
bool transfer_campaign(Proposal& move) {
  const Plant& plant = move.plant;
  Window window{};
  Timeline* line = read_window(move, move.any_link(), 1, &window);
  if (line == nullptr) return false;
  const int from = any_campaign(move, *line);
  const int link = move.other_link_of_item(line->campaigns[from].link);
  if (link == kNoLink || !plant.machines[plant.link(link).machine].keeps_setup) return false;
  const auto made_on = [&](int to, const Campaign& campaign) {
    const double pace =
        plant.link(to).unit_time[window.first] / plant.link(campaign.link).unit_time[window.first];
    return Campaign{to, campaign.length * pace};
  };
  Timeline& other = move.timelines[1];
  other.read(plant.link(link).machine, window.first, window.last);
  const Campaign moved = made_on(link, line->campaigns[from]);
  int at = other.campaign_at(line->moment_of(from)) + move.random.below(2);
  if (at == 0 || move.random.chance(0.4)) at = good_position(move, other, link, link);
  const bool trades = at < other.count() && move.random.chance(0.6);
  const int back =
      trades ? move.held_link(plant.link(other.campaigns[at].link).item, window.machine) : kNoLink;
  if (back != kNoLink) {
    line->campaigns[from] = made_on(back, other.campaigns[at]);
    other.campaigns[at] = moved;
  } else {
    line->campaigns.erase(line->campaigns.begin() + from);
    other.campaigns.insert(other.campaigns.begin() + at, moved);
  }
  return write(move, *line) && write(move, other);
}

constexpr auto kCampaignMoves = std::to_array<MoveKind>({
    {"relocate_campaigns", relocate_campaigns, 1.5},
    {"swap_campaigns", swap_campaigns, 1.5},
    {"merge_campaigns", merge_campaigns, 0.7},
    {"split_campaign", split_campaign, 0.7},
    {"slide_campaigns", slide_campaigns, 0.7},
    {"transfer_campaign", transfer_campaign, 1},
});

}  // namespace

std::span<const MoveKind> campaign_moves() { return kCampaignMoves; }

}  // namespace flexlot::search::sequence
