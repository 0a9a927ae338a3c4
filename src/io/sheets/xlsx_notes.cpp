#include "io/sheets/xlsx_notes.hpp"

#include <fmt/format.h>

#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/sheets/xlsx_package.hpp"
#include "io/sheets/xlsx_strings.hpp"

namespace flexlot::sheets {
namespace {

constexpr int kShapesInBlock = 1024;
// In pixels.
constexpr int kNoteWidth = 320;
constexpr int kNoteIndent = 15;
constexpr int kPlainColumnWidth = 64;
constexpr int kPlainRowHeight = 20;

// The cells of its two corners, and the pixels into each. It begins right of its heading.
std::string note_anchor(std::size_t column, std::span<const int> widths, int height) {
  const auto width_of = [&](std::size_t k) {
    return k < widths.size() ? widths[k] : kPlainColumnWidth;
  };
  std::size_t last = column + 1;
  int rest = kNoteIndent + kNoteWidth;
  for (; rest >= width_of(last); ++last) rest -= width_of(last);
  return fmt::format("{}, {}, 0, 2, {}, {}, {}, {}", column + 1, kNoteIndent, last, rest,
                     (height + 2) / kPlainRowHeight, (height + 2) % kPlainRowHeight);
}

}  // namespace

std::string notes_xml(const Page& page) {
  std::string notes;
  for (int column = 0; column < std::ssize(page.columns); ++column) {
    if (page.columns[column].note.empty()) continue;
    notes += fmt::format(
        R"(<comment ref="{}" authorId="0"><text><r><rPr><sz val="10"/><color indexed="81"/>)"
        R"(<rFont val="Tahoma"/><family val="2"/></rPr><t>{}</t></r></text></comment>)",
        cell_address(column, 1), xml_escaped(xlsx_escaped(page.columns[column].note)));
  }
  return fmt::format(
      "<comments {}><authors><author></author></authors><commentList>{}</commentList></comments>",
      kSpreadsheetNamespaces, notes);
}

std::string note_boxes_vml(const Page& page, std::span<const int> widths, int& next_block) {
  std::string boxes;
  int shape = next_block * kShapesInBlock;
  int left = kNoteIndent;
  for (std::size_t column = 0; column < page.columns.size(); ++column) {
    left += widths[column];
    const std::string& note = page.columns[column].note;
    if (note.empty()) continue;
    const int height = 40 + static_cast<int>(note.size() / 2);
    boxes += fmt::format(
        R"(<v:shape id="_x0000_s{}" type="#_x0000_t202" style="position:absolute;margin-left:{}pt;)"
        R"(margin-top:1.5pt;width:{}pt;height:{}pt;z-index:{};visibility:hidden" )"
        R"(fillcolor="#ffffe1" o:insetmode="auto"><v:fill color2="#ffffe1"/>)"
        R"(<v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>)"
        R"(<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div>)"
        R"(</v:textbox><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>)"
        "<x:Anchor>{}</x:Anchor><x:AutoFill>False</x:AutoFill><x:Row>0</x:Row>"
        "<x:Column>{}</x:Column></x:ClientData></v:shape>",
        ++shape, 0.75 * left, 0.75 * kNoteWidth, 0.75 * height, column + 1,
        note_anchor(column, widths, height), column);
  }
  std::vector<int> blocks;
  while (next_block <= shape / kShapesInBlock) blocks.push_back(next_block++);
  return fmt::format(
      R"(<xml xmlns:v="urn:schemas-microsoft-com:vml" )"
      R"(xmlns:o="urn:schemas-microsoft-com:office:office" )"
      R"(xmlns:x="urn:schemas-microsoft-com:office:excel"><o:shapelayout v:ext="edit">)"
      R"(<o:idmap v:ext="edit" data="{}"/></o:shapelayout><v:shapetype id="_x0000_t202" )"
      R"(coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">)"
      R"(<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/>)"
      "</v:shapetype>{}</xml>",
      fmt::join(blocks, ","), boxes);
}

}  // namespace flexlot::sheets
