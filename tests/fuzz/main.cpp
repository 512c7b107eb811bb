// One libFuzzer program for all targets. --target=NAME picks a format or a kind of saved file.
#include "targets.hpp"

#include <lcsdd/io/names.hpp>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <span>
#include <string_view>

namespace {

std::function<void(const std::string&)> chosen_target;

void choose_target(std::string_view name) {
  using namespace lcsdd;
  if (name == "result") chosen_target = fuzz::load_result;
  if (name == "diagram") chosen_target = fuzz::load_diagram;
  if (name == "certificate") chosen_target = fuzz::load_certificate;
  if (const auto format = internal::value_of(name, internal::format_names)) {
    chosen_target = std::bind_front(fuzz::read_as, *format);
  }
}

}  // namespace

void lcsdd::fuzz::expect(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "Expected that %s\n", promise);
  std::abort();
}

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  // libFuzzer ignores the flags with two dashes.
  constexpr std::string_view flag = "--target=";
  for (const std::string_view argument : std::span(*argv, *argc)) {
    if (argument.starts_with(flag)) choose_target(argument.substr(flag.size()));
  }
  lcsdd::fuzz::expect(chosen_target != nullptr,
                      "--target=NAME names a format, result, diagram or certificate");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_target({reinterpret_cast<const char*>(data), size});
  return 0;
}
