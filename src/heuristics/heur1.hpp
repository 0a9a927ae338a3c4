// HEUR-I, section 3.1 of the paper: the solver itself chooses each link.
//
// Round v solves the whole model with room for v new links, (3.1) to (3.3), and with those of the
// earlier rounds fixed, (3.4). It is greedy: the best single link need not be in the best pair.
#pragma once

#include "heuristics/rounds.hpp"

namespace flexlot::heuristics {

void heur1(Rounds& rounds);

}  // namespace flexlot::heuristics
