// Sets of families are bits, since each of a thousand machines may meet millions of pairs.
#include <fmt/format.h>

#include <bit>
#include <cstdint>

#include "io/tables/changeover_rules.hpp"
#include "model/changeovers.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr std::size_t kMissingPairsNamed = 3;
constexpr int kFamiliesInAWord = 64;

class FamilySet {
 public:
  explicit FamilySet(int count) : words_(count / kFamiliesInAWord + 1) {}

  void add(int family) { words_[family / kFamiliesInAWord] |= bit_of(family); }
  bool has(int family) const { return (words_[family / kFamiliesInAWord] & bit_of(family)) != 0; }

  // Adds those of `wanted` that `given` lacks, and calls `visit` for each that is new.
  template <typename Visit>
  void add_rest(const FamilySet& wanted, const FamilySet& given, Visit visit) {
    for (int k = 0; k < std::ssize(words_); ++k) {
      std::uint64_t rest = wanted.words_[k] & ~given.words_[k] & ~words_[k];
      words_[k] |= rest;
      for (; rest != 0; rest &= rest - 1) visit(k * kFamiliesInAWord + std::countr_zero(rest));
    }
  }

 private:
  static std::uint64_t bit_of(int family) {
    return std::uint64_t{1} << static_cast<unsigned>(family % kFamiliesInAWord);
  }

  std::vector<std::uint64_t> words_;
};

class MissingPairs {
 public:
  explicit MissingPairs(const Instance& plant)
      : plant_(plant),
        families_(plant.items),
        general_(families_.count(), FamilySet(families_.count())),
        missing_(general_),
        made_(plant.machines.size(), FamilySet(families_.count())),
        own_(plant.machines.size()) {
    for (int f = 0; f < families_.count(); ++f) general_[f].add(f);
    for (const Link& link : plant.links) made_[link.machine].add(families_.of_item(link.item));
    for (const Changeover& entry : plant.changeovers) {
      const int from = families_.named(entry.from);
      const int to = families_.named(entry.to);
      entry.machine ? own_[*entry.machine][from].push_back(to) : general_[from].add(to);
    }
    for (int j = 0; j < plant.machine_count(); ++j) {
      if (plant.machines[j].keeps_setup) add_machine(j);
    }
  }

  std::size_t count() const { return count_; }
  const std::vector<std::string>& examples() const { return examples_; }

 private:
  void add_machine(int j) {
    const Machine& machine = plant_.machines[j];
    const int initial =
        machine.initial_setup ? families_.of_item(*machine.initial_setup) : kNoFamily;
    for (int from = 0; from < families_.count(); ++from) {
      if (!made_[j].has(from) && from != initial) continue;
      FamilySet given = general_[from];
      for (const int to : own_[j][from]) given.add(to);
      missing_[from].add_rest(made_[j], given, [&](int to) {
        if (++count_ > kMissingPairsNamed) return;
        examples_.push_back(fmt::format("{} to {} on {}", quote(families_.names()[from]),
                                        quote(families_.names()[to]), quote(machine.name)));
      });
    }
    own_[j].clear();
  }

  const Instance& plant_;
  Families families_;
  // By the family that a machine comes from.
  std::vector<FamilySet> general_;
  std::vector<FamilySet> missing_;
  // By machine.
  std::vector<FamilySet> made_;
  std::vector<std::unordered_map<int, std::vector<int>>> own_;
  std::size_t count_ = 0;
  std::vector<std::string> examples_;
};

}  // namespace

void state_missing_pairs(const Instance& plant, const std::string& place,
                         Assumptions& assumptions) {
  const MissingPairs missing(plant);
  if (missing.count() == 0) return;
  assumptions.add(
      Weight::kGuess, place,
      fmt::format(
          "{} missing, and taken to need no changeover time or cost{} {}.",
          missing.count() == 1 ? "1 pair is"
                               : number_text(static_cast<double>(missing.count())) + " pairs are",
          missing.count() > kMissingPairsNamed ? ", such as" : ":", in_a_row(missing.examples())));
}

}  // namespace flexlot::tables
