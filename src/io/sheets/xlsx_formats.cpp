#include "io/sheets/xlsx_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/sheets/xlsx_package.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kHeadingFill = 0x1F3A5F;
constexpr int kHeadingInk = 0xFFFFFF;
constexpr int kRuleColour = 0x52606D;
constexpr int kLateFill = 0xFBD9D3;
constexpr int kLateInk = 0x8A1C0B;
constexpr int kFullFill = 0xFFE9B3;
// Lower numbers stand for a spreadsheet's own number formats.
constexpr int kFirstFormatCode = 164;

std::string font_xml(bool is_bold, std::optional<int> ink) {
  return fmt::format(R"(<font>{}<sz val="11"/>{}<name val="Calibri"/><family val="2"/></font>)",
                     is_bold ? "<b/>" : "",
                     ink ? fmt::format(R"(<color rgb="FF{:06X}"/>)", *ink) : "");
}

std::string fill_xml(std::optional<int> colour) {
  if (!colour) return R"(<fill><patternFill patternType="none"/></fill>)";
  return fmt::format(R"(<fill><patternFill patternType="solid"><fgColor rgb="FF{:06X}"/>)"
                     R"(<bgColor indexed="64"/></patternFill></fill>)",
                     *colour);
}

std::string border_xml(bool is_ruled) {
  return fmt::format(
      "<border><left/><right/>{}<bottom/><diagonal/></border>",
      is_ruled ? fmt::format(R"(<top style="medium"><color rgb="FF{:06X}"/></top>)", kRuleColour)
               : "<top/>");
}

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
    case Look::kFirm:
      return R"("firm ")" + amount;
    case Look::kLow:
      return R"("low ")" + amount;
    default:
      return "General";
  }
}

}  // namespace

struct XlsxFormats::Style {
  std::string code;
  bool is_on_left = false;
  bool is_bold = false;
  bool wraps = false;
  bool is_ruled = false;
  std::optional<int> ink;
  std::optional<int> fill;
};

// Excel takes the first of each list for the default, and reserves the second fill.
XlsxFormats::XlsxFormats() {
  fonts_.place_of(font_xml(false, {}));
  fills_.place_of(fill_xml({}));
  fills_.place_of(R"(<fill><patternFill patternType="gray125"/></fill>)");
  borders_.place_of(border_xml(false));
  styles_.place_of(R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)");
}

int XlsxFormats::add(const Style& style) {
  const int next_code = kFirstFormatCode + static_cast<int>(codes_.size());
  return styles_.place_of(fmt::format(
      R"(<xf numFmtId="{}" fontId="{}" fillId="{}" borderId="{}" xfId="0" applyNumberFormat="1" )"
      R"(applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">)"
      R"(<alignment horizontal="{}" vertical="center"{} indent="1"/></xf>)",
      style.code == "General" ? 0 : codes_.try_emplace(style.code, next_code).first->second,
      fonts_.place_of(font_xml(style.is_bold, style.ink)), fills_.place_of(fill_xml(style.fill)),
      borders_.place_of(border_xml(style.is_ruled)), style.is_on_left ? "left" : "right",
      style.wraps ? R"( wrapText="1")" : ""));
}

int XlsxFormats::heading(bool is_over_text) {
  return add({.code = "@",
              .is_on_left = is_over_text,
              .is_bold = true,
              .ink = kHeadingInk,
              .fill = kHeadingFill});
}

int XlsxFormats::of(const Entry& entry, const Setting& setting) {
  const auto [is_ruled, is_in_text_column, shows_decimals] = setting;
  const Look look = entry.look;
  const bool is_blank = !entry.number && entry.text.empty();
  // Excel shows a long text as ### in a cell that is formatted as text.
  const std::string code =
      look == Look::kProse
          ? "General"
          : (is_blank && is_in_text_column ? "@" : number_format(entry, shows_decimals));
  int& format = entries_[{code, look, is_ruled, is_in_text_column}];
  if (format != 0) return format;
  Style style{.code = code,
              .is_on_left = is_in_text_column,
              .is_bold = look == Look::kTitle || look == Look::kLate,
              .wraps = look == Look::kProse,
              .is_ruled = is_ruled};
  if (look == Look::kFull || look == Look::kCrowded || look == Look::kLow) style.fill = kFullFill;
  if (look == Look::kLate) {
    style.fill = kLateFill;
    style.ink = kLateInk;
  }
  format = add(style);
  return format;
}

std::string XlsxFormats::xml() const {
  XlsxPool codes;
  for (const auto& [code, number] : codes_) {
    codes.place_of(
        fmt::format(R"(<numFmt numFmtId="{}" formatCode="{}"/>)", number, xml_escaped(code)));
  }
  const auto list = [](std::string_view name, const XlsxPool& pool) {
    return fmt::format(R"(<{0} count="{1}">{2}</{0}>)", name, pool.size(), pool.xml());
  };
  return fmt::format(
      R"(<styleSheet {}>{}{}{}{}<cellStyleXfs count="1">)"
      R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>{})"
      R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)"
      "</styleSheet>",
      kSpreadsheetNamespaces, list("numFmts", codes), list("fonts", fonts_), list("fills", fills_),
      list("borders", borders_), list("cellXfs", styles_));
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
  const bool has_word =
      entry.look == Look::kLate || entry.look == Look::kFirm || entry.look == Look::kLow;
  const double mark = has_word ? 5 : (entry.look == Look::kCrowded ? 2 : 0);
  return digits * 4 / 3 + decimals_of(*number, true) + 1 + mark;
}

}  // namespace flexlot::sheets
