// A system derived to its number of iterations, by whichever means its rules allow.
//
// Context-free rules are streamed by a `Walker`. Contexts, sequential rules, and cuts among unbalanced rules need the
// whole word, which a `Rewriter` makes. Deterministic rules also get a `Graph`.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "derive/graph.hpp"
#include "derive/walker.hpp"

namespace frond::derive {

/// A drawing of everyday size is one piece on every route, so that no line of it is broken in two.
inline constexpr double most_marks_in_one_piece = 32'000;

class Derivation {
 public:
  /// Settles the number of iterations, and says so if it had to choose. Both arguments must outlast it.
  Derivation(const System& system, const Options& options);
  Derivation(const Derivation&) = delete;
  Derivation& operator=(const Derivation&) = delete;

  int iterations() const { return iterations_; }

  /// Null unless the derivation is deterministic and repeats itself.
  const Graph* graph() const { return graph_ ? &*graph_ : nullptr; }

  /// A walker at the start of the word. It refuses a walk that is foreseen to pass the limits: with `drawing`, those
  /// on segments too.
  Walker walker(bool drawing);

  /// For a drawing from the graph that is too large: refuses at a repeat or a decomposition rule, if one is the cause.
  void check_decompositions() const;

  /// After `walker`: how many modules the walk is likely to pass, and the threads that are worth using for it.
  double expected_visits() const { return forecast_.size.visits; }
  const Forecast& forecast() const { return forecast_; }
  unsigned threads() const;

 private:
  void prepare(bool drawing);
  bool in_pieces() const;

  const System& system_;
  const Options& options_;
  int iterations_;
  std::optional<Graph> graph_;
  std::optional<Generation> start_;
  int steps_ = 0;  ///< From `start_` to the word.
  Forecast forecast_;
};

/// Hands the word to `write` as text, part by part.
void print_word(const System& system, const Options& options, const std::function<void(std::string_view)>& write);

}  // namespace frond::derive
