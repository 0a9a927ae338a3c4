#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/deadline.hpp"

class Highs;

namespace flexlot::mip {

/// A small linear program that gains and loses rows and columns, and is solved again from its last
/// basis on the caller's thread. It minimises, and its columns are not negative.
class GrowingLp {
 public:
  GrowingLp();
  ~GrowingLp();
  GrowingLp(const GrowingLp&) = delete;
  GrowingLp& operator=(const GrowingLp&) = delete;

  /// With an entry for every column, zeros too.
  void add_row(double lower, double upper, std::span<const double> entries);
  /// With an entry for every row.
  void add_column(double cost, std::span<const double> entries);
  /// The indexes must rise.
  void remove_rows(const std::vector<int>& rows);
  void remove_columns(const std::vector<int>& columns);

  /// Whether it found an optimum. The rest describe that optimum, until the next change.
  bool solve(const Deadline& deadline);
  double objective() const;
  int iterations() const;
  const std::vector<double>& values() const;
  const std::vector<double>& reduced_costs() const;
  const std::vector<double>& row_values() const;
  const std::vector<double>& row_duals() const;

 private:
  std::unique_ptr<Highs> highs_;
};

}  // namespace flexlot::mip
