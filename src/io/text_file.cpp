#include "io/text_file.hpp"

#include "io/encoding.hpp"
#include "io/file.hpp"
#include "io/naming.hpp"
#include "io/replace_file.hpp"

namespace flexlot {

std::string text_of(std::string bytes, const WarningHandler& on_warning) {
  std::string text = to_utf8(std::move(bytes), on_warning);
  if (text.find_first_not_of(" \t\r\n") == std::string::npos) {
    throw InputError("the file is empty. Check the name, or save the file again.");
  }
  return text;
}

std::string read_text(const std::filesystem::path& path, const WarningHandler& on_warning) {
  return text_of(read_file(path), on_warning);
}

void write_text(const std::filesystem::path& path, std::string_view text) {
  naming(path, [&] { replace_file(path, text); });
}

}  // namespace flexlot
