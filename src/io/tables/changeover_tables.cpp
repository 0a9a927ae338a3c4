#include "io/tables/changeover_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/sheets/marked_figures.hpp"
#include "io/sheets/words.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

constexpr int kRowsToTellNames = 20;
constexpr std::size_t kMostCaptionCells = 3;

int& slot_for(Header& header, std::string_view name) {
  return header.match.columns[&kChangeovers[name] - kChangeovers.columns.data()];
}

bool speaks_of_setups(std::string_view text) {
  const std::string key = sheets::heading_key(text);
  return has_term(sheets::terms_of(text), "setup") || key.find("changeover") != std::string::npos ||
         key.starts_with("fromto") || is_slip_for(key, kChangeovers.name);
}

bool is_any_machine(const Clues& clues, const Cell& cell) {
  return clues.is_name("machine", cell) && !sheets::is_figure(cell.text());
}

class LayoutFinder {
 public:
  LayoutFinder(const sheets::Sheet& sheet, const std::string& name, const Clues& clues)
      : sheet_(sheet), name_(name), clues_(clues) {}

  // Sets `is_bare` if the figures' heading says neither time nor cost.
  std::optional<Header> list(bool& is_bare) const {
    for (int k = 0; k < std::min(sheet_.row_count(), kMostTitleRows); ++k) {
      const int from = end_column(k, Direction::kFrom);
      const int to = end_column(k, Direction::kTo);
      if (from == kAbsent || to == kAbsent) continue;
      Header header{.row = sheet_.row(k), .first_data_row = k + 1};
      header.unit_columns = unit_columns_of(sheet_, k);
      std::vector<int> barred = header.unit_columns;
      barred.insert(barred.end(), {from, to});
      std::ranges::sort(barred);
      header.match = match_columns(header.row, kChangeovers, barred);
      slot_for(header, "from") = from;
      slot_for(header, "to") = to;
      is_bare = slot_for(header, "time") == kAbsent && slot_for(header, "cost") == kAbsent;
      if (is_bare && !take_bare_figures(header)) continue;
      find_machines(header, sheets::kMaxColumns);
      header.may_have_units_row = !has_name(k + 1, from);
      return header;
    }
    return std::nullopt;
  }

  // The column with the rows' names, if this row heads a matrix. Else kAbsent.
  int side_below(int index) const {
    if (index + 1 >= sheet_.row_count()) return kAbsent;
    const Row row = sheet_.row(index);
    const auto is_name = [&](const Cell& cell) { return clues_.is_changeover_end(cell); };
    const auto first = std::ranges::find_if(row.cells, is_name);
    if (first == row.cells.end()) return kAbsent;
    int side = kAbsent;
    for (const Cell& cell : sheet_.row(index + 1).cells) {
      if (cell.column() >= first->column()) break;
      // Where names are numbers, the figure under a mistyped heading may look like one.
      if (is_name(cell) && (side == kAbsent || !sheets::is_figure(cell.text())))
        side = cell.column();
    }
    // The first row's own name may be mistyped.
    if (side == kAbsent && has_name(index + 2, first->column() - 1)) side = first->column() - 1;
    const auto is_filled = [](const Cell& cell) { return !cell.is_blank(); };
    const bool are_names = 2 * std::count_if(first, row.cells.end(), is_name) >=
                           std::count_if(first, row.cells.end(), is_filled);
    return are_names ? side : kAbsent;
  }

  struct Block {
    // Indexes of its first title and of its headings.
    int top;
    int headings;
    int side;
  };

  std::vector<Block> matrices() const {
    std::vector<Block> blocks;
    for (int k = 0; k < sheet_.row_count() && (k < kMostTitleRows || !blocks.empty()); ++k) {
      if (!blocks.empty() && !may_head_another(k, blocks.back().side)) continue;
      const int side = side_below(k);
      if (side == kAbsent) continue;
      int top = blocks.empty() ? 0 : k;
      while (top > 0 && top - 2 > blocks.back().headings && is_title(top - 1, side)) --top;
      blocks.push_back({top, k, side});
    }
    return blocks;
  }

  Header matrix_header(int index, int side) const {
    Header header{.row = sheet_.row(index),
                  .first_data_row = index + 1,
                  .match = {std::vector(kChangeovers.columns.size(), kAbsent)},
                  .is_wide = true,
                  .may_have_units_row = false};
    slot_for(header, "from") = side;
    find_machines(header, side);
    return header;
  }

  // From the row above this one upwards, and then the sheet's name.
  std::vector<std::string> captions_above(int index) const {
    std::vector<std::string> captions;
    for (int k = index - 1; k >= 0; --k) {
      if (!has_few_cells(k)) continue;
      std::string title;
      for (const Cell& cell : sheet_.row(k).cells) {
        if (!cell.is_blank()) title.append(title.empty() ? "" : " ").append(cell.text());
      }
      captions.push_back(std::move(title));
    }
    if (sheets::name_key(name_) != kChangeovers.name) captions.push_back(name_);
    return captions;
  }

