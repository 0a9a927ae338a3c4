// A move drafts a change to the schedule's runs, and returns false if it found none to draft. It
// chooses no quantities.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "search/sequence/proposal.hpp"

namespace flexlot::search::sequence {

/// The kind of machine that a plant must have for a move to be of use.
enum class Needs : std::uint8_t { kAny, kKeptSetup, kNoKeptSetup };

struct MoveKind {
  std::string_view name;
  bool (*propose)(Proposal&);
  double weight;
  /// Whether Proposal::mend_seams() may follow.
  bool mends_seams = false;
  Needs needs = Needs::kAny;
};

bool replan_item(Proposal& move);
bool reroute_item(Proposal& move);
bool pivot_run(Proposal& move);

/// Those that add, drop or move a few runs, and leave the others in their periods.
std::span<const MoveKind> lot_moves();

/// Those that edit a machine's timeline, along which the other campaigns slide. They need a
/// machine that keeps its setup.
std::span<const MoveKind> campaign_moves();

}  // namespace flexlot::search::sequence
