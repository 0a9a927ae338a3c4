// Shares time among methods by what each has lately gained for it, as adaptive large neighbourhood
// search does. A method that gains nothing still gets a little.
#pragma once

#include <vector>

namespace flexlot {

class Scoreboard {
 public:
  /// `length` is that of its usual turn.
  void add_method(double length) { entries_.push_back({.usual_length = length}); }

  /// Each has its first turn in order. Later ones go to the method that is furthest behind its
  /// share.
  int take_turn();
  void report(int method, double length, double gain);

 private:
  struct Entry {
    double usual_length = 0;
    /// Both fade with each of its turns.
    double gain = 0;
    double length = 0;
    /// The time that it has had, which fades with every turn.
    double had = 0;

    double rate() const { return length > 0 ? gain / length : 0; }
  };

  std::vector<Entry> entries_;
};

}  // namespace flexlot
