#include "io/csv_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/file.hpp"
#include "io/naming.hpp"
#include "io/replace_file.hpp"
#include "io/sheets/words.hpp"
#include "io/tables/changeover_tables.hpp"
#include "io/tables/contents.hpp"
#include "io/tables/table_formats.hpp"

namespace flexlot {
namespace {

// Beside "items.csv", an older "Items.csv" would have as good a claim to be read.
void refuse_rivals(const std::filesystem::path& folder) {
  for (const std::filesystem::path& file : files_in(folder)) {
    // A plant reads all of its tables of changeovers.
    const std::string own = tables::is_named_for_changeovers(file.stem().string())
                                ? fmt::format("{}.csv", tables::kChangeovers.name)
                                : sheets::name_key(file.stem().string()) + ".csv";
    const bool is_rival = std::ranges::any_of(tables::instance_tables(), [&](const auto* table) {
      return own == fmt::format("{}.csv", table->name);
    });
    std::error_code absent;
    if (!is_rival || !sheets::has_csv_extension(file) ||
        std::filesystem::equivalent(file, folder / own, absent)) {
      continue;
    }
    throw InputError(with_name(
        file, fmt::format("beside a new {}, this would be a second table of that name. Rename it, "
                          "or choose another folder.",
                          own)));
  }
}

}  // namespace

bool is_table_file(const std::filesystem::path& file) {
  return sheets::has_csv_extension(file) &&
         std::ranges::any_of(tables::instance_tables(), [&](const tables::TableSpec* table) {
           return table == &tables::kChangeovers
                      ? tables::is_named_for_changeovers(file.stem().string())
                      : tables::is_name_of(file.stem().string(), *table);
         });
}

bool is_csv_instance(const std::filesystem::path& folder) {
  return is_folder(folder) && std::ranges::any_of(files_in(folder), is_table_file);
}

void require_csv_folder(const std::filesystem::path& folder) {
  std::filesystem::path present = folder.has_filename() ? folder : folder.parent_path();
  std::error_code unknown;
  while (!present.empty() && present != present.parent_path() && !exists(present, unknown)) {
    present = present.parent_path();
  }
  if (!present.empty() && !is_folder(present)) {
    throw InputError(with_name(present, "this is a file, not a folder. Choose another name."));
  }
  naming(folder, [&] { require_replaceable(present / ".flexlot"); });
  if (is_folder(folder)) refuse_rivals(folder);
}

void write_csv_folder(const std::filesystem::path& folder, const std::vector<sheets::Page>& pages) {
  require_csv_folder(folder);
  std::vector<NamedText> files;
  for (const sheets::Page& page : pages) {
    const std::string name = page.name + ".csv";
    files.push_back(
        {name, naming(folder / name, [&] { return within_file_limit(sheets::to_csv(page)); })});
  }
  // An older table of rules would be read as part of this plant, so it is emptied.
  for (const tables::TableSpec* table : tables::instance_tables()) {
    const std::string name = fmt::format("{}.csv", table->name);
    std::error_code absent;
    if (std::ranges::count(pages, table->name, &sheets::Page::name) == 0 &&
        exists(folder / name, absent))
      files.push_back({name, ""});
  }
  replace_files(folder, files);
}

}  // namespace flexlot
