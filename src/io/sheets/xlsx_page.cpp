#include "io/sheets/xlsx_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <iterator>

#include "flexlot/error.hpp"
#include "io/sheets/sheet.hpp"
#include "io/sheets/xlsx_chart.hpp"
#include "io/sheets/xlsx_notes.hpp"
#include "io/sheets/xlsx_strings.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kRowsOfASheet = 1'048'576;
constexpr int kLettersOfACell = 32'767;
constexpr double kLeastWidth = 7;
constexpr double kMostWidth = 48;
constexpr double kPadding = 2.5;
constexpr double kProseWidth = 90;
constexpr double kLineHeight = 15;
constexpr double kWidestPortrait = 100;
constexpr double kWidestOnOnePage = 220;
// Widths are counted in digits.
constexpr double kPixelsOfADigit = 7;
constexpr int kPixelsOfAMargin = 5;

// What may be typed into the cells of `range`. Empty if anything may.
std::string typing_rule(const PageColumn& about, const std::string& range) {
  if (about.holds_numbers) {
    return fmt::format(
        R"(<dataValidation type="decimal" operator="greaterThanOrEqual" allowBlank="1" )"
        R"(showInputMessage="1" showErrorMessage="1" error="Give a number, 0 or more." )"
        R"(sqref="{}"><formula1>0</formula1></dataValidation>)",
        range);
  }
  if (about.choices.empty() && about.choices_page.empty()) return "";
  // A drop-down refuses nothing, because other spellings are read too.
  return fmt::format(
      R"(<dataValidation type="list" allowBlank="1" showInputMessage="1" sqref="{}">)"
      "<formula1>{}</formula1></dataValidation>",
      range,
      about.choices.empty() ? fmt::format("OFFSET({0}!$A$2,0,0,MAX(COUNTA({0}!$A:$A)-1,1),1)",
                                          sheet_reference(about.choices_page))
                            : xml_escaped(fmt::format("\"{}\"", fmt::join(about.choices, ","))));
}

class WorksheetWriter {
 public:
  WorksheetWriter(XlsxDraft& draft, const Page& page, int number)
      : draft_(draft),
        page_(page),
        number_(number),
        part_(fmt::format("xl/worksheets/sheet{}.xml", number)),
        columns_(static_cast<int>(page.columns.size())),
        widths_(columns_, kLeastWidth),
        shows_decimals_(columns_) {
    for (int column = 0; column < columns_; ++column) letters_.push_back(xlsx_column(column));
    for (const std::vector<Entry>& row : page.rows) {
      assert(std::ssize(row) <= columns_);
      for (std::size_t column = 0; column < row.size(); ++column) {
        if (needs_decimals(row[column])) shows_decimals_[column] = true;
      }
    }
  }

  std::string write() && {
    if (std::ssize(page_.rows) >= kRowsOfASheet) {
      throw InputError(fmt::format(
          "the sheet {} would have {} rows, and a workbook holds {}. Write CSV or JSON instead.",
          quote(page_.name), number_text(static_cast<double>(page_.rows.size())),
          number_text(kRowsOfASheet - 1)));
    }
    write_headings();
    for (int row = 2; row <= last_row(); ++row) write_row(row);
    // Only the cells tell how wide the columns are.
    xml_.insert(0, opening());
    xml_ += closing();
    xml_ += add_chart();
    xml_ += add_notes();
    xml_ += "</worksheet>";
    return draft_.package.add(kWorkbookPart, part_, {"worksheet", "spreadsheetml.worksheet+xml"},
                              std::move(xml_));
  }

 private:
  // Rows count from 1, as in an address.
  int last_row() const { return static_cast<int>(page_.rows.size()) + 1; }

