#include "heuristics/heur1.hpp"

namespace flexlot::heuristics {

void heur1(Rounds& rounds) {
  rounds.solve(0, rounds.left() + 1);
  rounds.close();
  while (const int left = rounds.left()) {
    // Room for one link, and for one more after each round that found no use for its own.
    const int room = rounds.number() - static_cast<int>(rounds.bought().size());
    rounds.solve(room, left);
    rounds.close();
  }
}

}  // namespace flexlot::heuristics