  Direction direction_of(const Header& header, int side) const {
    if (const auto rows = direction_of_rows(header.row.at(side).text(), true)) return *rows;
    for (const std::string& caption : captions_above(header.first_data_row - 1)) {
      if (const auto rows = direction_of_rows(caption, false)) return *rows;
    }
    if (header.first_data_row < 2) return Direction::kFrom;
    const auto says_from = [&](const Cell& cell) {
      return cell.column() > side && direction_of_rows(cell.text(), true) == Direction::kFrom &&
             direction_in(cell.text()) == Direction::kFrom && !speaks_of_setups(cell.text());
    };
    return std::ranges::any_of(sheet_.row(header.first_data_row - 2).cells, says_from)
               ? Direction::kTo
               : Direction::kFrom;
  }

 private:
  bool has_name(int index, int column) const {
    return index < sheet_.row_count() && clues_.is_changeover_end(sheet_.row(index).at(column));
  }

  bool has_few_cells(int index) const {
    const auto cells = sheet_.row(index).cells;
    return cells.size() - std::ranges::count_if(cells, &Cell::is_blank) <= kMostCaptionCells;
  }

  bool is_title(int index, int side) const {
    return has_few_cells(index) && !has_name(index, side) &&
           std::ranges::none_of(sheet_.row(index).cells, [&](const Cell& cell) {
             return cell.column() > side && sheets::is_figure(cell.text());
           });
  }

  // Figures may spell names. Then only a corner that is blank or says something tells.
  bool may_head_another(int index, int side) const {
    if (has_name(index, side)) return false;
    const Row row = sheet_.row(index);
    const Cell corner = row.at(side);
    return !sheets::is_figure(row.at(side + 1).text()) || corner.is_blank() ||
           clues_.is_name("machine", corner) || effort_in(corner.text()) ||
           direction_of_rows(corner.text(), true) || speaks_of_setups(corner.text());
  }

  // Beside "Valid from", the names below tell.
  int end_column(int index, Direction direction) const {
    int best = kAbsent;
    std::pair<bool, int> most = {false, 0};
    for (const Cell& heading : sheet_.row(index).cells) {
      if (direction_in(heading.text()) != direction || effort_in(heading.text())) continue;
      // "A" is Spanish for "to", and a family in many a matrix.
      const bool may_be_name = clues_.is_changeover_end(heading);
      std::pair<bool, int> score = {
          is_named_for_changeovers(name_) &&
              sheets::is_among(sheets::heading_key(heading.text()), " from to "),
          0};
      for (int k = 1; k <= kRowsToTellNames && index + k < sheet_.row_count(); ++k) {
        const Cell cell = sheet_.row(index + k).at(heading.column());
        if (may_be_name && sheets::is_figure(cell.text())) continue;
        if (clues_.is_changeover_end(cell) || cell.text() == kWildcard) ++score.second;
      }
      if (score > most) std::tie(best, most) = std::pair(heading.column(), score);
    }
    return best;
  }

  bool take_bare_figures(Header& header) const {
    static const Phrases bare("setup, value, amount", std::nullopt);
    const auto found = std::ranges::find_if(header.row.cells, [](const Cell& heading) {
      return bare.match(sheets::terms_of(heading.text())).has_value();
    });
    if (found == header.row.cells.end()) return false;
    std::optional<Effort> effort = effort_in(found->text());
    for (const std::string& caption : captions_above(header.first_data_row - 1)) {
      if (!effort) effort = effort_in(caption);
    }
    slot_for(header, effort == Effort::kCost ? "cost" : "time") = found->column();
    return true;
  }

  // By its heading or by what is in it, left of the column `end`.
  void find_machines(Header& header, int end) const {
    int& machines = slot_for(header, "machine");
    const auto take = [&](int index, auto test) {
      if (index >= sheet_.row_count()) return;
      for (const Cell& cell : sheet_.row(index).cells) {
        if (machines == kAbsent && cell.column() < end &&
            std::ranges::count(header.match.columns, cell.column()) == 0 && test(cell))
          machines = cell.column();
      }
    };
    take(header.first_data_row - 1,
         [](const Cell& cell) { return is_heading(cell.text(), kChangeovers["machine"]); });
    take(header.first_data_row, [&](const Cell& cell) { return is_any_machine(clues_, cell); });
  }

  const sheets::Sheet& sheet_;
  const std::string& name_;
  const Clues& clues_;
};

class SourceFinder {
 public:
  SourceFinder(const Clues& clues, Findings& findings, bool expects)
      : clues_(clues), findings_(findings), expects_(expects) {}

