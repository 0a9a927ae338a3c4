#include "solve/options.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "search/kernel_choice.hpp"

namespace flexlot {
namespace {

constexpr int kMaxThreads = 1024;

}  // namespace

std::vector<std::string> simd_paths() {
  std::vector<std::string> names;
  for (const search::Kernel* kernel : search::usable_kernels()) names.emplace_back(kernel->name);
  return names;
}

SolveOptions checked_options(SolveOptions options, double default_seconds) {
  require_number("the time limit", options.time_limit.value_or(0));
  require_number("the work limit", options.work_limit.value_or(0));
  if (!(options.gap >= 0 && options.gap < 1)) {
    throw InputError(
        fmt::format("the gap: found {}. Give a share below 1, such as 0.01 for 1%.", options.gap));
  }
  if (options.threads < 0 || options.threads > kMaxThreads) {
    throw InputError(fmt::format("threads: found {}. Give 1 to {}, or 0 for all cores.",
                                 options.threads, kMaxThreads));
  }
  search::choose_kernel(options.simd);
  if (!options.time_limit && !options.work_limit) options.time_limit = default_seconds;
  return options;
}

void warn_of_ignored_uncertainty(const Instance& instance, std::string_view other,
                                 const WarningHandler& on_warning) {
  if (!on_warning || !is_uncertain(instance)) return;
  on_warning(fmt::format("this plans the forecast alone, and ignores the plant's {}; {} does not.",
                         instance.scenarios.empty() ? "forecast error" : "scenarios", other));
}

}  // namespace flexlot
