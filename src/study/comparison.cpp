#include "study/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot::study {
namespace {

auto size_key(const Subject& subject) {
  return std::tuple(subject.items, subject.machines, subject.periods);
}

auto class_key(const Subject& subject) { return std::pair(size_key(subject), subject.capacity); }

std::vector<std::string> methods_of(const std::vector<RunRecord>& records,
                                    const std::optional<std::string>& baseline) {
  std::vector<std::string> methods;
  for (const RunRecord& record : records) {
    const std::string& method = record.spec.method;
    if (std::count(methods.begin(), methods.end(), method) == 0) methods.push_back(method);
  }
  const auto first = std::find(methods.begin(), methods.end(), baseline.value_or("mip"));
  if (first != methods.end()) {
    std::rotate(methods.begin(), first, first + 1);
  } else if (baseline) {
    throw InputError(fmt::format("the baseline {} has no run in this study. Choose one of: {}.",
                                 quote(*baseline),
                                 printable(fmt::format("{}", fmt::join(methods, ", ")))));
  }
  return methods;
}

template <typename Key>
std::vector<std::vector<Contest>> grouped(const std::vector<Contest>& contests, Key key_of) {
  std::vector<std::vector<Contest>> groups;
  const auto key = [&](const Contest& contest) { return key_of(contest.front().spec.subject); };
  for (const Contest& contest : contests) {
    if (groups.empty() || key(groups.back().front()) != key(contest)) groups.emplace_back();
    groups.back().push_back(contest);
  }
  return groups;
}

}  // namespace

Comparison compare(const std::vector<RunRecord>& records,
                   const std::optional<std::string>& baseline) {
  if (records.empty()) throw InputError("no run of this study has ended. Use flexlot bench run.");
  Comparison comparison{methods_of(records, baseline)};
  const auto key_of = [](const RunSpec& spec) {
    return std::tuple(class_key(spec.subject), spec.subject.name, spec.seed);
  };
  std::map<decltype(key_of({})), Contest> contests;
  for (const std::string& method : comparison.methods) {
    for (const RunRecord& record : records) {
      if (record.spec.method == method) contests[key_of(record.spec)].push_back(record);
    }
  }
  for (auto& [key, contest] : contests) {
    if (contest.size() == comparison.methods.size()) {
      comparison.contests.push_back(std::move(contest));
    } else {
      comparison.unmatched += contest.size();
    }
  }
  if (!comparison.contests.empty()) return comparison;
  throw InputError(
      "no instance has a run of every method with the same seed, so nothing can be compared. Let "
      "the study go on, or name the folders of its other shards too.");
}

std::string size_of(const Subject& subject) {
  return fmt::format("{}x{}x{}", subject.items, subject.machines, subject.periods);
}

std::vector<std::vector<Contest>> by_size(const std::vector<Contest>& contests) {
  return grouped(contests, size_key);
}

std::vector<std::vector<Contest>> by_class(const std::vector<Contest>& contests) {
  return grouped(contests, class_key);
}

}  // namespace flexlot::study
