// BPSEQ and CT: a line for each base of an RNA, with the number of its partner or 0.
//
// Each pair is stated at both its ends, which exposes most files that were cut off.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

struct BaseRow {
  std::size_t index = 0;
  std::string_view base{};
  std::size_t partner = 0;
};

/// "index base partner", or for CT "index base previous next partner label".
std::optional<BaseRow> parse_base(std::string_view line, Format format) {
  const auto index = take_number(line);
  if (!index) return std::nullopt;
  const std::string_view base = take_word(line);
  if (base.size() != 1 || is_digit(base[0])) return std::nullopt;
  if (format == Format::ct && !(take_number(line) && take_number(line))) return std::nullopt;
  const auto partner = take_number(line);
  // CT may have further columns, of stacking.
  if (!partner || line.empty() != (format == Format::bpseq)) return std::nullopt;
  return BaseRow{*index, base, *partner};
}

bool is_first_base(const Line& line, Format format) {
  const auto row = parse_base(line.text, format);
  return row && row->index == 1;
}

/// One molecule after the other, in the same buffers.
class Molecule {
 public:
  Molecule(const Text& text, Format format) : text_(text), format_(format) {}

  std::size_t size() const { return residues_.size(); }

  void take_base(Lines& lines) {
    if (residues_.empty()) first_ = lines;
    const Line line = *lines;
    ++lines;
    const auto row = parse_base(line.text, format_);
    if (!row) {
      text_.fail(line.number,
                 fmt::format("expected \"index base {}\"{}",
                             format_ == Format::ct ? "previous next partner label" : "partner",
                             line.unfinished ? "; is the file cut off?" : ""));
    }
    if (row->index != size() + 1) {
      text_.fail(line.number, fmt::format("expected base {}, not {}", size() + 1, row->index));
    }
    if (row->index > max_length || row->partner > max_length) {
      text_.fail(line.number, fmt::format("more than {} bases, which is the limit", max_length));
    }
    append_residues(text_, line, row->base, residues_);
    text_.budget().make_room(partners_, 1);
    partners_.push_back(static_cast<std::uint32_t>(row->partner));
  }

  void deliver(InstanceBuilder& builder, std::string_view name, std::size_t line) {
    for (std::size_t base = 1; base <= size(); ++base) {
      if (partners_[base - 1] > size()) {
        fail_at(base, fmt::format("but the last base is {}; is the file cut off?", size()));
      }
    }
    const auto structure = [&] { return arcs(); };
    builder.add({.name = name, .line = line, .text = residues_, .structure = structure});
    residues_.clear();
    partners_.clear();
  }

 private:
  BasePairs arcs() const {
    BasePairs arcs;
    for (std::uint32_t base = 1; base <= size(); ++base) {
      const std::uint32_t partner = partners_[base - 1];
      if (partner == 0) continue;
      if (partner == base) fail_at(base, "which is itself");
      if (const std::uint32_t back = partners_[partner - 1]; back != base) {
        fail_at(base, fmt::format("whose partner is given as {}", back));
      }
      if (base < partner) arcs.push_back({base - 1, partner - 1});
    }
    return arcs;
  }

  [[noreturn]] void fail_at(std::size_t base, const std::string& fault) const {
    Lines lines = first_;
    for (std::size_t passed = 1; passed < base; ++passed) lines.take();
    text_.fail(lines->number,
               fmt::format("base {} pairs with {}, {}", base, partners_[base - 1], fault));
  }

  const Text& text_;
  Format format_;
  Lines first_ = text_.lines();
  std::string residues_;
  std::vector<std::uint32_t> partners_;
};

/// A comment, or a line such as "Organism: Escherichia coli", as the Comparative RNA Web has them.
bool is_remark(const Line& line) {
  return is_comment(line) || line.text.starts_with("Citation") ||
         (is_letter(line.text[0]) && line.text.find(':') != std::string_view::npos);
}

}  // namespace

bool starts_bpseq(Lines lines) {
  lines = lines.find([](const Line& line) { return !is_remark(line); });
  return is_first_base(*lines, Format::bpseq);
}

bool starts_ct(Lines lines) {
  std::string_view header = lines.take().text;
  return take_number(header) && is_first_base(*lines, Format::ct);
}

void read_bpseq(const Text& text, InstanceBuilder& builder) {
  constexpr std::string_view name_tag = "#Name:";
  Molecule molecule(text, Format::bpseq);
  Lines lines = text.lines();
  do {
    std::string_view name;
    for (; lines && is_remark(*lines); ++lines) {
      if (lines->text.starts_with(name_tag)) name = lines->text.substr(name_tag.size());
    }
    if (!lines) text.fail(lines->number, "no base follows this line; is the file cut off?");
    const std::size_t start = lines->number;
    Lines next = lines;
    do {
      molecule.take_base(lines = next);
      next = lines.find([](const Line& line) { return !is_remark(line); });
    } while (next && !is_first_base(*next, Format::bpseq));
    molecule.deliver(builder, skip_blanks(name), start);
    if (!next) break;
  } while (lines);
}

void read_ct(const Text& text, InstanceBuilder& builder) {
  Molecule molecule(text, Format::ct);
  Lines lines = text.lines();
  lines.skip_comments();
  do {
    const Line header = lines.take();
    std::string_view title = header.text;
    const auto length = take_number(title);
    if (!length) text.fail(header.number, "expected the number of bases, and a title");
    if (parse_base(header.text, Format::ct)) {
      text.fail(header.number, "this base is not among those that a header announces");
    }
    builder.expect_length(*length, header.number);
    for (; molecule.size() < *length; lines.skip_comments()) {
      if (!lines) {
        text.fail(lines->number, fmt::format("the file ends after {} of the {} bases in the "
                                             "header; is it cut off?",
                                             molecule.size(), *length));
      }
      molecule.take_base(lines);
    }
    molecule.deliver(builder, title, header.number);
  } while (lines);
}

}  // namespace lcsdd::internal
