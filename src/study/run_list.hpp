// Turns a study's settings into its runs: instances x methods x seeds.
#pragma once

#include <filesystem>
#include <vector>

#include "flexlot/io.hpp"
#include "flexlot/solve.hpp"
#include "study/run_record.hpp"

namespace flexlot::study {

struct Entrant {
  Method method = Method::kAuto;
  /// Replaces the study's time limit for this method.
  std::optional<double> time_limit;
};

struct StudySettings {
  /// Files, or folders of them.
  std::vector<std::filesystem::path> instances;
  /// The paper's files, capacities and time limits, wherever these settings name none.
  bool is_paper = false;
  /// Each makes one instance of each Trigeiro file.
  std::vector<double> capacities;
  ReadOptions read;
  /// Empty: all methods.
  std::vector<Entrant> entrants;
  std::vector<std::uint64_t> seeds = {1};
  std::optional<double> time_limit;
  double time_factor = 1;
  std::optional<double> work_limit;
  int threads = 1;
};

struct Task {
  RunSpec spec;
  std::filesystem::path file;
  ReadOptions read;
};

Subject describe(const Instance& instance, const std::filesystem::path& file,
                 const ReadOptions& read);

/// An instance's runs stand together, so that they meet the same machine in the same state.
/// Every instance is read here, so bad input throws InputError before any run begins.
std::vector<Task> list_tasks(const StudySettings& settings);

/// Part `index` of `count`, from 1. Each task is in exactly one part, and each part gets an equal
/// share of each method. The order in which instances and methods were named makes no difference.
std::vector<Task> shard_of(const std::vector<Task>& tasks, int index, int count);

}  // namespace flexlot::study
