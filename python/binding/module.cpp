#include "binding.hpp"
#include "model/text.hpp"

namespace flexlot::python {
namespace {

void raise_input_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const nb::object type = nb::module_::import_("flexlot._errors").attr("InputError");
    nb::list faults;
    for (const std::string& fault : error.faults()) faults.append(printable(fault));
    PyErr_SetObject(type.ptr(), type(*faults).ptr());
  }
}

}  // namespace
}  // namespace flexlot::python

NB_MODULE(_core, module) {
  using namespace flexlot::python;
  nb::set_leak_warnings(false);
  nb::register_exception_translator(raise_input_error);
  module.attr("version") = flexlot::kVersion;
  bind_instance(module);
  bind_results(module);
  bind_hedge(module);
  bind_searches(module);
  bind_tables(module);
}
