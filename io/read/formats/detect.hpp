// Recognises a file's format by its content, and refuses those that would be misread.
#pragma once

#include <lcsdd/io/read/text.hpp>

namespace lcsdd::internal {

inline bool asks_for_table(const ReadOptions& options) {
  return !options.column.empty() || options.header != Header::automatic;
}

/// The format in the options, or if that is `automatic` the one that the content shows. Moves the
/// start of `text` past a title.
///
/// @throws InputError if the content is ambiguous or in a format that has no reader. Any text may
/// be requested as `lines`.
Format choose_format(Text& text);

}  // namespace lcsdd::internal
