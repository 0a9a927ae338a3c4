// A strip of dots for each set of links. Its name stands above it, so the strip can take the whole
// width of a narrow screen.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"
#include "model/text.hpp"
#include "report/html/axis.hpp"
#include "report/html/parts.hpp"

namespace flexlot::html {
namespace {

constexpr double kStripHeight = 50;
constexpr double kDotsHeight = 18;
// The highest cost over the lowest. Beyond it, the cheap rows would shrink to a point.
constexpr double kWidestEvenScale = 8;
constexpr double kMostDots = 400;

class SpreadScale {
 public:
  SpreadScale(double least, double most)
      : is_logarithmic_(least > 0 && most > kWidestEvenScale * least) {
    if (!is_logarithmic_) {
      const Axis axis(least, most, 4);
      for (int k = 0; k <= axis.ticks; ++k) ticks_.push_back(axis.tick(k));
      low_ = ticks_.front();
      high_ = ticks_.back();
      return;
    }
    low_ = std::log10(least);
    high_ = std::log10(most);
    const int step = static_cast<int>((high_ - low_) / 5) + 1;
    for (int power = static_cast<int>(std::floor(low_)); power <= high_; power += step) {
      for (const double digit : {1, 3}) {
        const double tick = digit * std::pow(10, power);
        if (tick >= least && tick <= most && (digit == 1 || high_ - low_ < 2.5))
          ticks_.push_back(tick);
      }
    }
  }

  bool is_logarithmic() const { return is_logarithmic_; }
  const std::vector<double>& ticks() const { return ticks_; }
  std::string x(double cost) const {
    const double place = is_logarithmic_ ? std::log10(cost) : cost;
    return fmt::format("{:.2f}%", 100 * (place - low_) / (high_ - low_));
  }

 private:
  bool is_logarithmic_;
  double low_ = 0;
  double high_ = 0;
  std::vector<double> ticks_;
};

std::string mean_mark(std::string_view x, double y) {
  return fmt::format(R"(<line class="mean" x1="{0}" x2="{0}" y1="{1}" y2="{2}"/>)", x, y - 13,
                     y + 13);
}

std::string tail_mark(std::string_view x, double y) {
  return fmt::format(
      R"(<svg x="{}" y="{}" overflow="visible"><path class="tail" d="M0 -7l7 7l-7 7l-7 -7z"/></svg>)",
      x, y);
}

std::string strip_of(const ComparisonRow& row, const std::vector<double>& weights,
                     const SpreadScale& scale, double top) {
  const double middle = top + 32;
  std::string text = fmt::format(R"(<text class="side" y="{}">{}</text>)", top + 10, row.name);
  const auto count = static_cast<double>(weights.size());
  const auto step = static_cast<std::size_t>(std::ceil(count / kMostDots));
  for (std::size_t s = 0; s < row.costs.size(); s += step) {
    if (!row.costs[s]) continue;
    // The golden ratio spreads any number of dots evenly.
    const double height = count < 10 ? 0.5 : std::fmod(0.618034 * static_cast<double>(s), 1);
    const double radius =
        std::clamp((count < 30 ? 4.5 : 2.5) * std::sqrt(weights[s] * count), 1.5, 9.0);
    text += fmt::format(R"(<circle cx="{}" cy="{:.0f}" r="{:.1f}"/>)", scale.x(*row.costs[s]),
                        middle + kDotsHeight * (height - 0.5), radius);
  }
  if (row.cost)
    text +=
        tail_mark(scale.x(*row.worst_tenth), middle) + mean_mark(scale.x(row.cost->mean), middle);
  return text + "\n";
}

}  // namespace

std::string spread_chart(const HedgeComparison& comparison) {
  double least = kUnlimited;
  double most = 0;
  for (const ComparisonRow& row : comparison.rows) {
    for (const std::optional<double>& cost : row.costs) {
      least = std::min(least, cost.value_or(least));
      most = std::max(most, cost.value_or(0));
    }
  }
  if (least > most) return "";
  const SpreadScale scale(least, most);
  const double bottom = kStripHeight * static_cast<double>(comparison.rows.size());
  std::string shapes;
  for (const double tick : scale.ticks()) {
    shapes += fmt::format(
        R"(<line class="grid" x1="{0}" x2="{0}" y1="18" y2="{1}"/><text x="{0}" y="{2}" text-anchor="middle">{3}</text>)",
        scale.x(tick), bottom + 4, bottom + 16, number_text(tick));
  }
  for (std::size_t k = 0; k < comparison.rows.size(); ++k)
    shapes += strip_of(comparison.rows[k], comparison.weights, scale,
                       kStripHeight * static_cast<double>(k));
  const auto key = [](std::string_view mark, std::string_view meaning) {
    return fmt::format(R"(<span><svg width="16" height="16" aria-hidden="true">{}</svg> {}</span>)",
                       mark, meaning);
  };
  return fmt::format(
      "<figure class=\"spread\"><figcaption class=\"legend\">{}{}{}</figcaption>\n"
      "<svg width=\"100%\" height=\"{}\" role=\"img\" aria-label=\"The cost of each set of links "
      "in "
      "each future. The table has the means.\">\n{}<text class=\"side\" x=\"50%\" y=\"{}\" "
      "text-anchor=\"middle\">Cost{}</text></svg></figure>\n",
      key(R"(<circle cx="8" cy="8" r="4"/>)", "one future"), key(mean_mark("8", 8), "the mean"),
      key(tail_mark("8", 8), "the mean of the worst tenth"), bottom + 48, shapes, bottom + 38,
      scale.is_logarithmic() ? ", on a logarithmic scale" : "");
}

}  // namespace flexlot::html
