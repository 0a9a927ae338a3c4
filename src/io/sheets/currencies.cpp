#include "io/sheets/currencies.hpp"

#include <algorithm>
#include <array>

namespace flexlot::sheets {
namespace {

// Of two marks that end alike, the longer comes first.
constexpr auto kCurrencies = std::to_array<Currency>({
    {"EUR", "€ eur", "euro euri"},
    {"GBP", "£ gbp", "sterling"},
    {"USD", "us$ usd", "", "$"},
    {"BRL", "r$ brl", "reais", "$"},
    {"AUD", "a$ aud", "", "$"},
    {"CAD", "c$ cad", "", "$"},
    {"MXN", "mxn", "", "$"},
    {"NZD", "nzd", "", "$"},
    {"SGD", "sgd", "", "$"},
    {"HKD", "hkd", "", "$"},
    {"ARS", "ars", "", "$"},
    {"CLP", "clp", "", "$"},
    {"COP", "cop", "", "$"},
    {"$", "$", "dollar dolar dollari peso"},
    {"CHF", "chf", "franc franken sfr"},
    {"JPY", "jpy", "yen", "¥"},
    {"CNY", "cny rmb", "yuan", "¥"},
    {"¥", "¥"},
    {"INR", "₹ inr", "rupee rs"},
    {"KRW", "₩ krw"},
    {"TRY", "₺", "try"},
    {"RUB", "₽ rub"},
    {"SEK", "sek", "", "kr"},
    {"NOK", "nok", "", "kr"},
    {"DKK", "dkk", "", "kr"},
    {"kr", "kr. kr", "kronor kroner"},
    {"PLN", "zł pln", "zloty"},
    {"CZK", "czk"},
    {"HUF", "huf"},
    {"RON", "ron"},
    {"ZAR", "zar"},
});

}  // namespace

std::span<const Currency> currencies() { return kCurrencies; }

bool may_be_one_currency(std::string_view one, std::string_view other) {
  return one == other || std::ranges::any_of(kCurrencies, [&](const Currency& currency) {
           return (currency.name == one && currency.sign == other) ||
                  (currency.name == other && currency.sign == one);
         });
}

}  // namespace flexlot::sheets
