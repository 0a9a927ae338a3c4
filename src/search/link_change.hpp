#pragma once

#include <array>

#include "model/random.hpp"
#include "search/state.hpp"

namespace flexlot::search {

enum class LinkChangeKind {
  kOpen,
  kDrop,
  kReplace,      ///< Another item takes over a bought link's machine, and its lots.
  kMove,         ///< A bought link's item goes to another machine, with its lots.
  kExchange,     ///< The items of two bought links take over each other's machines and lots.
  kDropAndOpen,  ///< Anywhere.
};

inline constexpr int kLinkChangeKinds = 6;

/// Up to two links to drop and two to open. In a pair, `opened[k]` takes the place of `dropped[k]`.
struct LinkChange {
  LinkChangeKind kind = LinkChangeKind::kOpen;
  std::array<int, 2> dropped = {kNoLink, kNoLink};
  std::array<int, 2> opened = {kNoLink, kNoLink};
};

/// Makes the change whatever it costs, and hands on the dropped links' time.
void force(const LinkChange& change, State& state, Random& random);

/// Closes the bought links that have no lot.
void close_unused_links(State& state);

}  // namespace flexlot::search
