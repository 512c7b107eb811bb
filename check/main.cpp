// The program lcsdd-check. To build it alone: c++ -std=c++20 -O3 check/*.cpp -lz -o lcsdd-check
#include "checker.hpp"

#include <cstdlib>
#include <iostream>
#include <string_view>

namespace {

constexpr std::string_view usage = R"(Usage: lcsdd-check [--memory GIB] CERTIFICATE

Checks a certificate that lcsdd wrote, with at most GIB gibibytes of memory (default 8).
Exit status: 0 its bounds hold; 1 it has a fault; 2 bad usage; 3 it could not be checked.
)";

}  // namespace

int main(int argc, char** argv) {
  using namespace lcsdd::check;
  const std::vector<std::string> words(argv + 1, argv + argc);
  Limits limits;
  const double gibibytes =
      words.size() == 3 && words[0] == "--memory" ? std::strtod(argv[2], nullptr) : 0;
  if (gibibytes > 0 && gibibytes < 1e6) {
    limits.memory_bytes = static_cast<std::size_t>(gibibytes * (1 << 30));
  } else if (words.size() != 1 || words[0].starts_with("-")) {
    const bool is_asked = words == std::vector<std::string>{"--help"};
    (is_asked ? std::cout : std::cerr) << usage;
    return is_asked ? 0 : 2;
  }
  try {
    const Claim claim = check_certificate(words.back(), limits);
    std::cout << "strings " << claim.strings.size() << "\nlower bound " << claim.lower_bound
              << "\nupper bound " << claim.upper_bound << std::endl;
    return std::cout ? 0 : 3;
  } catch (const Fault& fault) {
    std::cout << "fault: " << fault.what() << '\n';
    return 1;
  } catch (const std::exception& error) {
    std::cout << "not checked: " << error.what() << '\n';
    return 3;
  }
}
