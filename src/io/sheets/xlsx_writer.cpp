#include <fmt/format.h>

#include "flexlot/error.hpp"
#include "io/sheets/page.hpp"
#include "io/sheets/xlsx_page.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

// More would unpack to over kMaxFileBytes, and could not be read back.
constexpr double kMostWrittenCells = 7e6;

void require_few_cells(const std::vector<Page>& pages) {
  double cells = 0;
  for (const Page& page : pages) {
    for (const std::vector<Entry>& row : page.rows) cells += static_cast<double>(row.size());
  }
  if (cells <= kMostWrittenCells) return;
  throw InputError(fmt::format(
      "the workbook would have {} cells, and flexlot writes {} at most. Write CSV or JSON instead.",
      number_text(cells), number_text(kMostWrittenCells)));
}

// The range that the sheet's filter covers, and what is repeated on each printed page.
std::string named_ranges(const Page& page, int index) {
  const std::string sheet = sheet_reference(page.name);
  std::string xml;
  if (page.has_filter) {
    xml = fmt::format(R"(<definedName name="_xlnm._FilterDatabase" localSheetId="{}" hidden="1">)"
                      "{}!$A$1:${}${}</definedName>",
                      index, sheet, xlsx_column(static_cast<int>(page.columns.size()) - 1),
                      page.rows.size() + 1);
  }
  const std::string columns =
      page.frozen_columns > 0
          ? fmt::format("{}!$A:${},", sheet, xlsx_column(page.frozen_columns - 1))
          : "";
  return xml +
         fmt::format(
             R"(<definedName name="_xlnm.Print_Titles" localSheetId="{}">{}{}!$1:$1</definedName>)",
             index, columns, sheet);
}

}  // namespace

std::string to_xlsx(const std::vector<Page>& pages) {
  require_few_cells(pages);
  XlsxDraft draft;
  std::string sheets;
  std::string ranges;
  for (int k = 0; k < std::ssize(pages); ++k) {
    sheets += fmt::format(R"(<sheet name="{}" sheetId="{}" r:id="{}"/>)",
                          xml_escaped(pages[k].name), k + 1, add_worksheet(draft, pages[k], k + 1));
    ranges += named_ranges(pages[k], k);
  }
  XlsxPackage& package = draft.package;
  package.add(kWorkbookPart, "xl/styles.xml", {"styles", "spreadsheetml.styles+xml"},
              draft.formats.xml());
  package.add(kWorkbookPart, "xl/sharedStrings.xml",
              {"sharedStrings", "spreadsheetml.sharedStrings+xml"},
              fmt::format("<sst {}>{}</sst>", kSpreadsheetNamespaces, draft.strings.xml()));
  package.add("", kWorkbookPart, {"officeDocument", "spreadsheetml.sheet.main+xml"},
              fmt::format("<workbook {}><workbookPr/><bookViews><workbookView/></bookViews>"
                          "<sheets>{}</sheets><definedNames>{}</definedNames></workbook>",
                          kSpreadsheetNamespaces, sheets, ranges));
  return std::move(package).zipped();
}

}  // namespace flexlot::sheets
