#include "io/sheets/xlsx_chart.hpp"

#include <fmt/format.h>

#include "io/sheets/xlsx_package.hpp"
#include "io/sheets/xlsx_page.hpp"

namespace flexlot::sheets {
namespace {

constexpr std::string_view kChartNamespaces =
    R"(xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" )"
    R"(xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" )"
    R"(xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships")";
constexpr std::string_view kCurveFill = R"(<a:solidFill><a:srgbClr val="1F3A5F"/></a:solidFill>)";
constexpr std::string_view kAxisLine =
    R"(<c:spPr><a:ln><a:solidFill><a:srgbClr val="B8C2CC"/></a:solidFill></a:ln></c:spPr>)";
// In English Metric Units, of which a pixel has 9,525.
constexpr int kChartWidth = 768 * 9525;
constexpr int kChartHeight = 346 * 9525;

// With a copy of the numbers, for viewers that do not follow the reference.
std::string charted_numbers(const Page& page, int column) {
  std::string points;
  for (std::size_t k = 0; k < page.rows.size(); ++k) {
    if (column >= std::ssize(page.rows[k]) || !page.rows[k][column].number) continue;
    points +=
        fmt::format(R"(<c:pt idx="{}"><c:v>{}</c:v></c:pt>)", k, *page.rows[k][column].number);
  }
  return fmt::format(
      "<c:numRef><c:f>{0}!${1}$2:${1}${2}</c:f><c:numCache><c:formatCode>General</c:formatCode>"
      R"(<c:ptCount val="{3}"/>{4}</c:numCache></c:numRef>)",
      sheet_reference(page.name), xlsx_column(column), page.rows.size() + 1, page.rows.size(),
      points);
}

std::string chart_axis(const std::string& title, bool is_upright) {
  return fmt::format(
      R"(<c:valAx><c:axId val="{}"/><c:scaling><c:orientation val="minMax"/></c:scaling>)"
      R"(<c:delete val="0"/><c:axPos val="{}"/>{}<c:title><c:tx><c:rich><a:bodyPr{}/><a:lstStyle/>)"
      R"(<a:p><a:r><a:t>{}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>)"
      R"(<c:numFmt formatCode="General" sourceLinked="1"/><c:majorTickMark val="out"/>)"
      R"(<c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>{}<c:crossAx val="{}"/>)"
      R"(<c:crosses val="autoZero"/><c:crossBetween val="midCat"/></c:valAx>)",
      is_upright ? 2 : 1, is_upright ? "l" : "b",
      is_upright ? fmt::format("<c:majorGridlines>{}</c:majorGridlines>", kAxisLine) : "",
      is_upright ? R"( rot="-5400000" vert="horz")" : "", xml_escaped(title), kAxisLine,
      is_upright ? 1 : 2);
}

}  // namespace

std::string chart_xml(const Page& page) {
  return fmt::format(
      R"(<c:chartSpace {0}><c:roundedCorners val="0"/><c:chart><c:autoTitleDeleted val="1"/>)"
      R"(<c:plotArea><c:layout/><c:scatterChart><c:scatterStyle val="lineMarker"/>)"
      R"(<c:varyColors val="0"/><c:ser><c:idx val="0"/><c:order val="0"/>)"
      R"(<c:spPr><a:ln w="28575">{1}</a:ln></c:spPr><c:marker><c:symbol val="circle"/>)"
      R"(<c:size val="7"/><c:spPr>{1}</c:spPr></c:marker><c:xVal>{2}</c:xVal><c:yVal>{3}</c:yVal>)"
      R"(<c:smooth val="0"/></c:ser><c:axId val="1"/><c:axId val="2"/></c:scatterChart>{4}{5})"
      R"(</c:plotArea><c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/></c:chart><c:spPr>)"
      R"(<a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill></c:spPr></c:chartSpace>)",
      kChartNamespaces, kCurveFill, charted_numbers(page, 0),
      charted_numbers(page, page.charted_column), chart_axis(page.columns.front().heading, false),
      chart_axis(page.columns[page.charted_column].heading, true));
}

std::string chart_frame_xml(const Page& page, std::string_view chart_id) {
  return fmt::format(
      R"(<xdr:wsDr xmlns:xdr="http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing" )"
      "{}><xdr:oneCellAnchor><xdr:from><xdr:col>1</xdr:col><xdr:colOff>0</xdr:colOff>"
      R"(<xdr:row>{}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from><xdr:ext cx="{}" cy="{}"/>)"
      R"(<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="Chart 1"/>)"
      R"(<xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr><xdr:xfrm><a:off x="0" y="0"/>)"
      R"(<a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic>)"
      R"(<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/chart">)"
      R"(<c:chart r:id="{}"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/>)"
      "</xdr:oneCellAnchor></xdr:wsDr>",
      kChartNamespaces, page.rows.size() + 2, kChartWidth, kChartHeight, chart_id);
}

}  // namespace flexlot::sheets