  void write_text(int row, int column, const std::string& text, int format) {
    const auto begins_letter = [](unsigned char byte) { return byte < 0x80 || byte >= 0xC0; };
    if (std::ranges::count_if(text, begins_letter) > kLettersOfACell) {
      throw InputError(fmt::format("{} is too long for a workbook's cell. Give it a shorter name.",
                                   quote(text)));
    }
    const int place = draft_.strings.place_of(R"(<si><t xml:space="preserve">)" +
                                              xml_escaped(xlsx_escaped(text)) + "</t></si>");
    fmt::format_to(std::back_inserter(xml_), R"(<c r="{}{}" s="{}" t="s"><v>{}</v></c>)",
                   letters_[column], row, format, place);
  }

  void write_headings() {
    xml_ += R"(<row r="1">)";
    for (int column = 0; column < columns_; ++column) {
      const PageColumn& about = page_.columns[column];
      // The filter's button would cover the end of a heading on the right.
      write_text(1, column, about.heading,
                 draft_.formats.heading(about.holds_text || page_.has_filter));
      widen(column, 1.1 * shown_width(about.heading) + (page_.has_filter ? 2 : 0));
    }
    xml_ += "</row>";
  }

  void write_row(int row) {
    const std::vector<Entry>& entries = page_.rows[row - 2];
    const bool is_ruled =
        page_.is_grouped && row > 2 && entries.front().text != page_.rows[row - 3].front().text;
    const auto out = std::back_inserter(xml_);
    const double lines = fit(entries);
    fmt::format_to(
        out, R"(<row r="{}"{}>)", row,
        lines > 1 ? fmt::format(R"( ht="{}" customHeight="1")", kLineHeight * lines) : "");
    const Entry blank;
    for (int column = 0; column < (is_ruled ? columns_ : std::ssize(entries)); ++column) {
      const Entry& entry = column < std::ssize(entries) ? entries[column] : blank;
      const int format = draft_.formats.of(
          entry, {is_ruled, page_.columns[column].holds_text, shows_decimals_[column]});
      if (!entry.text.empty()) {
        write_text(row, column, entry.text, format);
      } else if (entry.number) {
        fmt::format_to(out, R"(<c r="{}{}" s="{}"><v>{}</v></c>)", letters_[column], row, format,
                       *entry.number);
      } else if (is_ruled) {
        fmt::format_to(out, R"(<c r="{}{}" s="{}"/>)", letters_[column], row, format);
      }
    }
    xml_ += "</row>";
  }

  // Widens the columns for a row, and returns how many lines it takes.
  double fit(const std::vector<Entry>& entries) {
    double lines = 1;
    for (int column = 0; column < std::ssize(entries); ++column) {
      const bool wraps = entries[column].look == Look::kProse;
      const double width = shown_width(entries[column]);
      widen(column, std::min(width, wraps ? kProseWidth : kMostWidth));
      if (wraps) lines = std::max(lines, std::ceil(width / kProseWidth));
    }
    return lines;
  }

  void widen(int column, double width) { widths_[column] = std::max(widths_[column], width); }

  int pixels_of(int column) const {
    return static_cast<int>(std::lround((widths_[column] + kPadding) * kPixelsOfADigit)) +
           kPixelsOfAMargin;
  }

  double total_width() const {
    double width = 0;
    for (const double column : widths_) width += column + kPadding;
    return width;
  }

  std::string opening() {
    std::string columns;
    for (int column = 0; column < columns_; ++column) {
      columns += fmt::format(
          R"(<col min="{0}" max="{0}" width="{1}" style="{2}" customWidth="1"/>)", column + 1,
          std::floor(pixels_of(column) / kPixelsOfADigit * 256) / 256,
          page_.columns[column].holds_text ? draft_.formats.of({}, {.is_in_text_column = true})
                                           : 0);
    }
    const int frozen = page_.frozen_columns;
    const std::string_view pane = frozen > 0 ? "bottomRight" : "bottomLeft";
    return fmt::format(
        R"(<worksheet {0}>{1}<dimension ref="A1:{2}{3}"/><sheetViews><sheetView{4} workbookViewId="0">)"
        R"(<pane{5} ySplit="1" topLeftCell="{6}" activePane="{7}" state="frozen"/>)"
        R"(<selection pane="{7}"/></sheetView></sheetViews><sheetFormatPr defaultRowHeight="{8}"/>)"
        "<cols>{9}</cols><sheetData>",
        kSpreadsheetNamespaces,
        total_width() <= kWidestOnOnePage ? R"(<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)"
                                          : "",
        letters_.back(), last_row(), number_ == 1 ? R"( tabSelected="1")" : "",
        frozen > 0 ? fmt::format(R"( xSplit="{}")", frozen) : "", cell_address(frozen, 2), pane,
        kLineHeight, columns);
  }

