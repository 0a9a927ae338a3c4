// Puts the labels of periods in order of time.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/sheets/period_spelling.hpp"

namespace flexlot::tables {

struct Dating {
  /// One for each label.
  std::vector<sheets::Stamp> stamps;
  /// The first label whose day and month could change places, when no other label says which.
  std::optional<int> ambiguous;
};

/// Reads the labels in the way that makes sense of the most of them.
Dating dating_of(std::span<const std::string> labels, sheets::Reading likeliest = {});

/// Pairs of indexes: in the table, the second directly follows the first.
using Steps = std::set<std::pair<int, int>>;

/// The indexes of distinct periods, earliest first. Dates and numbers have their own order. The
/// steps say where a year of months or weeks begins, and how free labels follow each other.
std::vector<int> in_order_of_time(std::span<const sheets::Stamp> stamps, const Steps& steps);

bool share_a_scale(std::span<const sheets::Stamp> stamps);

}  // namespace flexlot::tables
