#include "mip/growing_lp.hpp"

#include <Highs.h>

namespace flexlot::mip {
namespace {

constexpr int kMostIterations = 20'000;

struct Nonzeros {
  explicit Nonzeros(std::span<const double> entries) {
    for (HighsInt k = 0; k < std::ssize(entries); ++k) {
      if (entries[k] == 0) continue;
      indexes.push_back(k);
      values.push_back(entries[k]);
    }
  }

  HighsInt count() const { return static_cast<HighsInt>(indexes.size()); }

  std::vector<HighsInt> indexes;
  std::vector<double> values;
};

}  // namespace

GrowingLp::GrowingLp() : highs_(std::make_unique<Highs>()) {
  highs_->setOptionValue("output_flag", false);
  highs_->setOptionValue("threads", 1);
  highs_->setOptionValue("presolve", "off");
  highs_->setOptionValue("simplex_iteration_limit", kMostIterations);
  // Primal after new columns, and dual after new rows.
  highs_->setOptionValue("simplex_strategy", kSimplexStrategyChoose);
  highs_->setOptionValue("simplex_scale_strategy", kSimplexScaleStrategyOff);
  highs_->setOptionValue("simplex_dual_edge_weight_strategy", kSimplexEdgeWeightStrategyDevex);
}

GrowingLp::~GrowingLp() = default;

void GrowingLp::add_row(double lower, double upper, std::span<const double> entries) {
  const Nonzeros row(entries);
  highs_->addRow(lower, upper, row.count(), row.indexes.data(), row.values.data());
}

void GrowingLp::add_column(double cost, std::span<const double> entries) {
  const Nonzeros column(entries);
  highs_->addCol(cost, 0, kHighsInf, column.count(), column.indexes.data(), column.values.data());
}

void GrowingLp::remove_rows(const std::vector<int>& rows) {
  const std::vector<HighsInt> set(rows.begin(), rows.end());
  if (!set.empty()) highs_->deleteRows(static_cast<HighsInt>(set.size()), set.data());
}

void GrowingLp::remove_columns(const std::vector<int>& columns) {
  const std::vector<HighsInt> set(columns.begin(), columns.end());
  if (!set.empty()) highs_->deleteCols(static_cast<HighsInt>(set.size()), set.data());
}

bool GrowingLp::solve(const Deadline& deadline) {
  for (int attempt = 0; attempt < 2 && !deadline.has_passed(); ++attempt) {
    // Its clock adds up over all runs.
    highs_->setOptionValue("time_limit", highs_->getRunTime() + deadline.seconds_left());
    highs_->run();
    if (highs_->getModelStatus() == HighsModelStatus::kOptimal) return true;
    highs_->clearSolver();  // a basis can go bad
  }
  return false;
}

double GrowingLp::objective() const { return highs_->getInfo().objective_function_value; }
int GrowingLp::iterations() const { return highs_->getInfo().simplex_iteration_count; }
const std::vector<double>& GrowingLp::values() const { return highs_->getSolution().col_value; }
const std::vector<double>& GrowingLp::reduced_costs() const {
  return highs_->getSolution().col_dual;
}
const std::vector<double>& GrowingLp::row_values() const { return highs_->getSolution().row_value; }
const std::vector<double>& GrowingLp::row_duals() const { return highs_->getSolution().row_dual; }

}  // namespace flexlot::mip
