// Streams into a C file, which unlike a C++ one can be created exclusively, be handed to another
// process, and say why a write failed.
#pragma once

#include <cstdio>
#include <functional>
#include <iosfwd>
#include <memory>

namespace lcsdd::internal {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

using File = std::unique_ptr<std::FILE, FileCloser>;

using Content = std::function<void(std::ostream&)>;

/// Writes and flushes.
/// @returns the first error's number, or 0.
int stream_into(std::FILE* file, const Content& content);

}  // namespace lcsdd::internal
