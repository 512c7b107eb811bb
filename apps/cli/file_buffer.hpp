// Streams into or from a C file, which unlike a C++ one can be created exclusively, be handed to
// another process, and say why a read or a write failed.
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

/// Streams what is left of the file.
/// @returns the error's number, or 0.
int stream_from(std::FILE* file, std::ostream& out);

}  // namespace lcsdd::internal
