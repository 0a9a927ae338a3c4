// What most tests include.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <string>

#include "flexlot/check.hpp"
#include "flexlot/error.hpp"
#include "support/plants.hpp"

namespace flexlot::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// The message of the InputError that `action` throws, or "no error".
template <typename Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

/// How many seeds a property test draws. Sanitizers run a fifth, and FLEXLOT_SEEDS=N gives N times
/// as many.
inline int many(int seeds) {
  const char* factor =
      std::getenv("FLEXLOT_SEEDS");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return static_cast<int>(seeds * (factor != nullptr ? std::strtod(factor, nullptr) : 1));
}

/// Matches a number within one part in a million.
inline auto about(double value) {
  return testing::DoubleNear(value, 1e-6 * std::abs(value) + 1e-12);
}

/// The cost of lots that must be valid.
inline double checked_cost(const Instance& plant, const std::vector<Lot>& lots) {
  const Verdict verdict = check(plant, lots);
  if (!verdict.is_valid()) ADD_FAILURE() << verdict.faults.front().message;
  return verdict.costs.total();
}

}  // namespace flexlot::test
