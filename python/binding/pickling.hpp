#pragma once

#include "binding.hpp"
#include "io/snapshot.hpp"

namespace flexlot::python {

template <typename Result>
nb::class_<Result> picklable_class(nb::module_& module, const char* name) {
  return nb::class_<Result>(module, name)
      .def("__getstate__", [](const Result& self) { return nlohmann::json(self).dump(); })
      .def("__setstate__", [](Result& self, std::string_view state) {
        new (&self) Result(nlohmann::json::parse(state).get<Result>());
      });
}

}  // namespace flexlot::python
