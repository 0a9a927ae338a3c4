#include "search/kernel_choice.hpp"

#include <fmt/format.h>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot::search {

std::vector<const Kernel*> usable_kernels() {
  std::vector<const Kernel*> kernels;
#if defined(FLEXLOT_X86_KERNELS)
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(&kVector512Kernel);
  if (__builtin_cpu_supports("avx2")) kernels.push_back(&kVector256Kernel);
  if (__builtin_cpu_supports("sse4.1")) kernels.push_back(&kVector128Kernel);
#elif defined(FLEXLOT_NEON_KERNEL)
  kernels.push_back(&kVector128Kernel);
#elif defined(FLEXLOT_WASM_KERNEL)
  kernels.push_back(&kVector256Kernel);
#endif
  kernels.push_back(&kPlainKernel);
  return kernels;
}

const Kernel& choose_kernel(std::string_view name) {
  std::string names = "auto";
  for (const Kernel* kernel : usable_kernels()) {
    if (name == "auto" || name == kernel->name) return *kernel;
    names += fmt::format(", {}", kernel->name);
  }
  throw InputError(
      fmt::format("simd: this processor has no path {}. Choose one of: {}.", quote(name), names));
}

}  // namespace flexlot::search
