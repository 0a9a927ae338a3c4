#include "io/tables/column_match.hpp"

#include <algorithm>
#include <tuple>

#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

struct Claim {
  bool is_doubtful;
  int rank;
  int spec;
  int column;
  int words;

  // A heading that spells the column's own name holds it, so that its units are reported.
  auto order() const { return std::tuple(rank > 0, is_doubtful, rank, spec, column); }
};

std::vector<Claim> claims_of(std::string_view text, int column, std::span<const ColumnSpec> specs) {
  const auto is_part_of_number = [](char byte) { return byte >= ' ' && byte <= '9'; };
  if (std::ranges::all_of(text, is_part_of_number)) return {};
  const sheets::Terms terms = sheets::terms_of(text);
  // "In cases" belongs to a title.
  if (terms.empty() || (terms[0].kind == sheets::TermKind::kIn && is_only_units(terms))) return {};
  const std::string key = sheets::heading_key(text);
  std::vector<Claim> claims;
  int most_words = 0;
  for (int k = 0; k < std::ssize(specs); ++k) {
    const std::optional<PhraseMatch> match = specs[k].match(key, terms);
    if (!match || (!match->is_understood && specs[k].role == Role::kSide)) continue;
    claims.push_back({!match->is_understood, match->rank, k, column, match->words});
    if (match->is_understood && specs[k].role == Role::kOwn)
      most_words = std::max(most_words, match->words);
  }
  std::erase_if(claims, [&](const Claim& claim) {
    return claim.rank > 0 && claim.words < most_words && specs[claim.spec].holds == Holds::kNumber;
  });
  return claims;
}

}  // namespace

int ColumnMatch::count() const {
  return static_cast<int>(std::ssize(columns) - std::ranges::count(columns, kAbsent));
}

ColumnMatch match_columns(const sheets::Row& row, const TableSpec& spec,
                          std::span<const int> barred) {
  std::vector<Claim> claims;
  for (const sheets::Cell& cell : row.cells) {
    if (std::ranges::binary_search(barred, cell.column())) continue;
    std::ranges::copy(claims_of(cell.text(), cell.column(), spec.columns),
                      std::back_inserter(claims));
  }
  std::ranges::sort(claims, {}, &Claim::order);
  ColumnMatch match{std::vector(spec.columns.size(), kAbsent)};
  std::vector<const Claim*> winners(spec.columns.size());
  const auto is_taken = [&](int column) { return std::ranges::count(match.columns, column) > 0; };
  for (const Claim& claim : claims) {
    if (winners[claim.spec] != nullptr || is_taken(claim.column)) continue;
    winners[claim.spec] = &claim;
    match.columns[claim.spec] = claim.column;
  }
  for (const Claim& claim : claims) {
    const Claim* const winner = winners[claim.spec];
    if (spec.columns[claim.spec].field == nullptr || is_taken(claim.column)) continue;
    if (claim.rank > 0 && claim.rank == winner->rank && !claim.is_doubtful) {
      match.rivals.emplace_back(winner->column, claim.column);
    }
  }
  return match;
}

bool is_heading(std::string_view text, const TableSpec& spec) {
  return !claims_of(text, 0, spec.columns).empty();
}

bool is_heading(std::string_view text, const ColumnSpec& column) {
  return !claims_of(text, 0, {&column, 1}).empty();
}

}  // namespace flexlot::tables
