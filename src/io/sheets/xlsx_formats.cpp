#include "io/sheets/xlsx_formats.hpp"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>

namespace flexlot::sheets {
namespace {

constexpr lxw_color_t kHeadingFill = 0x1F3A5F;
constexpr lxw_color_t kRuleColour = 0x52606D;
constexpr lxw_color_t kLateFill = 0xFBD9D3;
constexpr lxw_color_t kLateInk = 0x8A1C0B;
constexpr lxw_color_t kFullFill = 0xFFE9B3;

int decimals_of(double amount, bool shows_decimals) {
  const double size = std::abs(amount);
  if (size > 0 && size < 0.05) return std::min(2 - static_cast<int>(std::log10(size)), 20);
  return shows_decimals ? 2 : 0;
}

std::string number_format(const Entry& entry, bool shows_decimals) {
  const std::optional<double> number = entry.number;
  if (!number) return entry.text.empty() ? "General" : "@";
  const int decimals = decimals_of(*number, shows_decimals);
  std::string amount = decimals == 0 ? "#,##0" : "#,##0." + std::string(decimals, '0');
  switch (entry.look) {
    case Look::kAmount:
    case Look::kTitle:
      return amount;
    case Look::kShare:
      return "0%";
    case Look::kFine:
      return "0.00%";
    case Look::kLate:
      return fmt::format(R"({0};"late "{0})", amount);
    case Look::kFull:
      return R"("full "0%)";
    case Look::kCrowded:
      return R"("* ")" + amount;
    default:
      return "General";
  }
}

}  // namespace

lxw_format* XlsxFormats::heading(bool is_over_text) {
  lxw_format*& format = headings_[is_over_text];
  if (format != nullptr) return format;
  format = workbook_add_format(workbook_);
  format_set_num_format(format, "@");
  format_set_bold(format);
  format_set_font_color(format, LXW_COLOR_WHITE);
  format_set_bg_color(format, kHeadingFill);
  format_set_align(format, is_over_text ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
  format_set_indent(format, 1);
  return format;
}

lxw_format* XlsxFormats::of(const Entry& entry, const Setting& setting) {
  const auto [is_ruled, is_in_text_column, shows_decimals] = setting;
  const Look look = entry.look;
  const bool is_blank = !entry.number && entry.text.empty();
  // Excel shows a long text as ### in a cell that is formatted as text.
  const std::string code =
      look == Look::kProse
          ? "General"
          : (is_blank && is_in_text_column ? "@" : number_format(entry, shows_decimals));
  lxw_format*& format = entries_[{code, look, is_ruled, is_in_text_column}];
  if (format != nullptr) return format;
  format = workbook_add_format(workbook_);
  if (code != "General") format_set_num_format(format, code.c_str());
  format_set_align(format, is_in_text_column ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
  format_set_indent(format, 1);
  format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
  if (look == Look::kProse) format_set_text_wrap(format);
  if (look == Look::kTitle || look == Look::kLate) format_set_bold(format);
  if (look == Look::kFull || look == Look::kCrowded) format_set_bg_color(format, kFullFill);
  if (look == Look::kLate) {
    format_set_bg_color(format, kLateFill);
    format_set_font_color(format, kLateInk);
  }
  if (is_ruled) {
    format_set_top(format, LXW_BORDER_MEDIUM);
    format_set_top_color(format, kRuleColour);
  }
  return format;
}

bool needs_decimals(const Entry& entry) {
  const bool is_amount = entry.look != Look::kPlain && entry.look != Look::kShare &&
                         entry.look != Look::kFine && entry.look != Look::kFull;
  const double size = std::abs(entry.number.value_or(0));
  return is_amount && size < 1e4 && std::abs(size - std::round(size)) >= 0.005;
}

double shown_width(const Entry& entry) {
  if (const std::string& text = entry.text; !text.empty()) {
    // A character of three bytes or more is likely to be twice as wide.
    const auto from = [&](unsigned least) {
      return std::ranges::count_if(text, [&](unsigned char byte) { return byte >= least; });
    };
    return static_cast<double>(std::ssize(text) - from(0x80) + from(0xC0) + from(0xE0));
  }
  const std::optional<double> number = entry.number;
  if (!number) return 0;
  if (entry.look == Look::kFull) return 9;
  if (entry.look == Look::kShare || entry.look == Look::kFine) return 7;
  const double digits = 1 + std::floor(std::log10(std::max(std::abs(*number), 1.0)));
  if (entry.look == Look::kPlain) return *number == std::floor(*number) ? digits : digits + 5;
  const double mark = entry.look == Look::kLate ? 5 : (entry.look == Look::kCrowded ? 2 : 0);
  return digits * 4 / 3 + decimals_of(*number, true) + 1 + mark;
}

}  // namespace flexlot::sheets
