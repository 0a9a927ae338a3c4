#include "io/tables/contents.hpp"

#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

std::string sheet_key(std::string_view name) {
  std::string key = sheets::heading_key(name);
  return key.erase(0, key.find_first_not_of("0123456789"));
}

// 0 if it is not the table's name; more for a closer match.
int closeness(const std::string& name, const TableSpec& spec) {
  const std::string key = sheet_key(name);
  if (sheets::name_key(name) == spec.name) return 4;
  if (is_named(key, spec.name)) return 3;
  if (is_listed(key, spec.other_names)) return 2;
  const std::size_t dash = name.find_last_of("-_");
  return dash != std::string::npos && is_named(sheet_key(name.substr(dash + 1)), spec.name) ? 1 : 0;
}

}  // namespace

bool is_name_of(const std::string& name, const TableSpec& spec) {
  return closeness(name, spec) > 0;
}

const sheets::BookEntry* Contents::find(const TableSpec& spec) {
  std::vector<std::size_t> closest;
  int most = 1;
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    const int match = closeness(book_.entries[k].name, spec);
    if (match > most) closest.clear();
    if (match >= most) closest.push_back(k);
    most = std::max(most, match);
  }
  if (closest.empty()) return nullptr;
  const sheets::BookEntry& first = book_.entries[closest.front()];
  for (const std::size_t k : closest) {
    is_taken_[k] = true;
    if (k == closest.front()) continue;
    findings_.fault(book_.entries[k].place,
                    fmt::format("this and {} could both be the table {}. Rename or remove one.",
                                first.place, quote(spec.name)));
  }
  return &first;
}

std::unique_ptr<Table> Contents::open(const sheets::BookEntry& entry, const TableSpec& spec,
                                      bool may_be_empty) {
  std::unique_ptr<Table> table;
  findings_.attempt("", [&] {
    sheets::Sheet sheet = entry.read([&](std::string_view text) { return is_heading(text, spec); });
    if (may_be_empty && sheet.row_count() == 0) return;
    if (std::optional<Header> header = find_header(sheet, spec, findings_)) {
      table = std::make_unique<Table>(std::move(sheet), spec, std::move(*header), findings_);
    }
  });
  return table;
}

std::unique_ptr<Table> Contents::optional(const TableSpec& spec) {
  if (const sheets::BookEntry* entry = find(spec)) return open(*entry, spec, true);
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    const std::string key = sheet_key(book_.entries[k].name);
    // "capacity notes" is another sheet, but "capacty" must not be passed over.
    if (key.size() > spec.name.size() + 2 || !is_slip_for(key, spec.name)) continue;
    is_taken_[k] = true;
    findings_.fault(book_.entries[k].place,
                    fmt::format("this name is unknown. Did you mean {}? Correct it, or choose one "
                                "that is less alike.",
                                quote(spec.name)));
  }
  return nullptr;
}

std::unique_ptr<Table> Contents::required(const TableSpec& spec) {
  if (const sheets::BookEntry* entry = find(spec)) return open(*entry, spec);
  findings_.fault("", fmt::format("there is no {}. Add or rename one; flexlot template writes an "
                                  "example.",
                                  book_.is_workbook ? "sheet " + quote(spec.name)
                                                    : fmt::format("file {}.csv", spec.name)));
  return nullptr;
}

void Contents::report_the_rest() {
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    if (is_taken_[k] || is_named(sheet_key(book_.entries[k].name), kGuideSheet)) continue;
    findings_.warn(book_.entries[k].place, "this is not one of flexlot's tables, and is left out.");
  }
}

}  // namespace flexlot::tables
