// flexlot._core: opaque handles on the library's types. python/flexlot gives them their public
// face, and _core.pyi lists what is here.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "flexlot/flexlot.hpp"

namespace flexlot::python {

namespace nb = nanobind;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

inline std::optional<PeriodLength> length_named(const std::optional<std::string>& name) {
  return name ? std::optional(period_length_named(*name)) : std::nullopt;
}

void bind_hedge(nb::module_& module);
void bind_instance(nb::module_& module);
void bind_results(nb::module_& module);
void bind_searches(nb::module_& module);
void bind_tables(nb::module_& module);

}  // namespace flexlot::python
