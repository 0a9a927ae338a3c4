#include <algorithm>
#include <array>

#include "model/deadline.hpp"
#include "search/sequence/moves.hpp"

namespace flexlot::search::sequence {
namespace {

constexpr int kLongestWindow = 8;
constexpr int kPositionsTried = 4;
constexpr double kChanceOfWholeBlock = 0.5;
constexpr double kChanceOfCutting = 0.12;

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
  const int period = move.any_period();
  const int first =
      std::clamp(period - move.random.below(length), 0, std::max(plant.periods - length, 0));
  const Window window{machine, first, std::min(first + length, plant.periods) - 1};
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

// In typical costs and in the machine's periods.
double worth(const Plant& plant, int from, int to) {
  const SetupEffort setup = plant.setup(from, to, plant.periods - 1);
  const double sum =
      setup.cost / plant.typical_cost + setup.time / plant.machines[plant.link(to).machine].typical;
  return sum < kUnlimited ? sum : 0;
}

// Of the setup before a campaign. The timeline's end counts as the dearest.
double worth_of_cut(const Proposal& move, const Timeline& line, int at) {
  return at == line.count()
             ? kUnlimited
             : worth(move.plant, line.campaigns[at - 1].link, line.campaigns[at].link);
}

// From one cut to another. Half the time it is what lies between two setups that are dearer than
// those within, such as a family.
std::pair<int, int> block_round(Proposal& move, const Timeline& line, int campaign) {
  int first = campaign;
  int end = campaign + 1;
  if (!move.random.chance(kChanceOfWholeBlock)) {
    while (end < line.count() && move.random.chance(0.3)) ++end;
    return {first, end};
  }
  const double dear = std::max(worth_of_cut(move, line, any_campaign(move, line)),
                               worth_of_cut(move, line, any_campaign(move, line))) *
                      0.8;
  while (first > 1 && worth_of_cut(move, line, first) < dear) --first;
  do {
    while (worth_of_cut(move, line, end) < dear) ++end;
  } while (end < line.count() && move.random.chance(0.15) && ++end > 0);
  return {first, end};
}

// Of a few places before which a block from `head` to `tail` could go, the quickest to set up.
int good_position(Proposal& move, const Timeline& line, int head, int tail) {
  const Plant& plant = move.plant;
  int best = 1;
  double least = kUnlimited;
  for (int tries = 1 + move.random.below(kPositionsTried); tries > 0; --tries) {
    const int at = 1 + move.random.below(line.count());
    const int before = line.campaigns[at - 1].link;
    double added = worth(plant, before, head);
    if (at < line.count())
      added += worth(plant, tail, line.campaigns[at].link) -
               worth(plant, before, line.campaigns[at].link);
    if (added < least) {
      least = added;
      best = at;
    }
  }
  return best;
}

// Cuts a campaign in two, the longer the likelier. Returns the place between.
int cut_open(Proposal& move, Timeline& line) {
  const int host = line.campaign_at(move.random.fraction());
  Campaign rest = line.campaigns[host];
  if (rest.link == kUnmounted) return host + 1;
  rest.length *= move.random.fraction();
  line.campaigns[host].length -= rest.length;
  line.campaigns.insert(line.campaigns.begin() + host + 1, rest);
  return host + 1;
}

void put(Proposal& move, Timeline& line, std::span<const Campaign> block) {
  const int at = move.random.chance(kChanceOfCutting)
                     ? cut_open(move, line)
                     : good_position(move, line, block.front().link, block.back().link);
  line.campaigns.insert(line.campaigns.begin() + at, block.begin(), block.end());
}

// Or-opt: some campaigns in a row go elsewhere, perhaps reversed.
bool relocate_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 1);
  if (line == nullptr) return false;
  std::vector<Campaign>& all = line->campaigns;
  const auto [first, end] = block_round(move, *line, any_campaign(move, *line));
  move.block.assign(all.begin() + first, all.begin() + end);
  all.erase(all.begin() + first, all.begin() + end);
  if (move.random.chance(0.3)) std::ranges::reverse(move.block);
  put(move, *line, move.block);
  return write(move, *line);
}

