// Rows that tighten the model's relaxation, and cut off no plan.
//
// An item's demand in periods a to z comes from stock before a, from lots in those periods, or
// late:
//
//   s[a-1] + sum_t (b[t] + sum_j min(d[t] + ... + d[z], most[j,t]) y[j,t]) >= d[a] + ... + d[z]
//
// These (l, S) inequalities give most of the strength of a facility-location formulation, and need
// no new columns. On a machine that keeps its setup, y has no `most`, since its lot may go on, and
// being set up at the start of period a counts as a setup in it.
#pragma once

#include "flexlot/instance.hpp"
#include "mip/linear_model.hpp"

namespace flexlot::mip {

/// For every short run of periods in which all of an item's setups are still to be decided.
void add_cover_rows(LinearModel& model, const Instance& instance);

}  // namespace flexlot::mip
