// What the reader took a file to mean, as sentences for Instance::assumptions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flexlot::tables {

/// The likelier to have changed the plan's meaning, the earlier.
enum class Weight { kDoubt, kGuess, kConversion, kFiguresLeftOut, kDefault, kLeftOut };

class Assumptions {
 public:
  /// The statement continues "In items.csv, ", and ends with its full stop.
  void add(Weight weight, std::string_view table, std::string_view statement);
  /// The heading comes quoted.
  void leave_out_column(std::string_view table, std::string_view heading, bool has_figures);
  /// The table lacks the field's column. `outcome` is as "taken as 0".
  void apply_default(Weight weight, std::string_view table, std::string_view field,
                     std::string_view outcome);

  /// Most important first. Figures left out of a table that lacks a column come before all else.
  std::vector<std::string> sentences() const;

 private:
  struct Sentence {
    Weight weight;
    std::string text;
  };
  struct Gaps {
    std::string table;
    std::vector<std::string> figures;
    std::vector<std::string> others;
    std::vector<std::string> defaults;
    Weight weight_of_defaults = Weight::kDefault;
  };

  Gaps& gaps_of(std::string_view table);

  std::vector<Sentence> sentences_;
  std::vector<Gaps> gaps_;
};

/// As "a, b and c". A long list is cut short.
std::string in_a_row(const std::vector<std::string>& parts);

}  // namespace flexlot::tables
