#include "io/tables/captions.hpp"

#include <algorithm>

#include "io/sheets/terms.hpp"
#include "io/sheets/words.hpp"

namespace flexlot::tables {
namespace {

constexpr std::size_t kLongestCaption = 200;

constexpr std::string_view kFromWords =
    " from previous prev prior preceding predecessor before last old current outgoing origin "
    "source "
    "von vorganger vorgaenger vorher vorheriger vorheriges vorprodukt vonartikel alt alter depuis "
    "precedent precedente avant origine desde anterior origen origem dal van vorig vorige ";
constexpr std::string_view kToWords =
    " to next following successor after new incoming destination target nach zu auf nachfolger "
    "nachher nachster nachstes folgeprodukt folgeartikel nachartikel neu neuer vers suivant "
    "suivante apres hacia hasta siguiente destino para seguinte proximo successivo destinazione "
    "naar volgend volgende ";
constexpr std::string_view kRowWords = " ↓ row rows zeile zeilen lignes filas linhas righe rijen ";
constexpr std::string_view kColumnWords =
    " → column columns spalte spalten colonnes columnas colunas colonne kolommen ";

// Folded runs of letters and digits. An arrow is a word, and "FromItem" is two.
std::vector<std::string> caption_words(std::string_view text) {
  if (text.size() > kLongestCaption) return {};
  std::string spaced;
  for (const char byte : text) {
    if (byte >= 'A' && byte <= 'Z' && !spaced.empty() && spaced.back() >= 'a' &&
        spaced.back() <= 'z')
      spaced += ' ';
    spaced += byte;
  }
  spaced = sheets::folded(spaced);
  for (const std::string_view sign : {"→", "↓", "\u2013"}) {
    for (std::size_t at = 0; (at = spaced.find(sign, at)) != std::string::npos;
         at += sign.size() + 2)
      spaced.insert(at + sign.size(), " ").insert(at, " ");
  }
  const auto parts_words = [](char byte) {
    return static_cast<unsigned char>(byte) < 0x80 && !sheets::is_digit(byte) &&
           (byte < 'a' || byte > 'z');
  };
  std::ranges::replace_if(spaced, parts_words, ' ');
  const std::vector<std::string_view> words = sheets::split(spaced, ' ');
  return {words.begin(), words.end()};
}

std::vector<Direction> directions_among(const std::vector<std::string>& words) {
  std::vector<Direction> found;
  for (const std::string& word : words) {
    if (sheets::is_among(word, kFromWords)) found.push_back(Direction::kFrom);
    if (sheets::is_among(word, kToWords)) found.push_back(Direction::kTo);
  }
  return found;
}

Direction opposite_of(Direction direction) {
  return direction == Direction::kFrom ? Direction::kTo : Direction::kFrom;
}

// A title may well speak of a day or a shift, and not mean the unit.
bool is_unit_of(Effort effort, const sheets::Terms& terms, std::size_t k) {
  using sheets::TermKind;
  const sheets::Term& term = terms[k];
  const bool is_marked = term.is_in_brackets || (k > 0 && terms[k - 1].kind == TermKind::kIn);
  if (term.kind == TermKind::kScale) return is_marked || !sheets::is_all_digits(term.word);
  if (term.kind == TermKind::kMinuteOrMillion) return is_marked;
  if (effort == Effort::kCost) return term.kind == TermKind::kCurrency;
  if (term.kind == TermKind::kSpan) return is_marked && term.word != "period";
  return term.word == "sixtieths" || (term.kind == TermKind::kTime && (is_marked || term.size > 0));
}

bool is_machine_word(const std::string& word) {
  return has_term(sheets::terms_of(word), "machine");
}

bool is_bare_mark(const std::string& word) {
  return word.size() == 1 || sheets::is_all_digits(word);
}

std::string before_number(const std::string& key) {
  return key.substr(0, key.find_last_not_of("0123456789") + 1);
}

}  // namespace

std::optional<Direction> direction_in(std::string_view heading) {
  const std::vector<std::string> words = caption_words(heading);
  const std::vector<Direction> found = directions_among(words);
  if (!found.empty()) {
    return std::ranges::count(found, found[0]) == std::ssize(found) ? std::optional(found[0])
                                                                    : std::nullopt;
  }
  // These also join the words of other headings, so they count only at the start.
  if (!words.empty() && sheets::is_among(words[0], " de da du del do ")) return Direction::kFrom;
  if (!words.empty() && sheets::is_among(words[0], " a al au ")) return Direction::kTo;
  return std::nullopt;
}

std::optional<Direction> direction_of_rows(std::string_view text, bool is_corner) {
  const std::vector<std::string> words = caption_words(text);
  std::vector<Direction> found = directions_among(words);
  if (is_corner && !words.empty() && sheets::is_among(words[0], " de da "))
    found.insert(found.begin(), Direction::kFrom);
  if (found.empty()) return std::nullopt;

  std::vector<std::string> axes;
  std::ranges::copy_if(words, std::back_inserter(axes), [](const std::string& word) {
    return sheets::is_among(word, kRowWords) || sheets::is_among(word, kColumnWords);
  });
  const bool is_plain_arrow = found.size() > 1 && axes.size() == 1 && axes[0] == "→";
  if (!axes.empty() && !is_plain_arrow)
    return sheets::is_among(axes[0], kRowWords) ? found[0] : opposite_of(found[0]);
  if (!is_corner) return std::nullopt;
  if (found.size() == 1) {
    const bool is_prose = has_term(sheets::terms_of(text), "setup");  // "Time to change"
    return is_prose ? std::nullopt : std::optional(found[0]);
  }
  // A corner that is split by a diagonal has the columns' word above that of the rows.
  return text.find('\n') != std::string_view::npos ? Direction::kFrom : found[0];
}

std::optional<Effort> effort_in(std::string_view text) {
  const sheets::Terms terms = sheets::terms_of(text);
  const bool says_time =
      has_term(terms, "time") || std::ranges::any_of(terms, [](const auto& term) {
        return term.kind == sheets::TermKind::kTime && term.size > 0;
      });
  const bool says_cost = has_term(terms, "cost") || has_term(terms, sheets::TermKind::kCurrency);
  if (says_time == says_cost) return std::nullopt;
  return says_time ? Effort::kTime : Effort::kCost;
}

std::string units_in(std::string_view text, Effort effort) {
  const sheets::Terms terms = sheets::terms_of(text);
  std::string units;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (is_unit_of(effort, terms, k)) units.append(units.empty() ? "" : " ").append(terms[k].word);
  }
  return units;
}

