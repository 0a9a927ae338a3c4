#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace flexlot::study {

/// An instance, as far as a study's results need to know it. It holds no path, so shards of a study
/// may find their files in different places.
struct Subject {
  std::string name;
  /// A hash of all the data, to notice a file or an option that changed between runs.
  std::string fingerprint;
  int items = 0;
  int machines = 0;
  int periods = 0;
  /// The parallel capacity, for an adapted Trigeiro file.
  std::optional<double> capacity;

  bool operator==(const Subject&) const = default;
};

/// One method on one instance with one seed.
struct RunSpec {
  Subject subject;
  std::string method;
  std::uint64_t seed = 1;
  std::optional<double> time_limit;
  std::optional<double> work_limit;
  int threads = 1;

  /// Unique in a study, and fit for a file's name.
  std::string id() const { return subject.name + "." + method + "." + std::to_string(seed); }

  bool operator==(const RunSpec&) const = default;
};

inline constexpr std::string_view kFailed = "failed";

struct RunRecord {
  RunSpec spec;
  /// The plan's status, or kFailed if the run ended without one.
  std::string status;
  std::optional<double> cost;
  std::optional<double> lower_bound;
  double seconds = 0;
  /// Why there is no cost.
  std::string reason;

  bool has_failed() const { return status == kFailed; }
};

}  // namespace flexlot::study
