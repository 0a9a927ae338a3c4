#include "io/sheets/xlsx_digits.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>

#include "flexlot/error.hpp"
#include "io/file.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/zip_archive.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kUsualCompression = 6;

std::string with_digits(std::string_view xml, const std::vector<LongNumber>& numbers) {
  std::string mended;
  for (const LongNumber& number : numbers) {
    const std::size_t value = xml.find("<v>", xml.find(fmt::format("<c r=\"{}\"", number.address)));
    if (value == std::string_view::npos) throw std::logic_error("a written cell is missing");
    mended.append(xml.substr(0, value)).append(fmt::format("<v>{}", number.value));
    xml.remove_prefix(xml.find("</v>", value));
  }
  return mended.append(xml);
}

}  // namespace

bool needs_all_digits(double value) {
  if (std::abs(value) < 1e15 && value == std::floor(value)) return false;
  return plain_number(fmt::format("{:.16g}", value)) != value;
}

void restore_digits(const std::filesystem::path& workbook,
                    const std::vector<std::vector<LongNumber>>& numbers) {
  if (std::ranges::all_of(numbers, [](const auto& sheet) { return sheet.empty(); })) return;
  const ZipArchive written(read_file(workbook));
  std::deque<std::string> sheets;  // libzip reads them only as it closes
  std::unique_ptr<zip, void (*)(zip*)> archive(zip_open(workbook.c_str(), 0, nullptr), zip_discard);
  const auto require = [](bool is_done) {
    if (!is_done)
      throw InputError("cannot write a temporary file. Set TMPDIR to a folder with room.");
  };
  require(archive != nullptr);
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (numbers[k].empty()) continue;
    const std::string part = fmt::format("xl/worksheets/sheet{}.xml", k + 1);
    std::string xml(written.size_of(part).value_or(0), ' ');
    written.unpack(part, xml);
    const std::string& sheet = sheets.emplace_back(with_digits(xml, numbers[k]));
    zip_source_t* const source = zip_source_buffer(archive.get(), sheet.data(), sheet.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), part.c_str(), source, ZIP_FL_OVERWRITE);
    if (index < 0) zip_source_free(source);
    require(index >= 0 &&
            zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, kUsualCompression) == 0);
  }
  require(zip_close(archive.get()) == 0);
  static_cast<void>(archive.release());
}

}  // namespace flexlot::sheets
