// The checker's two files: the certificate, and a temporary one for the layers of its tables.
#pragma once

#include "checker.hpp"
#include "layer.hpp"

#include <zlib.h>

#include <charconv>
#include <filesystem>
#include <fstream>
#include <memory>
#include <random>
#include <string_view>

namespace lcsdd::check {

/// The words of a gzipped text. Blanks and line ends separate them.
class Reader {
 public:
  /// Reads the file to its end once, so that damage shows before any long work.
  explicit Reader(const std::string& path) : file_(gzopen(path.c_str(), "rb"), gzclose) {
    if (!file_) throw std::runtime_error("cannot read " + path);
    const bool is_gzip = gzdirect(file_.get()) == 0;
    std::vector<char> block(1 << 16);
    int error = Z_OK;
    gzerror(file_.get(), &error);
    // Newer versions of zlib forget at the next read that the file was cut off.
    for (bool has_more = is_gzip; has_more && error == Z_OK;) {
      has_more = gzread(file_.get(), block.data(), 1 << 16) > 0;
      gzerror(file_.get(), &error);
    }
    if (error == Z_ERRNO) throw std::runtime_error("cannot read " + path);
    require(is_gzip, "this is not a certificate, which is compressed with gzip");
    // They also read a stream that is damaged from its start as an empty one.
    require(error == Z_OK && gztell(file_.get()) > 0, "the file is damaged or cut off");
    if (gzrewind(file_.get()) != 0) throw std::runtime_error("cannot read " + path + " twice");
    line_ = 1;
  }

  void require(bool holds, std::string_view fault) const {
    if (holds) return;
    throw Fault((line_ > 0 ? "line " + std::to_string(line_) + ": " : "") + std::string(fault));
  }

  /// Empty at the end of the file.
  const std::string& word() {
    constexpr std::size_t longest = 1 << 24;
    for (word_.clear(); next_ == ' ' || next_ == '\n'; next_ = gzgetc(file_.get()))
      line_ += next_ == '\n' ? 1 : 0;
    for (; next_ != ' ' && next_ != '\n' && next_ != -1; next_ = gzgetc(file_.get())) {
      require(next_ > ' ' && next_ <= '~' && word_.size() < longest, "a word is malformed");
      word_ += static_cast<char>(next_);
    }
    return word_;
  }

  void expect(const std::string& keyword) { require(word() == keyword, "expected " + keyword); }

  /// Whether the word is the first of the two.
  bool either(const std::string& first, const std::string& second) {
    require(word() == first || word_ == second, "expected " + first + " or " + second);
    return word_ == first;
  }

  /// From 0 to `most`.
  int number(std::ptrdiff_t most = nowhere - 2) {
    const std::string& digits = word();
    int value = -1;
    const char* const end =
        std::from_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    require(end == digits.data() + digits.size() && value >= 0 && value <= most,
            "a number is missing or out of range");
    return value;
  }

 private:
  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
  std::string word_;
  int next_ = ' ';
  std::size_t line_ = 0;
};

/// Keeps layers on the disk, in TMPDIR.
class LayerStore {
 public:
  /// @returns the place to load it from.
  std::streamoff save(const Layer& layer) {
    if (!file_.is_open()) open();
    const std::streamoff place = file_.seekp(0, std::ios::end).tellp();
    write(layer.nodes.cells);
    write(layer.corners.cells);
    write(layer.boxes);
    return place;
  }

  /// @param layer has the width of the one that was saved.
  void load(std::streamoff place, Layer& layer) {
    file_.seekg(place);
    read(layer.nodes.cells);
    read(layer.corners.cells);
    read(layer.boxes);
    layer.last_cover = 0;
  }

 private:
  void open() {
    std::random_device random;
    const auto path = std::filesystem::temp_directory_path() /
                      ("lcsdd-check-" + std::to_string(random()) + "-" + std::to_string(random()));
    file_.open(path, std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
    std::filesystem::remove(path);
  }

  template <class Item>
  void write(const std::vector<Item>& items) {
    const std::size_t count = items.size();
    file_.write(reinterpret_cast<const char*>(&count), sizeof count);
    file_.write(reinterpret_cast<const char*>(items.data()),
                static_cast<std::streamsize>(count * sizeof(Item)));
    require_intact();
  }

  template <class Item>
  void read(std::vector<Item>& items) {
    std::size_t count = 0;
    file_.read(reinterpret_cast<char*>(&count), sizeof count);
    items.resize(count);
    file_.read(reinterpret_cast<char*>(items.data()),
               static_cast<std::streamsize>(count * sizeof(Item)));
    require_intact();
  }

  void require_intact() const {
    if (!file_)
      throw std::runtime_error("cannot use a temporary file; is the disk of TMPDIR full?");
  }

  std::fstream file_;
};

}  // namespace lcsdd::check
