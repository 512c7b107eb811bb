// What the fuzzer calls with each input. An InputError is the one exception that bad bytes may
// give.
#pragma once

#include <lcsdd/io/read/options.hpp>

#include <string>

namespace lcsdd::fuzz {

void read_as(Format format, const std::string& bytes);
void load_result(const std::string& bytes);
void load_diagram(const std::string& bytes);
/// The bytes are its text, before compression.
void load_certificate(const std::string& bytes);

/// Aborts unless the promise holds, so that the fuzzer saves the input.
void expect(bool holds, const char* promise);

}  // namespace lcsdd::fuzz
