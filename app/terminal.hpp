#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flexlot::app {

/// To standard output. Throws InputError if it cannot be written.
void print(std::string_view text);

/// One line on standard error, after the program's name. Control characters are escaped.
void complain(std::string_view message);
void warn(const std::string& message);

/// On standard error, for a command that prints no summary.
void show_assumptions(const std::vector<std::string>& assumptions);

/// A line of progress that stays, on standard error.
void show_step(std::string_view line);

/// Rewrites a line on standard error, if that is a terminal. The next message erases it.
void show_progress(std::string line);
void erase_progress();

/// From now on, Ctrl-C, SIGTERM and a hang-up only raise the flag that was_interrupted() reads.
void catch_interrupts();
bool was_interrupted();

}  // namespace flexlot::app
