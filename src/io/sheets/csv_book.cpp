#include "io/encoding.hpp"
#include "io/file.hpp"
#include "io/naming.hpp"
#include "io/sheets/book.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

std::string decoded(std::string bytes, const WarningHandler& on_warning) {
  std::string text = to_utf8(std::move(bytes), on_warning);
  // A Windows-1252 file whose only accent is its last byte passes for UTF-8 that was cut short.
  if (is_utf8(text)) return text;
  return to_utf8(text + "\n", on_warning);
}

}  // namespace

bool has_csv_extension(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  return extension == ".csv" || extension == ".tsv" || extension == ".txt";
}

BookEntry csv_entry(const std::filesystem::path& name, std::function<std::string()> fetch,
                    const WarningHandler& on_warning) {
  const std::string place = printable(name.string());
  const auto read = [=, fetch = std::move(fetch)](const HeadingTest& is_heading) {
    const auto text = [&] { return decoded(fetch(), naming_warnings(name, on_warning)); };
    return parse_csv(naming(name, text), place, is_heading);
  };
  return {name.stem().string(), place, read};
}

Book open_csv_folder(const std::filesystem::path& folder, const WarningHandler& on_warning) {
  Book book;
  for (const std::filesystem::path& file : files_in(folder)) {
    const bool is_lock = file.filename().string().starts_with("~$");
    if (is_lock || !has_csv_extension(file)) continue;
    book.entries.push_back(csv_entry(
        file.filename(), [file] { return read_file(file); }, on_warning));
  }
  return book;
}

}  // namespace flexlot::sheets
