#include "io/tables/asides.hpp"

#include <algorithm>
#include <cmath>

#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

constexpr std::string_view kTotalWords =
    " total totals subtotal sum grandtotal totais soma suma summe gesamt gesamtergebnis somme σ ";
constexpr std::string_view kFurtherTotalWords =
    " totale totali totaal subtotaal eindtotaal totaux totales somma insgesamt gesamtsumme "
    "zwischensumme ";
// What may stand beside such a word, other than a name.
constexpr std::string_view kTotalQualifiers =
    "  grand sub overall all geral general demand capacity items machines links lots units "
    "generale complessivo ";

class AsideFinder {
 public:
  AsideFinder(const Table& table, CellReader& reader, const NameTest& is_known, bool defines_names)
      : table_(table), reader_(reader), is_known_(is_known), defines_names_(defines_names) {
    for (const ColumnSpec& column : table.spec().columns) {
      if (column.holds == Holds::kName && table.column(column.name) != kAbsent)
        name_columns_.push_back(table.column(column.name));
    }
  }

  // What the row is, or nothing for data. `above` are the rows of data so far.
  std::string_view kind_of(const Row& row, const std::vector<Row>& above) const {
    const auto is_known = [&](int column) { return is_known_(column, row.at(column)); };
    const auto is_blank = [&](int column) { return row.at(column).is_blank(); };
    if (std::ranges::all_of(name_columns_, is_known)) return "";
    if (repeats_headings(row)) return "this row repeats the headings";
    const bool is_nameless = std::ranges::all_of(name_columns_, is_blank);
    const auto is_total_label = [&](int column) {
      return !is_known(column) && says_total(row, column);
    };
    const bool is_last = row.number == table_.rows().back().number;
    if (std::ranges::any_of(name_columns_, is_total_label) ||
        (is_nameless && (has_total_label(row) || (is_last && adds_up(row, above))))) {
      return "this row is a total";
    }
    if (is_nameless ? !has_values(row) : is_lone_remark(row, above)) return "this row is a remark";
    return "";
  }

 private:
  bool repeats_headings(const Row& row) const {
    return row.cells.size() > 1 && std::ranges::all_of(row.cells, [&](const Cell& cell) {
             return cell.text() == table_.headings().at(cell.column()).text();
           });
  }

  bool says_total(const Row& row, int column) const {
    const std::optional<std::string> rest =
        beside_total_word(row.at(column).text(), reader_.vocabulary());
    if (!rest) return false;
    return sheets::is_among(sheets::heading_key(*rest), kTotalQualifiers) ||
           rest->starts_with('(') || is_known_(column, Cell::of_text(column, *rest));
  }

  bool has_total_label(const Row& row) const {
    return std::ranges::any_of(
        row.cells, [](const Cell& cell) { return beside_total_word(cell.text()).has_value(); });
  }

  bool is_value(const Cell& cell) const {
    if (cell.is_blank() || !table_.holds_numbers(cell.column())) return false;
    if (cell.kind() != sheets::Kind::kText) return true;
    const sheets::SpelledNumber number = sheets::spelled_number(cell.text());
    return number.is_number() && !number.is_dash;
  }

  bool has_values(const Row& row) const {
    return std::ranges::any_of(row.cells, [&](const Cell& cell) { return is_value(cell); });
  }

  bool adds_up(const Row& row, const std::vector<Row>& above) const {
    return above.size() > 1 &&
           std::ranges::all_of(
               row.cells,
               [&](const Cell& cell) {
                 if (!is_value(cell)) return true;
                 double sum = 0;
                 for (const Row& data : above) {
                   sum += reader_.peek_number(table_, data.at(cell.column())).value_or(0);
                 }
                 return std::abs(reader_.peek_number(table_, cell).value_or(-1) - sum) <=
                        1e-3 * sum;
               }) &&
           has_values(row);
  }

  bool is_lone_remark(const Row& row, const std::vector<Row>& above) const {
    const auto first = std::ranges::find_if_not(row.cells, &Cell::is_blank);
    if (!std::all_of(first + 1, row.cells.end(), std::mem_fn(&Cell::is_blank))) return false;
    if (first->kind() != sheets::Kind::kText || is_known_(first->column(), *first)) return false;
    if (sheets::heading_key(first->text()).empty()) return true;  // a rule such as -----
    return !defines_names_ || (table_.headings().cells.size() > 1 && !above.empty() &&
                               row.number > above.back().number + 1);
  }

  const Table& table_;
  CellReader& reader_;
  const NameTest& is_known_;
  bool defines_names_;
  std::vector<int> name_columns_;
};

}  // namespace

std::optional<std::string> beside_total_word(std::string_view text, sheets::Vocabulary vocabulary) {
  const std::string words = sheets::tidy(text);
  const auto is_total_word = [&](const std::string& word) {
    const std::string key = sheets::heading_key(word);
    return sheets::is_among(key, kTotalWords) ||
           (vocabulary == sheets::Vocabulary::kFull && sheets::is_among(key, kFurtherTotalWords));
  };
  const std::size_t first = words.find_first_of(" _");
  const std::size_t last = words.find_last_of(" _");
  if (first == std::string::npos) return is_total_word(words) ? std::optional("") : std::nullopt;
  if (is_total_word(words.substr(0, first))) return words.substr(first + 1);
  if (is_total_word(words.substr(last + 1))) return words.substr(0, last);
  return std::nullopt;
}

void set_rows_aside(Table& table, CellReader& reader, const NameTest& is_known,
                    bool defines_names) {
  const AsideFinder finder(table, reader, is_known, defines_names);
  std::vector<Row> data;
  data.reserve(table.rows().size());
  for (const Row& row : table.rows()) {
    const std::string_view kind = finder.kind_of(row, data);
    if (kind.empty()) {
      data.push_back(row);
    } else {
      reader.findings().warn(table.place(row), std::string(kind) + ", and is left out.");
    }
  }
  table.keep_rows(std::move(data));
}

}  // namespace flexlot::tables
