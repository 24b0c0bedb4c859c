// Derives generation by generation, holding two in memory.
//
// A step has three phases: choose a rule for each module, take a prefix sum of the successors' sizes, and write the
// successors in place. The first and the last run on all threads, in chunks of a fixed size. A step is linear in the
// two words, and `--max-word` bounds each of them. If the grammar decomposes, a walker then does that to each chunk.
#pragma once

#include <cstdint>
#include <vector>

#include "derive/context.hpp"
#include "derive/generation.hpp"

namespace frond::derive {

class Rewriter {
 public:
  Rewriter(const System& system, const Options& options);

  const Generation& word() const { return word_; }
  Generation take_word() { return std::move(word_); }

  // When the word would get more than `most` symbols or values, these two give false, and the rewriter is over.

  /// Decomposes the word. The axiom needs it before the first step, and each step does it by itself.
  bool decompose(std::uint64_t most);
  bool step(std::uint64_t most);

  /// From the axiom, takes steps up to generation `iterations`. Refuses, as early as the growth shows it, what is past
  /// the limits.
  void run(int iterations);

 private:
  /// Rules that are applied together, by the kind of their first module.
  struct Pass {
    std::uint32_t kind;
    grammar::Choices choices;
  };

  /// Of a run of modules that one thread rewrites: the size of its output, or after the prefix sum, where that starts.
  struct Chunk {
    std::size_t modules = 0;
    std::size_t values = 0;
    bool changes = false;
  };

  bool apply(const Pass* pass, std::uint64_t most);
  Chunk choose(const Pass* pass, std::size_t begin, std::size_t end);
  void emit(std::size_t begin, std::size_t end, Chunk start);
  bool bind(const Rule& rule, std::size_t at, double* bound) const;
  void check_growth(const std::vector<double>& sizes, int iterations, bool too_large) const;

  const System& system_;
  const Options& options_;
  std::vector<Pass> passes_;  ///< For sequential rewriting.
  ContextLinks contexts_;
  Generation word_;
  Generation next_;
  Buffer<std::uint32_t> chosen_;  ///< For each module: its rule, `stays` or `swallowed`.
  std::uint32_t generation_ = 0;
  bool changed_ = false;
  double visits_ = 0;
  double wanted_ = 0;  ///< The size of the word that did not fit.
};

}  // namespace frond::derive
