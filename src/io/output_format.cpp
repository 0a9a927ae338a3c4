#include "io/output_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/csv_folder.hpp"
#include "io/file.hpp"
#include "io/naming.hpp"
#include "io/replace_file.hpp"

namespace flexlot {
namespace {

struct Offer {
  Content content;
  std::string_view noun;
  std::string_view extensions;
};

constexpr std::array kOffers = {
    Offer{Content::kInstance, "an instance", ".json, .xlsx, .lp or .mps"},
    Offer{Content::kPlan, "a plan", ".json, .xlsx, .csv or .html"},
    Offer{Content::kFrontier, "a frontier", ".json, .xlsx, .csv or .html"},
    Offer{Content::kHedge, "a hedge", ".json, .xlsx, .csv or .html"},
    Offer{Content::kTemplate, "a template", ".xlsx"}};

constexpr std::array<std::pair<std::string_view, Format>, 6> kExtensions = {
    {{".json", Format::kJson},
     {".xlsx", Format::kXlsx},
     {".csv", Format::kCsv},
     {".html", Format::kHtml},
     {".lp", Format::kLp},
     {".mps", Format::kMps}}};

}  // namespace

Format output_format(const std::filesystem::path& path, Content content) {
  const Offer& offer = *std::ranges::find(kOffers, content, &Offer::content);
  const std::string extension = extension_of(path);
  for (const auto& [known, format] : kExtensions) {
    if (extension == known && offer.extensions.find(known) != std::string_view::npos) return format;
  }
  const bool is_instance = content == Content::kInstance || content == Content::kTemplate;
  if (is_instance && !path.empty() && (extension.empty() || is_folder(path)))
    return Format::kCsvFolder;
  throw InputError(with_name(
      path, fmt::format("the extension names no format that flexlot writes {} in. End the name "
                        "with {}{}.",
                        offer.noun, offer.extensions,
                        is_instance ? ", or with / for a folder of CSV files" : "")));
}

void require_writable(const std::filesystem::path& path, Content content) {
  if (output_format(path, content) == Format::kCsvFolder) return require_csv_folder(path);
  naming(path, [&] { require_replaceable(path); });
}

}  // namespace flexlot
