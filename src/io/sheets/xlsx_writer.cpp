#include <fmt/format.h>
#include <xlsxwriter.h>

#include <clocale>
#include <memory>

#include "flexlot/error.hpp"
#include "io/file.hpp"
#include "io/scratch_folder.hpp"
#include "io/sheets/page.hpp"
#include "io/sheets/xlsx_page.hpp"
#include "model/text.hpp"

namespace flexlot::sheets {
namespace {

// More would unpack to over kMaxFileBytes, and could not be read back.
constexpr double kMostWrittenCells = 7e6;

// libxlsxwriter prints numbers in the thread's locale, which a host program may have changed.
class PlainLocale {
 public:
  PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), former_(uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(former_);
    if (plain_ != nullptr) freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t former_;
};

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

}  // namespace

std::string to_xlsx(const std::vector<Page>& pages) {
  require_few_cells(pages);
  const PlainLocale locale;
  const ScratchFolder scratch;
  const std::filesystem::path file = scratch.path() / "book.xlsx";
  std::string folder = scratch.path().string();
  lxw_workbook_options options{.tmpdir = folder.data()};
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> workbook(
      workbook_new_opt(file.c_str(), &options), lxw_workbook_free);
  if (!workbook) throw std::bad_alloc();

  XlsxFormats formats(workbook.get());
  std::vector<std::vector<LongNumber>> long_numbers;
  long_numbers.reserve(pages.size());
  for (const Page& page : pages) {
    long_numbers.push_back(add_worksheet(workbook.get(), formats, page));
  }
  if (const lxw_error error = workbook_close(workbook.release()); error != LXW_NO_ERROR) {
    throw InputError(
        fmt::format("cannot write a temporary file: {} Set TMPDIR to a folder with room.",
                    lxw_strerror(error)));
  }
  restore_digits(file, long_numbers);
  return read_file(file);
}

}  // namespace flexlot::sheets
