#include "io/tables/contents.hpp"

#include <fmt/format.h>

#include "io/sheets/words.hpp"
#include "io/tables/order_lines.hpp"
#include "io/tables/orientation.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

std::string sheet_key(std::string_view name) {
  std::string key = sheets::heading_key(name);
  return key.erase(0, key.find_first_not_of("0123456789"));
}

std::optional<PhraseMatch> match_of_name(std::string_view name, const TableSpec& spec) {
  sheets::Terms terms = sheets::terms_of(name);
  if (terms.size() > 1 && sheets::folded(name).ends_with("data")) terms.pop_back();
  std::erase_if(terms, [](const sheets::Term& term) { return sheets::is_all_digits(term.word); });
  return Phrases(spec.other_names, std::nullopt).match(terms);
}

// 0 if it is not the table's name; more for a closer match.
int closeness(const std::string& name, const TableSpec& spec) {
  if (sheets::name_key(name) == spec.name) return 6;
  if (is_named(sheet_key(name), spec.name)) return 5;
  // The table's own name may have a bar in it, as in "plant-firm_lots".
  for (std::size_t at = 0; (at = name.find_first_of("-_", at + 1)) != std::string::npos;) {
    if (is_named(sheet_key(name.substr(at + 1)), spec.name)) return 4;
  }
  const std::size_t dash = name.find_last_of("-_");
  const std::string tail = dash == std::string::npos ? "" : name.substr(dash + 1);
  if (const auto match = match_of_name(name, spec)) return match->rank == 1 ? 3 : 2;
  return match_of_name(tail, spec) ? 1 : 0;
}

}  // namespace

bool is_name_of(const std::string& name, const TableSpec& spec) {
  return closeness(name, spec) > 0;
}

const sheets::BookEntry* Contents::find(const TableSpec& spec) {
  std::vector<std::size_t> closest;
  int most = 1;
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    if (is_taken_[k]) continue;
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

std::optional<sheets::Sheet> Contents::read(const sheets::BookEntry& entry, const TableSpec& spec) {
  std::optional<sheets::Sheet> sheet;
  findings_.attempt("", [&] {
    sheet = entry.read([&](std::string_view text) { return is_heading(text, spec); });
  });
  return sheet;
}

std::unique_ptr<Table> Contents::open(std::optional<sheets::Sheet> sheet, const TableSpec& spec,
                                      const Clues& clues) {
  if (!sheet) return nullptr;
  if (const std::optional<int> row = row_of_names(*sheet, spec, clues)) {
    if (!findings_.attempt("", [&] { sheet = sheet->transposed(*row); })) return nullptr;
  }
  std::optional<Header> header = find_header(*sheet, spec, clues, findings_);
  if (!header) return nullptr;
  auto table = std::make_unique<Table>(std::move(*sheet), spec, std::move(*header), findings_);
  keep_open_orders(*table, findings_);
  return table;
}

std::optional<sheets::Sheet> Contents::optional(const TableSpec& spec) {
  if (const sheets::BookEntry* entry = find(spec)) {
    std::optional<sheets::Sheet> sheet = read(*entry, spec);
    if (sheet && sheet->row_count() == 0) sheet.reset();
    return sheet;
  }
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    const std::string key = sheet_key(book_.entries[k].name);
    // "capacity notes" is another sheet, but "capacty" must not be passed over.
    if (is_taken_[k] || key.size() > spec.name.size() + 2 || !is_slip_for(key, spec.name)) continue;
    if (key == "recipes") continue;  // a word of its own, however like "receipts"
    is_taken_[k] = true;
    findings_.fault(book_.entries[k].place,
                    fmt::format("this name is unknown. Did you mean {}? Correct it, or choose one "
                                "that is less alike.",
                                quote(spec.name)));
  }
  return std::nullopt;
}

std::optional<sheets::Sheet> Contents::required(const TableSpec& spec) {
  if (const sheets::BookEntry* entry = find(spec)) return read(*entry, spec);
  findings_.fault("", fmt::format("there is no {}. Add or rename one; flexlot template writes an "
                                  "example.",
                                  book_.is_workbook ? "sheet " + quote(spec.name)
                                                    : fmt::format("file {}.csv", spec.name)));
  return std::nullopt;
}

void Contents::report_the_rest() {
  for (std::size_t k = 0; k < book_.entries.size(); ++k) {
    if (is_taken_[k] || is_guide(book_.entries[k].name)) continue;
    findings_.warn(book_.entries[k].place, "this is not one of flexlot's tables, and is left out.");
    findings_.assumptions().add(Weight::kLeftOut, book_.entries[k].place,
                                "nothing is read: it is not one of flexlot's tables.");
  }
}

}  // namespace flexlot::tables