  std::string closing() const {
    std::string xml = "</sheetData>";
    if (page_.has_filter) {
      xml += fmt::format(R"(<autoFilter ref="A1:{}{}"/>)", letters_.back(), last_row());
    }
    std::vector<std::string> rules;
    rules.reserve(columns_);
    for (int column = 0; column < columns_; ++column) {
      rules.push_back(typing_rule(page_.columns[column],
                                  fmt::format("{0}2:{0}{1}", letters_[column], kRowsOfASheet)));
    }
    std::erase(rules, "");
    if (!rules.empty()) {
      xml += fmt::format(R"(<dataValidations count="{}">{}</dataValidations>)", rules.size(),
                         fmt::join(rules, ""));
    }
    return xml +
           fmt::format(R"(<printOptions gridLines="1"/><pageMargins left="0.7" right="0.7" )"
                       R"(top="0.75" bottom="0.75" header="0.3" footer="0.3"/>)"
                       R"(<pageSetup fitToHeight="0" orientation="{}"/><headerFooter><oddHeader>)"
                       "&amp;L&amp;A&amp;R&amp;P / &amp;N</oddHeader></headerFooter><ignoredErrors>"
                       R"(<ignoredError sqref="A1:{}{}" numberStoredAsText="1"/></ignoredErrors>)",
                       total_width() > kWidestPortrait ? "landscape" : "portrait", letters_.back(),
                       kRowsOfASheet);
  }

  // These two return the element by which the sheet refers to what they add.

  std::string add_chart() {
    if (page_.charted_column == 0 || page_.rows.size() < 2) return "";
    const std::string frame = fmt::format("xl/drawings/drawing{}.xml", number_);
    const std::string chart =
        draft_.package.add(frame, fmt::format("xl/charts/chart{}.xml", number_),
                           {"chart", "drawingml.chart+xml"}, chart_xml(page_));
    return fmt::format(R"(<drawing r:id="{}"/>)",
                       draft_.package.add(part_, frame, {"drawing", "drawing+xml"},
                                          chart_frame_xml(page_, chart)));
  }

  std::string add_notes() {
    if (std::ranges::all_of(page_.columns, [](const auto& about) { return about.note.empty(); }))
      return "";
    std::vector<int> pixels(columns_);
    for (int column = 0; column < columns_; ++column) pixels[column] = pixels_of(column);
    const std::string boxes = draft_.package.add(
        part_, fmt::format("xl/drawings/vmlDrawing{}.vml", number_), {"vmlDrawing", "vmlDrawing"},
        note_boxes_vml(page_, pixels, draft_.next_shape_block));
    draft_.package.add(part_, fmt::format("xl/comments{}.xml", number_),
                       {"comments", "spreadsheetml.comments+xml"}, notes_xml(page_));
    return fmt::format(R"(<legacyDrawing r:id="{}"/>)", boxes);
  }

  XlsxDraft& draft_;
  const Page& page_;
  int number_;
  std::string part_;
  int columns_;
  std::vector<std::string> letters_;
  std::vector<double> widths_;
  std::vector<bool> shows_decimals_;
  std::string xml_;
};

}  // namespace

std::string add_worksheet(XlsxDraft& draft, const Page& page, int number) {
  return WorksheetWriter(draft, page, number).write();
}

std::string sheet_reference(const std::string& name) {
  assert(name.find('\'') == std::string::npos);  // no sheet is named by a user
  return fmt::format("'{}'", xml_escaped(name));
}

std::string xlsx_column(int column) {
  std::string address = cell_address(column, 1);
  address.pop_back();
  return address;
}

}  // namespace flexlot::sheets
