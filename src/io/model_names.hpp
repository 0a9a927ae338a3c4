// Names for a model's columns and rows that people can read and every solver accepts, such as
// make(Cola,Line_1,Jan). Users' names are cut down to ASCII letters, digits and underscores.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "flexlot/instance.hpp"
#include "mip/meaning.hpp"

namespace flexlot {

class ModelNames {
 public:
  ModelNames(const Instance& instance, std::span<const Scenario> scenarios);

  std::string of(const mip::Meaning& meaning) const;
  const std::string& title() const { return title_; }

  /// Lines for a comment: what the names mean, and the original of each one that was changed.
  /// They are short, and hold no control character.
  const std::vector<std::string>& legend() const { return legend_; }

 private:
  std::vector<std::string> plain_names(std::string_view kind,
                                       const std::vector<std::string>& originals);

  std::vector<std::string> legend_;
  std::string title_;
  std::vector<std::string> items_;
  std::vector<std::string> machines_;
  std::vector<std::string> periods_;
};

}  // namespace flexlot
