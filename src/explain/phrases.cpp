#include "explain/phrases.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

#include "model/text.hpp"

namespace flexlot {
namespace {

constexpr std::size_t kMostInAPhrase = 3;

std::string in_a_row(std::vector<std::string> parts, std::size_t left_out) {
  assert(!parts.empty());
  if (left_out > 0) parts.push_back(fmt::format("{} more", left_out));
  if (parts.size() == 1) return parts.front();
  return fmt::format("{} and {}", fmt::join(parts.begin(), parts.end() - 1, ", "), parts.back());
}

}  // namespace

std::string machines_text(const Instance& instance, const std::vector<int>& links) {
  std::vector<std::string> names;
  for (std::size_t k = 0; k < links.size() && k < kMostInAPhrase; ++k) {
    names.push_back(quote(instance.machines[instance.links[links[k]].machine].name));
  }
  return in_a_row(names, links.size() - names.size());
}

std::string periods_text(const Instance& instance, const std::vector<int>& periods) {
  std::vector<std::string> stretches;
  std::size_t next = 0;
  while (next < periods.size() && stretches.size() < kMostInAPhrase) {
    const int first = periods[next];
    int last = first;
    while (++next < periods.size() && periods[next] == last + 1) ++last;
    stretches.push_back(quote(instance.periods[first]));
    if (last > first) stretches.back() += " to " + quote(instance.periods[last]);
  }
  return (periods.size() == 1 ? "period " : "periods ") +
         in_a_row(stretches, periods.size() - next);
}

std::string rounded_text(double value) {
  return value >= 100 ? number_text(std::round(value)) : fmt::format("{:.3g}", value);
}

}  // namespace flexlot
