// What is late in a checked plan, and which machines are full.
#pragma once

#include <vector>

#include "flexlot/check.hpp"

namespace flexlot {

/// The item's stock or backlog after each period, without what is only rounding.
std::vector<double> positions_of(const Instance& instance, const Verdict& verdict, int item);

struct Lateness {
  int item = 0;
  int periods = 0;
  int worst_period = 0;
  double worst = 0;
  double never_made = 0;
  double cost = 0;
};

/// The dearest first.
std::vector<Lateness> late_items(const Instance& instance, const Verdict& verdict);

bool is_full(const Instance& instance, const Verdict& verdict, int machine, int period);

}  // namespace flexlot