  bool takes(const sheets::BookEntry& entry) {
    const bool is_named = is_named_for_changeovers(entry.name);
    is_announced_ = speaks_of_setups(entry.name);
    if (!is_announced_ && !is_any_machine(clues_, Cell::of_text(0, entry.name))) return false;
    std::optional<sheets::Sheet> sheet = read(entry, is_named && expects_);
    if (!sheet) return is_named && expects_;
    if (sheet->row_count() == 0) return is_named;
    if (take_list(*sheet, entry.name) || take_matrices(*sheet, entry.name)) return true;
    if (!is_named) return false;

    constexpr std::string_view kLayouts =
        "it has neither the columns from, to and time or cost, nor a matrix with the plant's "
        "families or items across the top and down the side.";
    if (expects_) {
      findings_.fault(entry.place, fmt::format("{} Lay it out so, or rename it.", kLayouts));
    } else {
      findings_.warn(entry.place, fmt::format("{} It is left out.", kLayouts));
      findings_.assumptions().add(Weight::kDoubt, entry.place,
                                  fmt::format("nothing is read: {}", kLayouts));
    }
    return true;
  }

  std::vector<ChangeoverSource> sources() && { return std::move(sources_); }

 private:
  std::optional<sheets::Sheet> read(const sheets::BookEntry& entry, bool must_open) {
    std::optional<sheets::Sheet> sheet;
    Findings unheard({});
    (must_open ? findings_ : unheard).attempt("", [&] {
      sheet = entry.read([&](std::string_view text) {
        return is_heading(text, kChangeovers) || direction_in(text) ||
               clues_.is_changeover_end(Cell::of_text(0, text));
      });
    });
    return sheet;
  }

  bool is_within_limit(const sheets::Sheet& sheet, std::ptrdiff_t entries) {
    return findings_.attempt(sheet.place(),
                             [&] { require_changeovers(static_cast<double>(entries)); });
  }

  bool take_list(sheets::Sheet& sheet, const std::string& name) {
    const LayoutFinder finder(sheet, name, clues_);
    bool is_bare = false;
    std::optional<Header> header = finder.list(is_bare);
    if (!header) return false;
    if (!is_within_limit(sheet, sheet.row_count() - header->first_data_row)) return true;
    if (is_bare) {
      const bool is_time = slot_for(*header, "time") != kAbsent;
      const std::string_view part = is_time ? "time" : "cost";
      findings_.assumptions().add(
          Weight::kGuess, sheet.place(),
          fmt::format("the column {} is taken as the {}.",
                      quote(header->row.at(slot_for(*header, part)).text()), part));
    }
    ChangeoverSource source{.captions = finder.captions_above(header->first_data_row - 1)};
    source.table =
        std::make_unique<Table>(std::move(sheet), kChangeovers, std::move(*header), findings_);
    if (!source.table->rows().empty()) sources_.push_back(std::move(source));
    return true;
  }

  bool take_matrices(sheets::Sheet& sheet, const std::string& name) {
    const LayoutFinder finder(sheet, name, clues_);
    const std::vector<LayoutFinder::Block> blocks = finder.matrices();
    if (blocks.empty()) return false;
    // A sheet that has only a machine's name may hold any matrix.
    const std::string_view corner = sheet.row(blocks[0].headings).at(blocks[0].side).text();
    if (!is_announced_ && !speaks_of_setups(corner) && !direction_of_rows(corner, true) &&
        !effort_in(corner) &&
        std::ranges::none_of(finder.captions_above(blocks[0].headings), speaks_of_setups))
      return false;
    if (blocks.size() == 1) {
      add_matrix(std::move(sheet), name, blocks[0].headings, blocks[0].side);
      return true;
    }
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      const int end = k + 1 < blocks.size() ? blocks[k + 1].top : sheet.row_count();
      add_matrix(sheet.part(blocks[k].top, end), name, blocks[k].headings - blocks[k].top,
                 blocks[k].side);
    }
    return true;
  }

  void add_matrix(sheets::Sheet sheet, const std::string& name, int headings, int side) {
    // One cell of each row may be on the diagonal.
    std::ptrdiff_t figures = 0;
    for (int k = headings + 1; k < sheet.row_count(); ++k) {
      figures += std::ranges::count_if(
                     sheet.row(k).cells,
                     [&](const Cell& cell) { return cell.column() > side && !cell.is_blank(); }) -
                 1;
    }
    if (!is_within_limit(sheet, figures)) return;
    const LayoutFinder finder(sheet, name, clues_);
    Header header = finder.matrix_header(headings, side);
    ChangeoverSource& source = sources_.emplace_back(ChangeoverSource{
        .captions = finder.captions_above(headings), .rows = finder.direction_of(header, side)});
    source.captions.emplace(source.captions.begin(), header.row.at(side).text());
    source.table =
        std::make_unique<Table>(std::move(sheet), kChangeovers, std::move(header), findings_);
  }

  const Clues& clues_;
  Findings& findings_;
  bool expects_;
  // Whether the name of the sheet at hand speaks of setups.
  bool is_announced_ = false;
  std::vector<ChangeoverSource> sources_;
};

}  // namespace

bool is_named_for_changeovers(const std::string& name) {
  return sheets::heading_key(name).find("changeover") != std::string::npos;
}

std::vector<ChangeoverSource> find_changeovers(Contents& contents, const Clues& clues,
                                               bool expects) {
  SourceFinder finder(clues, contents.findings(), expects);
  contents.offer_the_rest([&](const sheets::BookEntry& entry) { return finder.takes(entry); });
  return std::move(finder).sources();
}

}  // namespace flexlot::tables
