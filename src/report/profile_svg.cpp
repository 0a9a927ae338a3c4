#include "report/profile_svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/text.hpp"
#include "report/markup.hpp"

namespace flexlot {
namespace {

using study::Measure;
using study::Profile;

constexpr double kPlotLeft = 70;
constexpr double kPlotWidth = 480;
constexpr double kPlotTop = 64;
constexpr double kPlotHeight = 300;
constexpr double kLegendLeft = kPlotLeft + kPlotWidth + 24;
constexpr double kLegendStep = 38;
constexpr double kLeastTickSpace = 44;

// Okabe and Ito's colours, which the colour-blind can tell apart. The counts have no common
// divisor, so 35 methods get different lines.
constexpr std::array kLineColours = {"#000000", "#0072b2", "#d55e00", "#009e73",
                                     "#cc79a7", "#e69f00", "#56b4e9"};
constexpr std::array kLineDashes = {"none", "10 5", "2 4", "12 4 2 4", "5 3"};

// Even in log(factor) for times. Costs that differ by 0.1% and by 500% both matter, so their axis
// is even in log(factor - 1), down to a knee below which it is linear.
class FactorAxis {
 public:
  FactorAxis(Measure measure, const std::vector<Profile>& profiles)
      : knee_(measure == Measure::kCost ? 0.001 : 1), last_(measure == Measure::kCost ? 1.01 : 2) {
    for (const Profile& profile : profiles) {
      if (!profile.ratios.empty()) last_ = std::max(last_, profile.ratios.back());
    }
  }

  /// The last step stays clear of the right edge.
  double x_of(double factor) const {
    return kPlotLeft + 0.96 * kPlotWidth * stretched(factor) / stretched(last_);
  }

  /// Round factors that have room for a label, the roundest first.
  std::vector<double> ticks() const {
    std::vector<double> wanted = {1};
    const auto add_series = [&](double base, double first, double end) {
      for (int power = 0; first * std::pow(10, power) < end; ++power) {
        wanted.push_back(base + first * std::pow(10, power));
      }
    };
    add_series(0, 10, 2 * last_);
    if (knee_ < 1) add_series(1, knee_, 1.5);
    for (const double digit : {2.0, 5.0}) add_series(0, digit, 2 * last_);
    std::vector<double> ticks;
    for (const double factor : wanted) {
      const auto is_near = [&](double tick) {
        return std::abs(x_of(tick) - x_of(factor)) < kLeastTickSpace;
      };
      const bool fits = x_of(factor) <= kPlotLeft + kPlotWidth;
      if (fits && std::none_of(ticks.begin(), ticks.end(), is_near)) ticks.push_back(factor);
    }
    return ticks;
  }

 private:
  double stretched(double factor) const { return std::log1p((factor - 1) / knee_); }

  double knee_;
  double last_;
};

double y_of(double share) { return kPlotTop + kPlotHeight * (1 - share); }

std::string label(double x, double y, std::string_view text, std::string_view attributes = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes,
                     xml_text(text));
}

std::string grid(const FactorAxis& axis, std::string_view noun) {
  std::string lines;
  std::string text;
  for (int percent = 0; percent <= 100; percent += 20) {
    const double y = y_of(percent / 100.0);
    lines += fmt::format("M{} {:.1f}h{}", kPlotLeft, y, kPlotWidth);
    text += label(kPlotLeft - 8, y + 4, fmt::format("{}%", percent), R"(text-anchor="end")");
  }
  for (const double factor : axis.ticks()) {
    lines += fmt::format("M{:.1f} {}v{}", axis.x_of(factor), kPlotTop, kPlotHeight);
    text += label(axis.x_of(factor), y_of(0) + 20, number_text(factor), R"(text-anchor="middle")");
  }
  text += label(kPlotLeft + kPlotWidth / 2, y_of(0) + 44,
                fmt::format("factor τ over the least {} (logarithmic)", noun),
                R"(text-anchor="middle")");
  text += label(-y_of(0.5), 20, "runs within the factor",
                R"x(text-anchor="middle" transform="rotate(-90)")x");
  return fmt::format("<path d=\"{}\" stroke=\"#d8d8d8\"/>\n{}", lines, text);
}

std::string steps(const Profile& profile, const FactorAxis& axis) {
  std::string path = fmt::format("M{} {:.1f}", kPlotLeft, y_of(profile.share_within(1)));
  double reached = 1;
  for (const double ratio : profile.ratios) {
    if (ratio == std::exchange(reached, ratio)) continue;
    path += fmt::format("H{:.1f}V{:.1f}", axis.x_of(ratio), y_of(profile.share_within(ratio)));
  }
  return path + fmt::format("H{}", kPlotLeft + kPlotWidth);
}

}  // namespace

std::string profile_svg(std::string_view subtitle, Measure measure,
                        const std::vector<std::string>& methods,
                        const std::vector<Profile>& profiles) {
  const std::string_view noun = measure == Measure::kCost ? "cost" : "time";
  const std::string title = fmt::format("Performance profile of {}", noun);
  const FactorAxis axis(measure, profiles);
  std::string body = label(kPlotLeft, 26, title, R"(font-size="17" font-weight="bold")") +
                     label(kPlotLeft, 46, subtitle, R"(fill="#555")") + grid(axis, noun);
  double legend_y = kPlotTop;
  for (std::size_t m = 0; m < methods.size(); ++m, legend_y += kLegendStep) {
    body += fmt::format(
        "<path class=\"profile\" d=\"{}M{} {}h40\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\" "
        "stroke-dasharray=\"{}\"/>\n",
        steps(profiles[m], axis), kLegendLeft, legend_y, kLineColours[m % kLineColours.size()],
        kLineDashes[m % kLineDashes.size()]);
    body += label(kLegendLeft + 48, legend_y + 4, methods[m], R"(font-weight="bold")");
    body += label(kLegendLeft + 48, legend_y + 19,
                  fmt::format("best in {:.0f}%", 100 * profiles[m].share_within(1)),
                  R"(fill="#555" font-size="12")");
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" role=\"img\" font-family=\"sans-serif\" font-size=\"13\">\n"
      "<title>{2}: {3}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{4}</svg>\n",
      kLegendLeft + 160, std::max(y_of(0) + 60, legend_y), title, xml_text(subtitle), body);
}

}  // namespace flexlot