// Two blocks of campaigns trade places, or all from one to the other are reversed.
bool swap_campaigns(Proposal& move) {
  Timeline* line = read_window(move, move.any_link(), 2);
  if (line == nullptr) return false;
  auto one = block_round(move, *line, any_campaign(move, *line));
  const bool is_next = one.second < line->count() && move.random.chance(0.4);
  auto other = block_round(move, *line, is_next ? one.second : any_campaign(move, *line));
  if (other < one) std::swap(one, other);
  other.first = std::max(other.first, one.second);
  if (other.first >= other.second) return false;
  const auto begin = line->campaigns.begin() + one.first;
  const auto end = line->campaigns.begin() + other.second;
  if (move.random.chance(0.15)) {
    std::reverse(begin, end);
  } else {
    const auto rest = std::rotate(begin, line->campaigns.begin() + other.first, end);
    std::rotate(rest, rest + (one.second - one.first), end);
  }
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
  put(move, *line, std::array{part});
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

// Takes the block round a campaign out of its timeline, as far as the other machine can make it.
// Returns where it began.
int take_for(Proposal& move, Timeline& line, int campaign, const Window& other,
             std::vector<Campaign>& block) {
  const Plant& plant = move.plant;
  std::vector<Campaign>& all = line.campaigns;
  const auto [low, high] = block_round(move, line, campaign);
  const auto there = [&](int at) {
    return move.held_link(plant.link(all[at].link).item, other.machine);
  };
  int first = campaign;
  while (first > low && there(first) != kNoLink && there(first - 1) != kNoLink) --first;
  block.clear();
  for (int at = first; at < high && there(at) != kNoLink; ++at) {
    const double pace = plant.link(there(at)).unit_time[other.first] /
                        plant.link(all[at].link).unit_time[other.first];
    block.push_back({there(at), all[at].length * pace});
  }
  all.erase(all.begin() + first, all.begin() + first + std::ssize(block));
  return first;
}

// Some campaigns go to another machine, and some of that one's may come back in their place.
bool transfer_campaigns(Proposal& move) {
  const Plant& plant = move.plant;
  Window window{};
  Timeline* line = read_window(move, move.any_link(), 1, &window);
  if (line == nullptr) return false;
  const int from = any_campaign(move, *line);
  const int link = move.other_link_of_item(line->campaigns[from].link);
  if (link == kNoLink || !plant.machines[plant.link(link).machine].keeps_setup) return false;
  const Window target{plant.link(link).machine, window.first, window.last};
  Timeline& other = move.timelines[1];
  other.read(target.machine, target.first, target.last);
  int at = other.campaign_at(line->moment_of(from)) + move.random.below(2);
  const int gap = take_for(move, *line, from, target, move.block);
  if (at == 0 || move.random.chance(0.4))
    at = good_position(move, other, move.block.front().link, move.block.back().link);
  if (at < other.count() && move.random.chance(0.7)) {
    at = take_for(move, other, at, window, move.other_block);
    line->campaigns.insert(line->campaigns.begin() + gap, move.other_block.begin(),
                           move.other_block.end());
  }
  other.campaigns.insert(other.campaigns.begin() + at, move.block.begin(), move.block.end());
  return write(move, *line) && write(move, other);
}

constexpr auto kCampaignMoves = std::to_array<MoveKind>({
    {"relocate_campaigns", relocate_campaigns, 1.5},
    {"swap_campaigns", swap_campaigns, 1.5},
    {"merge_campaigns", merge_campaigns, 0.7},
    {"split_campaign", split_campaign, 0.7},
    {"slide_campaigns", slide_campaigns, 0.7},
    {"transfer_campaigns", transfer_campaigns, 1},
});

}  // namespace

std::span<const MoveKind> campaign_moves() { return kCampaignMoves; }

}  // namespace flexlot::search::sequence
