#include "io/tables/changeover_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "model/changeovers.hpp"
#include "model/limits.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

// So that it stays forbidden when a planner adds a shift.
constexpr double kForbiddenTimeFactor = 10;

// The rules that decide the time and the cost of one pair, on one machine or on all.
struct PairRules {
  int machine;
  int from;
  int to;
  std::array<const ChangeoverRule*, 2> rules = {};
};

class ChangeoverResolver {
 public:
  using Reach = ChangeoverRule::Reach;
  using Target = ChangeoverRule::Target;

  ChangeoverResolver(PlantDraft& draft, bool is_by_item)
      : draft_(draft),
        plant_(draft.instance),
        findings_(draft.reader.findings()),
        families_(plant_.items),
        is_by_item_(is_by_item),
        members_(families_.count()),
        ends_(is_by_item ? plant_.item_count() : families_.count()),
        machines_(plant_.machine_count() + 1) {
    for (int i = 0; i < plant_.item_count(); ++i) members_[families_.of_item(i)].push_back(i);
    std::iota(ends_.begin(), ends_.end(), 0);
    std::iota(machines_.begin(), machines_.end(), kAbsent);
  }

  void take(const std::vector<ChangeoverRule>& rules) {
    double count = 0;
    for (const ChangeoverRule& rule : rules) {
      count += static_cast<double>(machines_of(rule.machines).size() * ends_of(rule.from).size() *
                                   ends_of(rule.to).size());
    }
    // Times and costs may name each pair once each.
    if (count > 2.0 * kMaxChangeovers) require_changeovers(count);
    places_.reserve(static_cast<std::size_t>(count));
    for (const ChangeoverRule& rule : rules) {
      for (const int machine : machines_of(rule.machines)) spread(rule, machine);
    }
    require_changeovers(static_cast<double>(pairs_.size()));
  }

  std::vector<Changeover> changeovers(const std::string& place) const {
    const double endless = forbidden_time();
    std::array<bool, 2> is_ever_given = {};
    std::array<double, 2> lacking = {};
    double forbidden = 0;
    std::vector<Changeover> list;
    list.reserve(pairs_.size());
    for (const PairRules& pair : pairs_) {
      std::array<double, 2> values = {};
      for (const int effort : {0, 1}) {
        const ChangeoverRule* const rule = rule_for(pair, effort);
        if (rule != nullptr) values[effort] = rule->values[effort];
        is_ever_given[effort] = is_ever_given[effort] || rule != nullptr;
        if (rule == nullptr && pair.from != pair.to) ++lacking[effort];
      }
      if (std::ranges::count(values, ChangeoverRule::kForbidden) > 0) {
        values = {endless, 0};
        ++forbidden;
      }
      list.push_back({name_of_end(pair.from), name_of_end(pair.to), values[0], values[1],
                      pair.machine == kAbsent ? std::nullopt : std::optional(pair.machine)});
    }
    for (const int effort : {0, 1}) {
      if (!is_ever_given[effort] || lacking[effort] == 0) continue;
      findings_.assumptions().add(
          Weight::kGuess, place,
          fmt::format("the {} is not given for {}, and is taken as 0.",
                      effort == 0 ? "time" : "cost", counted(lacking[effort])));
    }
    if (forbidden > 0) {
      findings_.assumptions().add(
          Weight::kConversion, place,
          fmt::format("what is forbidden ({}) is given the time {}, which no period has.",
                      counted(forbidden), number_text(endless)));
    }
    return list;
  }

 private:
  static std::string counted(double count) {
    return fmt::format("{} changeover{}", number_text(count), count == 1 ? "" : "s");
  }

  std::span<const int> machines_of(Target target) const {
    if (target.reach == Reach::kGroup) return draft_.members[target.index];
    return std::span(machines_).subspan(target.reach == Reach::kOne ? target.index + 1 : 0, 1);
  }

  std::span<const int> ends_of(Target target) const {
    if (target.reach == Reach::kEvery) return ends_;
    if (target.reach == Reach::kGroup && is_by_item_) return members_[target.index];
    return std::span(ends_).subspan(target.index, 1);
  }

