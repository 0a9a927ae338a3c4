#include "io/tables/assumptions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexlot::tables {
namespace {

constexpr std::size_t kMostSentences = 200;
constexpr std::size_t kMostInARow = 12;

std::string about_table(std::string_view table, std::string_view statement) {
  return fmt::format("In {}, {}", table, statement);
}

std::string left_out(const std::vector<std::string>& headings, std::string_view kind) {
  const bool is_one = headings.size() == 1;
  return fmt::format("the column{}{} {} {} left out", is_one ? "" : "s", kind, in_a_row(headings),
                     is_one ? "is" : "are");
}

}  // namespace

std::string in_a_row(const std::vector<std::string>& parts) {
  if (parts.size() < 2) return parts.empty() ? "" : parts.front();
  const std::size_t shown = std::min(parts.size() - 1, kMostInARow);
  return fmt::format(
      "{} and {}", fmt::join(parts.begin(), parts.begin() + shown, ", "),
      shown + 1 == parts.size() ? parts.back() : fmt::format("{} more", parts.size() - shown));
}

void Assumptions::add(Weight weight, std::string_view table, std::string_view statement) {
  std::string text = about_table(table, statement);
  if (sentences_.size() >= kMostSentences && weight == Weight::kLeftOut) return;
  if (std::ranges::count(sentences_, text, &Sentence::text) > 0) return;
  sentences_.push_back({weight, std::move(text)});
}

Assumptions::Gaps& Assumptions::gaps_of(std::string_view table) {
  const auto found = std::ranges::find(gaps_, table, &Gaps::table);
  return found != gaps_.end() ? *found : gaps_.emplace_back(Gaps{std::string(table)});
}

void Assumptions::leave_out_column(std::string_view table, std::string_view heading,
                                   bool has_figures) {
  Gaps& gaps = gaps_of(table);
  (has_figures ? gaps.figures : gaps.others).emplace_back(heading);
}

void Assumptions::apply_default(Weight weight, std::string_view table, std::string_view field,
                                std::string_view outcome) {
  Gaps& gaps = gaps_of(table);
  gaps.defaults.push_back(fmt::format("{} ({})", field, outcome));
  gaps.weight_of_defaults = std::min(gaps.weight_of_defaults, weight);
}

std::vector<std::string> Assumptions::sentences() const {
  std::vector<Gaps> tables = gaps_;
  std::ranges::stable_sort(tables, {}, &Gaps::weight_of_defaults);
  std::vector<Sentence> all;
  for (const Gaps& gaps : tables) {
    const auto add = [&](Weight weight, const std::string& statement) {
      all.push_back({weight, about_table(gaps.table, statement + ".")});
    };
    const std::string figures = left_out(gaps.figures, " of figures");
    const std::string defaults = fmt::format("no column is given for {}", in_a_row(gaps.defaults));
    if (!gaps.figures.empty() && !gaps.defaults.empty()) {
      add(Weight::kDoubt, fmt::format("{}, while {}", figures, defaults));
    } else if (!gaps.figures.empty()) {
      add(Weight::kFiguresLeftOut, figures);
    } else if (!gaps.defaults.empty()) {
      add(gaps.weight_of_defaults, defaults);
    }
    if (!gaps.others.empty()) add(Weight::kLeftOut, left_out(gaps.others, ""));
  }
  all.insert(all.end(), sentences_.begin(), sentences_.end());
  std::ranges::stable_sort(all, {}, &Sentence::weight);
  std::vector<std::string> texts;
  texts.reserve(all.size());
  for (Sentence& sentence : all) texts.push_back(std::move(sentence.text));
  return texts;
}

}  // namespace flexlot::tables
