#include "io/sheets/xlsx_page.hpp"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>

#include "flexlot/error.hpp"
#include "io/sheets/sheet.hpp"
#include "io/sheets/xlsx_strings.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

constexpr lxw_row_t kLastRow = LXW_ROW_MAX - 1;
constexpr double kLeastWidth = 7;
constexpr double kMostWidth = 48;
constexpr double kPadding = 2.5;
constexpr double kProseWidth = 90;
constexpr double kLineHeight = 15;
constexpr double kWidestPortrait = 100;
constexpr double kWidestOnOnePage = 220;

class WorksheetWriter {
 public:
  WorksheetWriter(lxw_workbook* workbook, XlsxFormats& formats, const Page& page)
      : workbook_(workbook),
        sheet_(workbook_add_worksheet(workbook, page.name.c_str())),
        formats_(formats),
        page_(page),
        columns_(static_cast<lxw_col_t>(page.columns.size())),
        widths_(columns_, kLeastWidth),
        shows_decimals_(columns_) {
    if (sheet_ == nullptr) throw std::bad_alloc();
    for (const std::vector<Entry>& row : page.rows) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        if (needs_decimals(row[column])) shows_decimals_[column] = true;
      }
    }
  }

  std::vector<LongNumber> write() && {
    if (page_.rows.size() > kLastRow) {
      throw InputError(fmt::format(
          "the sheet {} would have {} rows, and a workbook holds {}. Write CSV or JSON instead.",
          quote(page_.name), number_text(static_cast<double>(page_.rows.size())),
          number_text(kLastRow)));
    }
    for (lxw_col_t column = 0; column < columns_; ++column) write_heading(column);
    for (lxw_row_t row = 1; row <= page_.rows.size(); ++row) write_row(row);
    for (lxw_col_t column = 0; column < columns_; ++column) set_up_column(column);
    set_up_view();
    if (page_.charted_column > 0 && page_.rows.size() > 1) add_chart();
    return std::move(long_numbers_);
  }

 private:
  void write_text(lxw_row_t row, lxw_col_t column, const std::string& text, lxw_format* format) {
    if (worksheet_write_string(sheet_, row, column, xlsx_escaped(text).c_str(), format) == 0)
      return;
    throw InputError(
        fmt::format("{} is too long for a workbook's cell. Give it a shorter name.", quote(text)));
  }

  void write_heading(lxw_col_t column) {
    const PageColumn& about = page_.columns[column];
    // The filter's button would cover the end of a heading on the right.
    write_text(0, column, about.heading, formats_.heading(about.holds_text || page_.has_filter));
    widen(column, 1.1 * shown_width(about.heading) + (page_.has_filter ? 2 : 0));
    if (about.note.empty()) return;
    lxw_comment_options options{};
    options.width = 320;
    options.height = static_cast<std::uint16_t>(40 + about.note.size() / 2);
    options.font_size = 10;
    worksheet_write_comment_opt(sheet_, 0, column, about.note.c_str(), &options);
  }

  void write_row(lxw_row_t row) {
    const std::vector<Entry>& entries = page_.rows[row - 1];
    const bool is_ruled =
        page_.is_grouped && row > 1 && entries.front().text != page_.rows[row - 2].front().text;
    const Entry blank;
    const auto end = static_cast<lxw_col_t>(is_ruled ? columns_ : entries.size());
    for (lxw_col_t column = 0; column < end; ++column) {
      const Entry& entry = column < entries.size() ? entries[column] : blank;
      lxw_format* const format =
          formats_.of(entry, {is_ruled, page_.columns[column].holds_text, shows_decimals_[column]});
      if (!entry.text.empty()) {
        write_text(row, column, entry.text, format);
      } else if (const std::optional<double> number = entry.number) {
        worksheet_write_number(sheet_, row, column, *number, format);
        if (needs_all_digits(*number)) {
          long_numbers_.push_back({cell_address(column, static_cast<int>(row) + 1), *number});
        }
      } else if (is_ruled) {
        worksheet_write_blank(sheet_, row, column, format);
      }
      fit(row, column, entry);
    }
  }

  void fit(lxw_row_t row, lxw_col_t column, const Entry& entry) {
    const double width = shown_width(entry);
    if (entry.look != Look::kProse) return widen(column, std::min(width, kMostWidth));
    widen(column, std::min(width, kProseWidth));
    if (width > kProseWidth) {
      worksheet_set_row(sheet_, row, kLineHeight * std::ceil(width / kProseWidth), nullptr);
    }
  }

  void widen(lxw_col_t column, double width) { widths_[column] = std::max(widths_[column], width); }

  void set_up_column(lxw_col_t column) {
    const PageColumn& about = page_.columns[column];
    worksheet_set_column(sheet_, column, column, widths_[column] + kPadding,
                         about.holds_text ? formats_.of({}, {.is_in_text_column = true}) : nullptr);
    lxw_data_validation rule{};
    std::vector<std::string> texts = about.choices;
    std::vector<char*> choices;
    choices.reserve(texts.size() + 1);
    for (std::string& text : texts) choices.push_back(text.data());
    choices.push_back(nullptr);
    std::string source =
        fmt::format("=OFFSET('{0}'!$A$2,0,0,MAX(COUNTA('{0}'!$A:$A)-1,1),1)", about.choices_page);
    std::string refusal = "Give a number, 0 or more.";
    if (about.holds_numbers) {
      rule.validate = LXW_VALIDATION_TYPE_DECIMAL;
      rule.criteria = LXW_VALIDATION_CRITERIA_GREATER_THAN_OR_EQUAL_TO;
      rule.error_message = refusal.data();
    } else if (!about.choices.empty() || !about.choices_page.empty()) {
      rule.validate =
          about.choices.empty() ? LXW_VALIDATION_TYPE_LIST_FORMULA : LXW_VALIDATION_TYPE_LIST;
      rule.value_list = choices.data();
      rule.value_formula = source.data();
      rule.show_error = LXW_VALIDATION_OFF;  // other spellings are read too
    } else {
      return;
    }
    worksheet_data_validation_range(sheet_, 1, column, kLastRow, column, &rule);
  }

  void set_up_view() {
    const auto frozen = static_cast<lxw_col_t>(page_.frozen_columns);
    const auto last_column = static_cast<lxw_col_t>(columns_ - 1);
    worksheet_freeze_panes(sheet_, 1, frozen);
    if (page_.has_filter) {
      worksheet_autofilter(sheet_, 0, 0, static_cast<lxw_row_t>(page_.rows.size()), last_column);
    }
    worksheet_ignore_errors(sheet_, LXW_IGNORE_NUMBER_STORED_AS_TEXT,
                            fmt::format("A1:{}", cell_address(last_column, LXW_ROW_MAX)).c_str());
    double width = 0;
    for (const double column : widths_) width += column + kPadding;
    if (width > kWidestPortrait) worksheet_set_landscape(sheet_);
    if (width <= kWidestOnOnePage) worksheet_fit_to_pages(sheet_, 1, 0);
    worksheet_repeat_rows(sheet_, 0, 0);
    if (frozen > 0) worksheet_repeat_columns(sheet_, 0, static_cast<lxw_col_t>(frozen - 1));
    worksheet_gridlines(sheet_, LXW_SHOW_ALL_GRIDLINES);
    worksheet_set_header(sheet_, "&L&A&R&P / &N");
  }

  void add_chart() {
    const char* const name = page_.name.c_str();
    const auto last_row = static_cast<lxw_row_t>(page_.rows.size());
    const auto column = static_cast<lxw_col_t>(page_.charted_column);
    lxw_chart* const chart = workbook_add_chart(workbook_, LXW_CHART_SCATTER_STRAIGHT_WITH_MARKERS);
    lxw_chart_series* const series = chart_add_series(chart, nullptr, nullptr);
    chart_series_set_categories(series, name, 1, 0, last_row, 0);
    chart_series_set_values(series, name, 1, column, last_row, column);
    chart_axis_set_name(chart->x_axis, page_.columns.front().heading.c_str());
    chart_axis_set_name(chart->y_axis, page_.columns[column].heading.c_str());
    chart_legend_set_position(chart, LXW_CHART_LEGEND_NONE);
    lxw_chart_options size{.x_scale = 1.6, .y_scale = 1.2};
    worksheet_insert_chart_opt(sheet_, last_row + 2, 1, chart, &size);
  }

  lxw_workbook* workbook_;
  lxw_worksheet* sheet_;
  XlsxFormats& formats_;
  const Page& page_;
  lxw_col_t columns_;
  std::vector<double> widths_;
  std::vector<bool> shows_decimals_;
  std::vector<LongNumber> long_numbers_;
};

}  // namespace

std::vector<LongNumber> add_worksheet(lxw_workbook* workbook, XlsxFormats& formats,
                                      const Page& page) {
  return WorksheetWriter(workbook, formats, page).write();
}

}  // namespace flexlot::sheets
