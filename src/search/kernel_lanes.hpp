// Operations on any lane type: vectors of any width, or plain int and float.
// Everything here has internal linkage, because each includer is compiled for other instructions.
#pragma once

#include <cstring>
#include <utility>

#include "search/kernel.hpp"

namespace flexlot::search {
namespace {  // NOLINT(google-build-namespaces, cert-dcl59-cpp)

template <typename Lanes>
constexpr int kLanesOf = sizeof(Lanes) / sizeof(float);

template <typename Lanes>
Lanes min(Lanes a, Lanes b) {
  return a < b ? a : b;
}

template <typename Lanes>
Lanes max(Lanes a, Lanes b) {
  return a > b ? a : b;
}

template <typename Lanes, typename Number>
Lanes load(const Number* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

template <typename To, typename From>
To convert(From lanes) {
  if constexpr (kLanesOf<From> == 1) {
    return static_cast<To>(lanes);
  } else {
    return __builtin_convertvector(lanes, To);
  }
}

template <int Step, typename Lanes, int... Lane>
Lanes across(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
  return __builtin_shufflevector(lanes, lanes, (Lane ^ Step)...);
}

/// Combines the upper half of the lanes with the lower, until one is left.
template <typename Lanes, typename Combine, int Step = kLanesOf<Lanes> / 2>
auto reduce(Lanes lanes, Combine combine) {
  if constexpr (kLanesOf<Lanes> == 1) {
    return lanes;
  } else if constexpr (Step == 0) {
    return lanes[0];
  } else {
    const Lanes other = across<Step>(lanes, std::make_integer_sequence<int, kLanesOf<Lanes>>());
    return reduce<Lanes, Combine, Step / 2>(combine(lanes, other), combine);
  }
}

template <typename Lanes, typename Number>
void store(Number* to, Lanes lanes) {
  std::memcpy(to, &lanes, sizeof lanes);
}

template <typename Lanes>
constexpr auto kEachLaneOf = std::make_integer_sequence<int, kLanesOf<Lanes>>();

template <typename Ints, int... Lane>
Ints lane_numbers(std::integer_sequence<int, Lane...> /*each*/) {
  return Ints{Lane...};
}

/// The numbers of the lanes, from `first`.
template <typename Ints>
Ints counted_from(int first) {
  return lane_numbers<Ints>(kEachLaneOf<Ints>) + first;
}

template <int From, typename Lanes, int... Lane>
Lanes everywhere(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
  if constexpr (kLanesOf<Lanes> == 1) {
    return lanes;
  } else {
    return __builtin_shufflevector(lanes, lanes, ((Lane & 0) + From)...);
  }
}

// In each group of 2 * Step lanes, the lower half sees the first lane of the upper half.
template <int Step, typename Lanes, int... Lane>
Lanes look_ahead(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
  return __builtin_shufflevector(lanes, lanes,
                                 ((Lane & Step) != 0 ? Lane : (Lane | Step) & -Step)...);
}

// The upper half sees the last lane of the lower half.
template <int Step, typename Lanes, int... Lane>
Lanes look_back(Lanes lanes, std::integer_sequence<int, Lane...> /*each*/) {
  return __builtin_shufflevector(lanes, lanes, ((Lane & Step) == 0 ? Lane : (Lane & -Step) - 1)...);
}

template <typename Ints, int Step = 1>
Ints suffix_min(Ints values) {
  if constexpr (Step == kLanesOf<Ints>) {
    return values;
  } else {
    return suffix_min<Ints, 2 * Step>(min(values, look_ahead<Step>(values, kEachLaneOf<Ints>)));
  }
}

template <typename Ints, int Step = 1>
Ints prefix_max(Ints values) {
  if constexpr (Step == kLanesOf<Ints>) {
    return values;
  } else {
    return prefix_max<Ints, 2 * Step>(max(values, look_back<Step>(values, kEachLaneOf<Ints>)));
  }
}

/// Adds up a block's lanes, in the same order at every width.
template <typename Floats>
float sum_of_block(Floats* parts) {
  constexpr int kParts = kBlockPeriods / kLanesOf<Floats>;
#pragma GCC unroll 4
  for (int half = kParts / 2; half > 0; half /= 2) {
#pragma GCC unroll 4
    for (int part = 0; part < half; ++part) parts[part] += parts[part + half];
  }
  return reduce(parts[0], [](Floats a, Floats b) { return a + b; });
}

}  // namespace
}  // namespace flexlot::search