  int family_of_end(int end) const { return is_by_item_ ? families_.of_item(end) : end; }

  std::string name_of_end(int end) const {
    return is_by_item_ ? plant_.items[end].name : std::string(families_.names()[end]);
  }

  std::int64_t key_of(int machine, int from, int to) const {
    return ((machine + 1) * std::ssize(ends_) + from) * std::ssize(ends_) + to;
  }

  void spread(const ChangeoverRule& rule, int machine) {
    const auto [widest, narrowest] = std::minmax(rule.from.reach, rule.to.reach);
    const bool is_between_families = widest == Reach::kEvery && narrowest != Reach::kOne;
    for (const int from : ends_of(rule.from)) {
      for (const int to : ends_of(rule.to)) {
        if (is_between_families ? family_of_end(from) == family_of_end(to)
                                : is_by_item_ && from == to)
          continue;
        const auto [place, is_new] = places_.try_emplace(key_of(machine, from, to), pairs_.size());
        if (is_new) pairs_.push_back({machine, from, to});
        for (const int effort : {0, 1}) decide(pairs_[place->second], effort, rule);
      }
    }
  }

  void decide(PairRules& pair, int effort, const ChangeoverRule& rule) {
    if (rule.values[effort] == ChangeoverRule::kUnsaid) return;
    const ChangeoverRule*& holder = pair.rules[effort];
    if (holder == nullptr || rule.rank() > holder->rank()) holder = &rule;
    if (rule.rank() < holder->rank() || rule.values[effort] == holder->values[effort]) return;
    if (std::exchange(last_at_fault_, &rule) == &rule) return;
    const auto place_of = [](const ChangeoverRule& one) {
      return one.table->place({.number = one.row}, one.column);
    };
    findings_.fault(
        place_of(rule),
        fmt::format("{} gives another {} from {} to {}. Keep one of the two, or say which machine "
                    "each is for, and which is a time and which a cost.",
                    place_of(*holder), effort == 0 ? "time" : "cost", quote(name_of_end(pair.from)),
                    quote(name_of_end(pair.to))));
  }

  // A machine's own times may go with the costs of all.
  const ChangeoverRule* rule_for(const PairRules& pair, int effort) const {
    if (pair.rules[effort] != nullptr || pair.machine == kAbsent) return pair.rules[effort];
    const auto general = places_.find(key_of(kAbsent, pair.from, pair.to));
    return general == places_.end() ? nullptr : pairs_[general->second].rules[effort];
  }

  // A setup lies within one period, so one that is longer than any cannot be made.
  double forbidden_time() const {
    double longest = 1;
    for (const Machine& machine : plant_.machines) {
      for (int t = 0; t < plant_.period_count(); ++t)
        longest = std::max(longest, most_time(machine, t));
    }
    return std::min(kForbiddenTimeFactor * longest, kMaxNumber);
  }

  const PlantDraft& draft_;
  const Instance& plant_;
  Findings& findings_;
  Families families_;
  bool is_by_item_;
  std::vector<std::vector<int>> members_;
  // Each item or each family; and kAbsent, then each machine.
  std::vector<int> ends_;
  std::vector<int> machines_;
  std::vector<PairRules> pairs_;
  std::unordered_map<std::int64_t, std::size_t> places_;
  const ChangeoverRule* last_at_fault_ = nullptr;
};

}  // namespace

void apply_changeover_rules(PlantDraft& draft, const std::vector<ChangeoverRule>& rules,
                            const std::string& place) {
  const bool is_by_item = std::ranges::any_of(rules, [](const ChangeoverRule& rule) {
    return std::max(rule.from.reach, rule.to.reach) == ChangeoverRule::Reach::kOne;
  });
  ChangeoverResolver resolver(draft, is_by_item);
  resolver.take(rules);
  draft.instance.changeovers = resolver.changeovers(place);
  if (!is_by_item) return;
  for (Item& item : draft.instance.items) item.family.clear();
  draft.reader.findings().assumptions().add(
      Weight::kConversion, place,
      "changeovers are given by item, so each item is a family of its own. What is given for a "
      "family holds for each of its items that has no figure itself.");
}

}  // namespace flexlot::tables
