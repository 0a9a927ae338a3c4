#include "flexlot/io.hpp"
#include "io/csv_folder.hpp"
#include "io/file.hpp"
#include "io/model_formats.hpp"
#include "io/naming.hpp"
#include "io/output_format.hpp"
#include "io/sheets/zip_archive.hpp"
#include "io/tables/table_formats.hpp"
#include "io/text_file.hpp"

namespace flexlot {
namespace {

std::string instance_bytes(const Instance& instance, Format format) {
  if (format == Format::kLp) return to_lp(exported_model(instance));
  if (format == Format::kMps) return to_mps(exported_model(instance));
  if (format == Format::kJson) return within_file_limit(to_json(instance));
  std::string workbook = sheets::to_xlsx(tables::instance_pages(instance));
  const sheets::ZipArchive within_limits(workbook);
  return workbook;
}

}  // namespace

void write_instance(const std::filesystem::path& path, const Instance& instance) {
  validate(instance);
  const Format format = output_format(path, Content::kInstance);
  if (format == Format::kCsvFolder) return write_csv_folder(path, tables::instance_pages(instance));
  write_text(path, naming(path, [&] { return instance_bytes(instance, format); }));
}

void write_template(const std::filesystem::path& path) {
  std::vector<sheets::Page> pages = tables::template_pages();
  if (output_format(path, Content::kTemplate) == Format::kCsvFolder) {
    std::erase_if(pages, [](const sheets::Page& page) { return tables::is_guide(page.name); });
    return write_csv_folder(path, pages);
  }
  write_text(path, naming(path, [&] { return sheets::to_xlsx(pages); }));
}

}  // namespace flexlot
