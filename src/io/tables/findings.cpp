#include "io/tables/findings.hpp"

#include <fmt/format.h>

namespace flexlot::tables {
namespace {

constexpr std::size_t kMostFaults = 200;
constexpr int kMostWarnings = 50;

std::string placed(std::string_view place, std::string_view message) {
  return fmt::format("{}{}{}", place, place.empty() ? "" : ": ", message);
}

}  // namespace

void Findings::fault(std::string_view place, std::string_view message) {
  if (faults_.size() < kMostFaults) {
    faults_.push_back(placed(place, message));
    return;
  }
  faults_.push_back(
      fmt::format("there are more faults than these {}. Mend them, and run again.", kMostFaults));
  throw TooMany(faults_);
}

void Findings::warn(std::string_view place, std::string_view message) {
  if (!on_warning_ || warnings_ > kMostWarnings) return;
  on_warning_(warnings_++ < kMostWarnings ? placed(place, message)
                                          : "further warnings are not shown.");
}

void Findings::require_none() const {
  if (!faults_.empty()) throw InputError(faults_);
}

}  // namespace flexlot::tables
