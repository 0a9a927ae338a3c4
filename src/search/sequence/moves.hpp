// A move drafts a change to the schedule's runs, and returns false if it found none to draft. It
// chooses no quantities.
#pragma once

#include <span>
#include <string_view>

#include "search/sequence/proposal.hpp"

namespace flexlot::search::sequence {

struct MoveKind {
  std::string_view name;
  bool (*propose)(Proposal&);
  double weight;
  /// Whether Proposal::mend_seams() may follow.
  bool mends_seams = false;
};

bool replan_item(Proposal& move);

/// Those that add, drop or move a few runs, and leave the others in their periods.
std::span<const MoveKind> lot_moves();

/// Those that edit a machine's timeline, along which the other campaigns slide.
std::span<const MoveKind> campaign_moves();

}  // namespace flexlot::search::sequence
