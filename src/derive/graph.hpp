// A deterministic derivation tree with equal subtrees shared: a directed acyclic graph, built by hash consing. Its size
// and its cost are the number of different (symbol, parameters, remaining depth), however long the word. Parameters
// that differ only by rounding count as different. A repeat whose copies are equal is halved again and again, so it
// costs the logarithm of its count.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "derive/choice.hpp"

namespace frond::derive {

/// The size of a derivation, or of a part of one.
struct Size {
  double symbols = 0;   ///< In the derived word.
  double segments = 0;  ///< Drawing steps.
  double marks = 0;     ///< Those, polygons and stamps.
  double visits = 0;    ///< Modules of all generations that a walk passes.

  Size& operator+=(const Size& other) {
    return *this = {symbols + other.symbols, segments + other.segments, marks + other.marks, visits + other.visits};
  }
  Size times(double factor) const { return {symbols * factor, segments * factor, marks * factor, visits * factor}; }
};

struct Graph {
  struct Node {
    const Module* module = nullptr;  ///< Of a leaf, which the turtle sees. Null for a node that was rewritten.
    double amount = 0;               ///< A leaf's first parameter, if it has one.
    std::uint32_t first = 0;         ///< Index into `children`.
    std::uint32_t count = 0;
    bool in_word = false;  ///< It is one symbol of the derived word. Its children, if any, are its interpretation.
    Size size;
  };

  std::vector<Node> nodes;  ///< Children come before their parents. The last is the axiom.
  std::vector<std::uint32_t> children;

  const Node& root() const { return nodes.back(); }
  std::span<const std::uint32_t> children_of(const Node& node) const {
    return {children.data() + node.first, node.count};
  }

  /// `Size::symbols` or `Size::segments` of the root in decimal, exact however large.
  std::string exact(double Size::*count) const;
};

/// Nothing when the rules are random, see contexts or cut, or when too little repeats for the graph to stay small.
/// Its depth is at most about a thousand, so it may be walked by recursion.
std::optional<Graph> build_graph(const System& system, int iterations);

}  // namespace frond::derive
