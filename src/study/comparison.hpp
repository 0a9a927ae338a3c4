// A study's runs, lined up so that every method is judged on the same instances and seeds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/run_record.hpp"

namespace flexlot::study {

/// One instance with one seed: a run for each method, in the order of Comparison::methods.
using Contest = std::vector<RunRecord>;

struct Comparison {
  /// The baseline first.
  std::vector<std::string> methods;
  /// By size, then capacity, name and seed.
  std::vector<Contest> contests;
  /// How many runs ended, but lack a run of some other method to be compared with.
  std::size_t unmatched = 0;
};

/// The default baseline is mip, or else the first method. Throws InputError if no contest is
/// complete, or if the baseline has no run.
Comparison compare(const std::vector<RunRecord>& records,
                   const std::optional<std::string>& baseline = std::nullopt);

/// Such as "6x6x15": items, machines and periods.
std::string size_of(const Subject& subject);

/// The contests of each size.
std::vector<std::vector<Contest>> by_size(const std::vector<Contest>& contests);
/// The contests of each size and capacity.
std::vector<std::vector<Contest>> by_class(const std::vector<Contest>& contests);

}  // namespace flexlot::study
