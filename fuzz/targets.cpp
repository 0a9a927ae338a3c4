// libFuzzer targets, one for each parser. The build names the one that a program gets.
// Any input may be refused with an InputError. All else that goes wrong is a finding.
#include <zip.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "flexlot/check.hpp"
#include "flexlot/generate.hpp"
#include "flexlot/report.hpp"
#include "io/json_formats.hpp"
#include "io/sheets/number_spelling.hpp"
#include "io/sheets/words.hpp"
#include "io/sheets/xlsx_strings.hpp"
#include "io/sheets/xlsx_styles.hpp"
#include "io/tables/calendar.hpp"
#include "io/tables/table_formats.hpp"
#include "io/text_file.hpp"
#include "io/trigeiro.hpp"

namespace flexlot::fuzz {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

void ignore(const std::string& /*warning*/) {}

// One input holds several files or labels.
std::vector<std::string> pieces_of(const std::string& input, char separator = '\f') {
  std::vector<std::string> pieces(1);
  for (const char byte : input) {
    if (byte == separator) pieces.emplace_back();
    if (byte != separator) pieces.back() += byte;
  }
  return pieces;
}

sheets::BookEntry csv_file(std::string_view name, const std::string& text) {
  return sheets::csv_entry(
      name, [text] { return text; }, ignore);
}

// Whatever was read must be written so that it is read again.
void require_round_trip(const Instance& instance) {
  sheets::Book book;
  for (const sheets::Page& page : tables::instance_pages(instance)) {
    book.entries.push_back(csv_file(page.name, sheets::to_csv(page)));
  }
  try {
    require(tables::read_instance_tables(book, ignore) == instance);
  } catch (const InputError&) {
    std::abort();
  }
}

// Checksums would stop every change to a real archive, so the parts are packed here: a name, and
// then its contents.
std::string zipped(const std::vector<std::string>& pieces) {
  zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(memory);
  zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  for (std::size_t k = 0; k + 1 < pieces.size(); k += 2) {
    zip_source_t* const part =
        zip_source_buffer(archive, pieces[k + 1].data(), pieces[k + 1].size(), 0);
    const zip_int64_t index = zip_file_add(archive, pieces[k].c_str(), part, 0);
    if (index < 0) zip_source_free(part);
    if (index >= 0) zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  if (zip_close(archive) != 0) zip_discard(archive);
  std::string bytes;
  if (zip_source_open(memory) == 0) {
    std::array<char, 4096> chunk{};
    for (zip_int64_t size = 0; (size = zip_source_read(memory, chunk.data(), chunk.size())) > 0;) {
      bytes.append(chunk.data(), size);
    }
    zip_source_close(memory);
  }
  zip_source_free(memory);
  return bytes;
}

const Instance& plant() {
  static const Instance generated = generate({.items = 3, .machines = 2, .periods = 4});
  return generated;
}

}  // namespace

void csv(const std::string& input) {
  sheets::Book book;
  const std::vector<std::string> files = pieces_of(input);
  const std::vector<const tables::TableSpec*> specs = tables::instance_tables();
  for (std::size_t k = 0; k < std::min(files.size(), specs.size()); ++k) {
    book.entries.push_back(csv_file(specs[k]->name, files[k]));
  }
  require_round_trip(tables::read_instance_tables(book, ignore));
}

void xlsx(const std::string& input) {
  const sheets::Book book =
      sheets::open_workbook(sheets::looks_like_workbook(input) ? input : zipped(pieces_of(input)));
  require_round_trip(tables::read_instance_tables(book, ignore));
}

void plan(const std::string& input) {
  if (input.starts_with('{')) {
    check(plant(), parse_json_plan(text_of(input, ignore), plant()).lots);
    return;
  }
  sheets::Book book;
  const std::vector<std::string> files = pieces_of(input);
  const std::array names = {"lots", "schedule", "summary"};
  for (std::size_t k = 0; k < std::min(files.size(), names.size()); ++k) {
    book.entries.push_back(csv_file(names[k], files[k]));
  }
  check(plant(), tables::read_plan_tables(book, plant(), ignore).lots);
  Instance keeping = plant();
  for (Machine& machine : keeping.machines) machine.keeps_setup = true;
  check(keeping, tables::read_plan_tables(book, keeping, ignore, true).lots);
}

void cells(const std::string& input) {
  const std::vector<std::string> labels = pieces_of(input, '\n');
  tables::Steps steps;
  for (int k = 0; k < std::ssize(labels); ++k) {
    sheets::spelled_number(labels[k]);
    sheets::display_of(labels[k]);
    sheets::name_key(labels[k]);
    require(sheets::xlsx_unescaped(sheets::xlsx_escaped(labels[k])) == labels[k]);
    if (k > 0) steps.emplace(k - 1, k);
  }
  const std::vector<sheets::Stamp> stamps = tables::dating_of(labels).stamps;
  require(tables::in_order_of_time(stamps, steps).size() == labels.size());
  tables::share_a_scale(stamps);
}

void json(const std::string& input) {
  const Instance instance = instance_from_json(text_of(input, ignore));
  require_round_trip(instance);
}

void frontier(const std::string& input) {
  to_html(plant(), parse_json_frontier(text_of(input, ignore), plant(), ignore));
}

void hedge(const std::string& input) {
  if (const auto file = parse_json_hedge(text_of(input, ignore), plant()))
    summarize(plant(), check_hedge(plant(), file->scenarios));
}

void trigeiro(const std::string& input) {
  validate(parse_trigeiro(text_of(input, ignore), {.on_warning = ignore}));
  validate(parse_trigeiro(text_of(input, ignore), {.parallel_capacity = 100}));
}

}  // namespace flexlot::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    flexlot::fuzz::FLEXLOT_FUZZ_TARGET(std::string(data, data + size));
  } catch (const flexlot::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
