// Preloaded into the program, this makes calls fail or logs them, as LCSDD_FAULT says.
#include <dlfcn.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

bool has_fault(std::string_view name) {
  const char* const fault = std::getenv("LCSDD_FAULT");
  return fault != nullptr && fault == name;
}

template <class Function>
Function* original(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

// Each has a name of its own in C++, so that it need not match the library's declaration.
int create_thread(void* thread, const void* attributes, void* start,
                  void* argument) asm("pthread_create");
int sync_file(int descriptor) asm("fsync");
int rename_file(const char* from, const char* to) asm("rename");
std::FILE* open_file(const char* name, const char* mode) asm("fopen");
[[gnu::alias("fopen")]] std::FILE* open_large_file(const char* name,
                                                   const char* mode) asm("fopen64");

/// The first thread takes the signals.
int create_thread(void* thread, const void* attributes, void* start, void* argument) {
  static std::atomic<int> started = 0;
  if (has_fault("threads") && ++started > 1) return EAGAIN;
  return original<decltype(create_thread)>("pthread_create")(thread, attributes, start, argument);
}

int sync_file(int descriptor) {
  struct stat status {};
  fstat(descriptor, &status);
  if (has_fault("log"))
    std::fputs(S_ISDIR(status.st_mode) ? "sync folder\n" : "sync file\n", stderr);
  return original<decltype(sync_file)>("fsync")(descriptor);
}

int rename_file(const char* from, const char* to) {
  if (has_fault("log")) std::fputs("rename\n", stderr);
  return original<decltype(rename_file)>("rename")(from, to);
}

/// A folder opens like a file, and then cannot be read.
std::FILE* open_file(const char* name, const char* mode) {
  const bool fails =
      has_fault("rows") && mode[0] == 'r' && std::string_view(name).ends_with(".csv");
  return original<decltype(open_file)>("fopen")(fails ? "." : name, mode);
}