MachineMentions::MachineMentions(const NameFinder& machines, const NameFinder& groups) {
  for (const NameFinder* names : {&machines, &groups}) {
    for (int k = 0; k < names->size(); ++k) {
      std::string key;
      for (const std::string& word : caption_words(names->name(k))) key += word;
      const auto [entry, is_new] = names_.emplace(key, names->name(k));
      if (!is_new && names == &machines) entry->second.clear();
      if (const std::string stem = before_number(key); !stem.empty() && stem != key)
        stems_.insert(stem);
    }
  }
}

bool MachineMentions::looks_like_one(const std::string& before, const std::string& word) const {
  if (is_bare_mark(word) && is_machine_word(before)) return true;
  return sheets::is_digit(word.back()) &&
         stems_.contains(sheets::is_all_digits(word) ? before : before_number(word));
}

MachineMentions::Found MachineMentions::in(std::string_view text) const {
  const std::vector<std::string> words = caption_words(text);
  Found found;
  for (std::size_t at = 0; at < words.size();) {
    const bool follows_machine = at > 0 && is_machine_word(words[at - 1]);
    const bool ends_text = at + 1 == words.size() && !sheets::trimmed(text).ends_with(')');
    const std::string* name = nullptr;
    std::size_t next = at + 1;
    std::string key;
    for (std::size_t end = at; end < words.size(); ++end) {
      const auto entry = names_.find(key += words[end]);
      if (entry == names_.end() || (is_bare_mark(key) && !follows_machine && !ends_text)) continue;
      name = &entry->second;
      next = end + 1;
    }
    if (name == nullptr) {
      found.has_unknown =
          found.has_unknown || looks_like_one(at > 0 ? words[at - 1] : "", words[at]);
    } else if (name->empty()) {
      found.has_unknown = true;
    } else {
      found.names.push_back(*name);
    }
    if (name == nullptr) found.rest += words[at] + " ";
    at = next;
  }
  // The words have lost their brackets and signs, which tell of units.
  const std::size_t bracket = text.find_first_of("([");
  if (found.names.empty()) {
    found.rest = text;
  } else if (bracket != std::string_view::npos &&
             is_only_units(sheets::terms_of(text.substr(bracket)))) {
    found.rest += text.substr(bracket);
  }
  return found;
}

}  // namespace flexlot::tables
