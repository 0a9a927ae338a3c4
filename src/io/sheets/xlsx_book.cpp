#include <fmt/format.h>

#include <map>
#include <set>

#include "io/file.hpp"
#include "io/sheets/book.hpp"
#include "io/sheets/xlsx_cells.hpp"
#include "io/sheets/xlsx_strings.hpp"
#include "io/sheets/xml_part.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kZipMark = "PK\x03\x04";
// The container of .xls files, and of .xlsx files that have a password.
constexpr std::string_view kCompoundMark = "\xD0\xCF\x11\xE0";
constexpr std::string_view kEncryptedPart = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv;

[[noreturn]] void refuse_format(std::string_view format) {
  throw InputError(
      fmt::format("flexlot does not read {} files. Open it, choose File > Save As, and save it as "
                  "an Excel workbook (.xlsx).",
                  format));
}

[[noreturn]] void refuse_compound_file(std::string_view bytes) {
  if (bytes.find(kEncryptedPart) == std::string_view::npos) refuse_format("Excel 97-2003 (.xls)");
  throw InputError(
      "this workbook is protected by a password. Open it, and save a copy as .xlsx without the "
      "password: in Excel, clear it under File > Info > Protect Workbook.");
}

// The parts that one part refers to, by their ids and by the last word of their types.
class Relations {
 public:
  Relations(const ZipArchive& archive, const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const std::string list = (folder / "_rels" / (part.filename().string() + ".rels")).string();
    if (!archive.size_of(list)) return;
    read_elements(archive, list, [&](std::string_view element, const Attributes& attributes) {
      if (element != "Relationship") return;
      const std::string target =
          (folder / attributes["Target"]).lexically_normal().relative_path().string();
      const std::string_view type = attributes["Type"];
      by_id[std::string(attributes["Id"])] = target;
      by_type[std::string(type.substr(type.rfind('/') + 1))] = target;
      if (type.ends_with("/table")) tables.insert(target);
    });
  }

  std::map<std::string, std::string> by_id;
  std::map<std::string, std::string> by_type;
  std::set<std::string> tables;
};

std::string main_part(const ZipArchive& archive) {
  std::string part = Relations(archive, "").by_type["officeDocument"];
  if (part.empty()) part = "xl/workbook.xml";
  if (part.ends_with(".bin")) refuse_format("binary (.xlsb)");
  if (archive.size_of(part)) return part;
  if (archive.size_of("content.xml")) refuse_format("OpenDocument (.ods)");
  if (archive.size_of("Index/Document.iwa")) refuse_format("Numbers");
  throw InputError("this is a zip file, but no workbook. Unpack it, and give what it holds.");
}

std::vector<Range> tables_with_totals(const ZipArchive& archive, const std::string& sheet) {
  std::vector<Range> ranges;
  const Relations relations(archive, sheet);
  for (const std::string& part : relations.tables) {
    if (!archive.size_of(part)) continue;
    read_elements(archive, part, [&](std::string_view element, const Attributes& attributes) {
      if (element == "table" && attributes.number("totalsRowCount", 0) > 0) {
        ranges.push_back(range_of(attributes["ref"]));
      }
    });
  }
  return ranges;
}

struct OpenWorkbook {
  explicit OpenWorkbook(std::string bytes) : archive(std::move(bytes)) {}

  ZipArchive archive;
  CellContext context;
};

}  // namespace

bool looks_like_workbook(std::string_view bytes) {
  return bytes.starts_with(kZipMark) || bytes.starts_with(kCompoundMark);
}

void refuse_foreign_extension(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  for (const std::string_view foreign : {".xls", ".xlsb", ".ods", ".fods", ".numbers"}) {
    if (extension == foreign) refuse_format(foreign);
  }
}

Book open_workbook(std::string bytes) {
  if (bytes.starts_with(kCompoundMark)) refuse_compound_file(bytes);
  const auto workbook = std::make_shared<OpenWorkbook>(std::move(bytes));
  const ZipArchive& archive = workbook->archive;
  CellContext& context = workbook->context;
  const std::string main = main_part(archive);
  Relations relations(archive, main);

  Book book{.is_workbook = true};
  read_elements(archive, main, [&](std::string_view element, const Attributes& attributes) {
    if (attributes.is_true("date1904")) context.counts_from_1904 = true;
    if (attributes.is_true("fullCalcOnLoad")) context.awaits_calculation = true;
    if (element != "sheet") return;
    const std::string name = xlsx_unescaped(std::string(attributes["name"]));
    const std::string place = "sheet " + quote(name);
    const std::string part = relations.by_id[std::string(attributes["id"])];
    const auto read = [workbook, part, place](const HeadingTest& /*unused*/) {
      Sheet sheet = read_cells(workbook->archive, part, place, workbook->context);
      sheet.drop_totals(tables_with_totals(workbook->archive, part));
      return sheet;
    };
    book.entries.push_back({name, place, read});
  });
  if (const std::string& part = relations.by_type["sharedStrings"]; archive.size_of(part)) {
    context.strings = read_shared_strings(archive, part, *context.store);
  }
  if (const std::string& part = relations.by_type["styles"]; !part.empty()) {
    context.displays = read_styles(archive, part);
  }
  return book;
}

}  // namespace flexlot::sheets
