# Finds the system's libraries, and names all that are missing at once.

find_package(fmt 9 QUIET)
find_package(nlohmann_json 3.11 QUIET)
find_package(CLI11 2.1 QUIET)
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(spreadsheets QUIET IMPORTED_TARGET expat libutf8proc libzip)
endif()

set(missing "")
if(NOT fmt_FOUND)
  string(APPEND missing " libfmt-dev")
endif()
if(NOT nlohmann_json_FOUND)
  string(APPEND missing " nlohmann-json3-dev")
endif()
if(NOT CLI11_FOUND)
  string(APPEND missing " libcli11-dev")
endif()
if(NOT spreadsheets_FOUND)
  string(APPEND missing
    " pkgconf libexpat1-dev libutf8proc-dev libzip-dev zlib1g-dev")
endif()
if(missing)
  message(FATAL_ERROR "flexlot needs libraries that were not found. On Debian 12 or later, run:\n"
    "  sudo apt-get install${missing}\nElsewhere, install their equivalents.")
endif()
