#include "solve/scoreboard.hpp"

#include "support/testing.hpp"

namespace flexlot::test {
namespace {

// The time that each of two methods gets, if they gain at these rates.
std::array<double, 2> time_had(Scoreboard& board, std::array<double, 2> rates) {
  std::array<double, 2> had{};
  for (int turn = 0; turn < 200; ++turn) {
    const int method = board.take_turn();
    const double length = method == 0 ? 1 : 3;
    board.report(method, length, rates[method] * length);
    had[method] += length;
  }
  return had;
}

TEST(Scoreboard, FollowsTheMethodThatIsGainingAndStarvesNone) {
  Scoreboard board;
  board.add_method(1);
  board.add_method(3);
  const auto early = time_had(board, {1, 0});
  EXPECT_GT(early[0], 4 * early[1]);
  EXPECT_GT(early[1], 0);
  const auto late = time_had(board, {0, 1e-3});
  EXPECT_GT(late[1], 3 * late[0]);
}

}  // namespace
}  // namespace flexlot::test
