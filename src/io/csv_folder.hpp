// An instance's tables as CSV files in a folder. Errors are InputErrors that name it.
#pragma once

#include <filesystem>
#include <vector>

#include "io/sheets/page.hpp"

namespace flexlot {

/// Whether a file of this name, in an instance's folder, would be read as one of its tables.
bool is_table_file(const std::filesystem::path& file);

/// Whether it is a folder with such a file.
bool is_csv_instance(const std::filesystem::path& folder);

/// Throws unless write_csv_folder() could write here. Changes nothing.
void require_csv_folder(const std::filesystem::path& folder);

/// Makes the folder if need be. Its other files stay, and no table changes unless all can.
void write_csv_folder(const std::filesystem::path& folder, const std::vector<sheets::Page>& pages);

}  // namespace flexlot
