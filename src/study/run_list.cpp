#include "study/run_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "io/file.hpp"
#include "io/naming.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "study/instance_files.hpp"

namespace flexlot::study {
namespace {

namespace fs = std::filesystem;

constexpr double kPaperSecondsPerSolve = 60;
constexpr std::size_t kMostRuns = 500'000;

std::vector<std::optional<double>> capacities_of(const StudySettings& settings) {
  std::vector<std::optional<double>> capacities(settings.capacities.begin(),
                                                settings.capacities.end());
  if (!capacities.empty()) return capacities;
  if (!settings.is_paper) return {std::nullopt};
  for (int capacity = 40; capacity <= 150; capacity += 10) capacities.emplace_back(capacity);
  return capacities;
}

std::vector<Entrant> entrants_of(const StudySettings& settings) {
  if (!settings.entrants.empty()) return settings.entrants;
  std::vector<Entrant> entrants;
  for (const Method method : all_methods()) entrants.push_back({method});
  return entrants;
}

std::optional<double> time_limit_of(const StudySettings& settings, const Entrant& entrant,
                                    int items) {
  std::optional<double> limit = entrant.time_limit ? entrant.time_limit : settings.time_limit;
  if (!limit && !settings.work_limit) {
    limit = settings.is_paper ? (items + 1) * kPaperSecondsPerSolve : kDefaultTimeLimit;
  }
  if (!limit) return std::nullopt;
  require_number("the time limit", *limit * settings.time_factor);
  return *limit * settings.time_factor;
}

void require_distinct(const std::vector<Task>& tasks) {
  std::map<std::string, const Task*> seen;
  for (const Task& task : tasks) {
    const auto [other, is_new] = seen.emplace(task.spec.id(), &task);
    if (is_new) continue;
    throw InputError(
        other->second->file == task.file
            ? fmt::format("the run {} is asked for twice. Name each instance, capacity, method and "
                          "seed once.",
                          quote(task.spec.id()))
            : fmt::format("{} and {}: a study knows its instances by their files' names, without "
                          "folder or extension. Rename one of the two.",
                          printable(other->second->file.string()), printable(task.file.string())));
  }
}

}  // namespace

Subject describe(const Instance& instance, const fs::path& file, const ReadOptions& read) {
  std::string name = printable(stem_of(file));
  if (read.parallel_capacity) name += fmt::format("@{}", *read.parallel_capacity);
  return {name,
          fmt::format("{:016x}", hash_of(to_json(instance))),
          instance.item_count(),
          instance.machine_count(),
          instance.period_count(),
          read.parallel_capacity};
}

std::vector<Task> list_tasks(const StudySettings& settings) {
  const std::vector<Entrant> entrants = entrants_of(settings);
  std::vector<Task> tasks;
  for (const fs::path& file : instance_files(settings.instances, settings.is_paper)) {
    ReadOptions read = settings.read;
    for (const std::optional<double> capacity : capacities_of(settings)) {
      read.parallel_capacity = capacity;
      const Instance instance = read_instance(file, read);
      const Subject subject = describe(instance, file, read);
      for (const std::string& assumption : instance.assumptions) {
        if (read.on_warning) read.on_warning(with_name(file, "assumption: " + assumption));
      }
      read.on_warning = {};  // once for each file is enough
      if (tasks.size() + settings.seeds.size() * entrants.size() > kMostRuns) {
        throw InputError("the study is past the limit of 500,000 runs. Split it into several.");
      }
      for (const std::uint64_t seed : settings.seeds) {
        for (const Entrant& entrant : entrants) {
          tasks.push_back({{subject, std::string(to_string(entrant.method)), seed,
                            time_limit_of(settings, entrant, subject.items), settings.work_limit,
                            settings.threads},
                           file,
                           read});
        }
      }
    }
  }
  require_distinct(tasks);
  return tasks;
}

std::vector<Task> shard_of(const std::vector<Task>& tasks, int index, int count) {
  std::vector<std::size_t> dealt(tasks.size());
  std::iota(dealt.begin(), dealt.end(), 0);
  const auto key = [&](std::size_t k) {
    const RunSpec& spec = tasks[k].spec;
    return std::tie(spec.method, spec.subject.items, spec.subject.name, spec.seed);
  };
  std::sort(dealt.begin(), dealt.end(), [&](auto a, auto b) { return key(a) < key(b); });
  std::set<std::size_t> own;
  for (std::size_t k = index - 1; k < dealt.size(); k += count) own.insert(dealt[k]);
  std::vector<Task> shard;
  shard.reserve(own.size());
  for (const std::size_t k : own) shard.push_back(tasks[k]);
  return shard;
}

}  // namespace flexlot::study
