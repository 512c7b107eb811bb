#include <lcsdd/problems/io/load.hpp>

#include <lcsdd/problems/io/unicode.hpp>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>

namespace lcsdd::internal {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void fail_with_errno(const std::string& name) {
  throw InputError(name, 0, "cannot read: " + std::generic_category().message(errno));
}

Source read_all(std::FILE* file, const std::string& name) {
  Source source{.name = name};
  std::array<char, 65536> buffer{};
  while (std::feof(file) == 0) {
    const std::string_view chunk(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file));
    if (std::ferror(file) != 0) fail_with_errno(name);
    source.bytes += chunk;
    if (chunk.find('\0') != std::string_view::npos) break;
  }
  return source;
}

}  // namespace

Source load(const std::string& path) {
  if (path == "-") return read_all(stdin, "stdin");
  const std::string name = to_utf8(path);
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (!file) fail_with_errno(name);
  return read_all(file.get(), name);
}

}  // namespace lcsdd::internal
