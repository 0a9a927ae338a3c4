#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "io/model_formats.hpp"

namespace flexlot {
namespace {

// Some readers refuse lines of more than 255 characters.
constexpr std::size_t kLpLineWidth = 100;

struct Term {
  int column;
  double factor;
};

std::vector<std::vector<Term>> terms_by_row(const mip::LinearModel& model) {
  std::vector<std::vector<Term>> rows(model.row_count());
  for (int column = 0; column < model.column_count(); ++column) {
    for (int e = model.column_start[column]; e < model.column_start[column + 1]; ++e) {
      rows[model.entry_row[e]].push_back({column, model.entry_value[e]});
    }
  }
  return rows;
}

class LpWriter {
 public:
  explicit LpWriter(const ExportedModel& exported)
      : model_(exported.model), names_(exported.names) {}

  std::string write() && {
    for (const std::string& line : names_.legend()) text_ += "\\ " + line + "\n";
    write_objective();
    write_rows();
    write_columns();
    return std::move(text_ += "End\n");
  }

 private:
  std::string column_name(int column) const { return names_.of(model_.column_meaning[column]); }

  void write_sum(const std::string& label, std::vector<Term> terms) {
    // The format has no empty sum.
    if (terms.empty()) terms.push_back({model_.column_count() - 1, 0});
    std::size_t line_start = text_.size();
    text_ += " " + label + ":";
    for (const auto [column, factor] : terms) {
      const std::string size = std::abs(factor) == 1 ? "" : fmt::format("{} ", std::abs(factor));
      const std::string term =
          fmt::format(" {} {}{}", factor < 0 ? '-' : '+', size, column_name(column));
      if (text_.size() - line_start + term.size() > kLpLineWidth) {
        line_start = text_.size() + 1;
        text_ += "\n  ";
      }
      text_ += term;
    }
  }

  void write_objective() {
    std::vector<Term> terms;
    for (int column = 0; column < model_.column_count(); ++column) {
      if (model_.cost[column] != 0) terms.push_back({column, model_.cost[column]});
    }
    text_ += "\nMinimize\n";
    write_sum("cost", std::move(terms));
  }

  void write_rows() {
    text_ += "\nSubject To\n";
    std::vector<std::vector<Term>> rows = terms_by_row(model_);
    for (int row = 0; row < model_.row_count(); ++row) {
      write_sum(names_.of(model_.row_meaning[row]), std::move(rows[row]));
      fmt::format_to(std::back_inserter(text_), " {} {}\n",
                     model_.is_equation(row) ? "=" : "<=", model_.row_upper[row]);
    }
  }

  void write_columns() {
    std::string bounds;
    std::string binaries;
    std::string generals;
    for (int column = 0; column < model_.column_count(); ++column) {
      const bool is_binary = model_.is_integer[column] && model_.column_upper[column] == 1;
      if (model_.is_integer[column])
        (is_binary ? binaries : generals) += " " + column_name(column) + "\n";
      if (!is_binary && std::isfinite(model_.column_upper[column])) {
        bounds += fmt::format(" 0 <= {} <= {}\n", column_name(column), model_.column_upper[column]);
      }
    }
    if (!bounds.empty()) text_ += "Bounds\n" + bounds;
    if (!binaries.empty()) text_ += "Binaries\n" + binaries;
    if (!generals.empty()) text_ += "Generals\n" + generals;
  }

  const mip::LinearModel& model_;
  const ModelNames& names_;
  std::string text_;
};

}  // namespace

std::string to_lp(const ExportedModel& exported) { return LpWriter(exported).write(); }

}  // namespace flexlot
