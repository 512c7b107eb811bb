// The arcs of the two strings, by place.
#pragma once

#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/variants/matches.hpp>

#include <array>

namespace lcsdd::internal::variants {

class Structures {
 public:
  explicit Structures(const Instance& instance, Budget& budget);

  /// The other end of the place's arc, or `no_node`.
  [[nodiscard]] std::uint32_t partner(std::size_t string, std::size_t place) const {
    return ends_[string][place].partner;
  }
  /// The arcs of both strings are numbered together from 1. An unpaired place has `no_resource`.
  [[nodiscard]] std::uint32_t arc(std::size_t string, std::size_t place) const {
    return ends_[string][place].arc;
  }
  [[nodiscard]] std::size_t arcs() const { return arcs_; }
  [[nodiscard]] std::size_t arcs_of(std::size_t string) const {
    return instance_.arcs[string].size();
  }

  [[nodiscard]] bool opens(std::size_t string, std::size_t place) const {
    return partner(string, place) != no_node && partner(string, place) > place;
  }
  [[nodiscard]] bool closes(std::size_t string, std::size_t place) const {
    return partner(string, place) < place;
  }

  /// Whether both places open arcs whose other ends match too, so that the arcs can be preserved.
  [[nodiscard]] bool can_tie(std::size_t first, std::size_t second) const {
    return opens(0, first) && opens(1, second) &&
           instance_.strings[0][partner(0, first)] == instance_.strings[1][partner(1, second)];
  }

  /// An arc is a resource, which only the two matches that preserve it can share.
  [[nodiscard]] std::optional<ChainProblem> chains(Budget& budget) const;

 private:
  struct End {
    std::uint32_t partner = no_node;
    std::uint32_t arc = no_resource;
  };

  const Instance& instance_;
  std::array<Buffer<End>, 2> ends_;
  std::uint32_t arcs_ = 0;
};

}  // namespace lcsdd::internal::variants
