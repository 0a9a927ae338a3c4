#include "io/tables/period_headings.hpp"

#include <algorithm>
#include <map>

#include "io/sheets/terms.hpp"

namespace flexlot::tables {
namespace {

using sheets::Stamp;
using sheets::Vocabulary;
using Unit = Stamp::Unit;

constexpr std::string_view kOtherHeadings =
    " note notes comment comments remark remarks description unit units uom customer category id "
    "code price value average avg mean min max extra ";
constexpr std::string_view kCalendarFamily = "calendar";

// Calendar periods of any length are one family, and so are counts with one prefix, and labels that
// differ only in their numbers.
std::string family_of(const std::string& label, const Stamp& stamp, Vocabulary vocabulary) {
  if (stamp.is_calendar()) return std::string(kCalendarFamily);
  if (stamp.unit == Unit::kCount) return "count " + stamp.prefix;
  if (vocabulary == Vocabulary::kRelease1 || std::ranges::none_of(label, sheets::is_digit))
    return "";
  std::string pattern = "like " + sheets::heading_key(label);
  std::erase_if(pattern, sheets::is_digit);
  return pattern;
}

bool sums_months(const Stamp& quarter, const std::vector<Stamp>& stamps) {
  return quarter.unit == Unit::kQuarter && std::ranges::any_of(stamps, [&](const Stamp& month) {
           const bool is_other_year = month.year * quarter.year != 0 && month.year != quarter.year;
           return month.unit == Unit::kMonth && (month.number + 2) / 3 == quarter.number &&
                  !is_other_year;
         });
}

// As "W1-W4" does beside "W1".
bool sums_others(const Stamp& range, const std::vector<Stamp>& stamps) {
  return range.extent > 1 && std::ranges::any_of(stamps, [&](Stamp other) {
           if (other.extent >= range.extent) return false;
           other.extent = range.extent;
           return other == range;
         });
}

// As "M" or "This week" is, before "M+1" or "Week +1".
bool is_present_period(std::span<const std::string> labels, int k) {
  if (k + 1 >= std::ssize(labels) || std::ranges::any_of(labels[k], sheets::is_digit)) return false;
  std::string next = labels[k + 1];
  std::erase(next, ' ');
  if (!next.ends_with("+1")) return false;
  const std::string key = sheets::heading_key(labels[k]);
  const std::string stem = sheets::heading_key(next.substr(0, next.size() - 2));
  return key == stem || key == "this" + stem || key == "current" + stem || key == "current" ||
         key == "now";
}

// As "Sales 2026" does, which is history beside shorter periods.
bool names_a_year(const std::string& label, const Stamp& stamp) {
  std::string digits = label;
  std::erase_if(digits, [](char byte) { return !sheets::is_digit(byte); });
  return !stamp.is_calendar() && digits.size() == 4 && digits.starts_with("20") && stamp.year == 0;
}

}  // namespace

bool is_other_heading(const std::string& label, Vocabulary vocabulary) {
  if (sheets::is_among(sheets::heading_key(label), kOtherHeadings)) return true;
  if (vocabulary == Vocabulary::kRelease1) return false;
  return std::ranges::any_of(sheets::terms_of(label), [](const sheets::Term& term) {
    return sheets::is_among(term.word,
                            " average price value cost stock description minimum maximum ytd % "
                            "last lead rank dev deviation variance growth share weight margin ");
  });
}

bool keep_main_family(std::vector<int>& headings, std::span<const std::string> labels,
                      const std::vector<Stamp>& stamps, Vocabulary vocabulary) {
  const auto family = [&](int k) { return family_of(labels[k], stamps[k], vocabulary); };
  const bool is_full = vocabulary == Vocabulary::kFull;
  std::map<std::string, double> weights;
  for (const int k : headings)
    weights[family(k)] += is_full && names_a_year(labels[k], stamps[k]) ? 0.01 : 1;
  weights.erase("");
  const auto main =
      std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; });
  if (main == weights.end()) return false;
  const auto members = std::ranges::count(headings, main->first, family);
  const bool is_plain = is_full && (members > 1 || main->first == kCalendarFamily);
  if (!is_plain && 2 * members < std::ssize(headings)) return false;
  std::erase_if(headings, [&](int k) {
    if (is_full && is_present_period(labels, k)) return false;
    return family(k) != main->first || sums_months(stamps[k], stamps) ||
           sums_others(stamps[k], stamps);
  });
  return true;
}

}  // namespace flexlot::tables
