// Streams a derived word by a depth-first walk of its derivation tree, with an explicit stack. Time is linear in the
// modules of all generations, and memory in the depth of the tree. A decomposition is a level that uses up no step, and
// a repeat is one frame that starts again for each copy. It cannot match contexts: for those it walks a word that a
// `Rewriter` has made.
//
// A walker is a value: a copy goes on from the same place, which is how pieces run on other threads.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <optional>
#include <vector>

#include "derive/decomposition.hpp"
#include "derive/forecast.hpp"
#include "derive/generation.hpp"

namespace frond::derive {

/// A module's key, worked out only if something needs it.
struct LazyKey {
  Key parent;
  std::uint32_t index;  ///< `own` when `parent` is the key itself.

  static constexpr std::uint32_t own = ~0U;

  Key operator()() const { return index == own ? parent : grammar::child_key(parent, index); }
};

/// How much of a piece to visit.
enum class Visit {
  all,
  trunk,   ///< All that the turtle's state after the piece depends on: branches that close inside it may be left out.
  nothing  ///< Just get past it.
};

/// A visitor has three methods:
///   void visit(const Module&, const double* values, LazyKey)  for each module, in order;
///   bool can_pause()                                          whether a piece may end here;
///   void checkpoint()                                         every few thousand modules.
class Walker {
 public:
  /// Walks `steps` generations on from `start`. With `drawing`, it applies interpretation rules and hides what is
  /// cut. With `pieces`, the walk is cut by `forecast`, which may be null when there are no steps.
  Walker(const System& system, const Generation& start, int steps, bool drawing, bool pieces, const Forecast* forecast,
         const Options& options);

  /// Only decomposes the modules of `word` from `begin` to `end`, in one piece, for a word that will be stored.
  static Walker decomposing(const System& system, const Generation& word, std::size_t begin, std::size_t end,
                            const Options& options);

  bool done() const { return frames_.empty() && next_start_ == end_of_start_; }

  /// Symbols of the word, and modules of all generations, that the last `advance` passed.
  std::uint64_t symbols() const { return symbols_; }
  std::uint64_t visits() const { return visits_; }

  /// Walks one piece. Where it ends depends on the grammar alone, and not on `how`.
  template <Visit how, typename Visitor>
  void advance(Visitor& visitor) {
    symbols_ = visits_ = 0;
    next_checkpoint_ = checkpoint_interval;
    const double budget = piece_ + work_per_frame * static_cast<double>(frames_.size());
    for (double spent = 0; !done() && (spent < budget || !visitor.can_pause());) {
      if (++visits_ >= next_checkpoint_) checkpoint(visitor);
      spent += frames_.empty() ? take_start<how>(visitor) : take_child<how>(visitor);
    }
  }

  // A walk may also go one module at a time, and part at a `[` into two walks that go on in any order. The rules must
  // be context-free and balanced.

  static Walker over_axiom(const System& system, int steps, const Options& options);

  /// It lasts until the next call of the walker.
  struct Found {
    const Module* module;
    const double* values;
    LazyKey key;
  };

  /// The next module for the turtle, or a cut, which the caller must follow. It adds what it passes to `counts`.
  std::optional<Found> next(Size& counts);

  /// When `next` has given a `[`: a walker over what is inside that branch. This one goes on after its `]`.
  Walker split_branch();

  /// Its memory, in stored symbols.
  std::size_t held() const {
    return (frames_.size() * sizeof(Frame) + opened_.size() * sizeof(Opened) + values_.size() * sizeof(double)) /
           sizeof(DerivedModule);
  }

 private:
  static constexpr std::uint64_t checkpoint_interval = 8192;
  /// A piece is longer by this for each frame, so that copying a deep stack costs little beside it.
  static constexpr double work_per_frame = 16;

  /// The hot loop is compiled for each, so that a grammar pays only for what it uses. The last follows cuts too.
  enum class Needs { nothing, cuts, decomposition };

  /// A successor that is being walked.
  struct Frame {
    const Module* next;
    const Module* end;
    const Module* begin;
    Key key;                 ///< Of the module that it replaces.
    std::uint32_t values;    ///< Plus a module's `first_argument`: where its values are. It may wrap.
    std::uint32_t floor;     ///< The size of `values_` without this frame's.
    std::int32_t remaining;  ///< Steps still to apply to its modules, or `interpreted`.
    bool opened;             ///< It is of a repeat or a decomposition rule, and has an entry in `opened_`.
  };

  /// A module whose decomposition is being walked. Its values are kept at the floor of its frame.
  struct Opened {
    const Module* module;
    Key key;
    Nesting nesting;  ///< Of the modules in its frame.
    std::uint64_t next_copy;
    double copies;  ///< 0 unless it is a repeat.
    std::uint32_t floor;
    std::int32_t remaining;
    bool outermost;  ///< No decomposition made it.
  };

  template <typename Visitor>
  [[gnu::noinline]] void checkpoint(Visitor& visitor) {
    check_limits();
    if (decomposes_) look_ahead_at_times();
    next_checkpoint_ = visits_ + checkpoint_interval;
    visitor.checkpoint();
  }

  void check_limits() const;
  void look_ahead_at_times();
  void look_ahead(const Opened& opened) const;

  template <Visit how, typename Visitor>
  double take_start(Visitor& visitor) {
    const DerivedModule& derived = start_->modules[next_start_++];
    return take<how>(system_->modules[derived.module], start_->values.data() + derived.values,
                     {derived.key, LazyKey::own}, steps_, false, visitor);
  }

  template <Visit how, typename Visitor>
  double take_child(Visitor& visitor) {
    Frame& frame = frames_.back();
    if (frame.next == frame.end) {
      if (frame.opened && start_next_copy(frame)) return 1;
      --visits_;
      values_.resize(frame.floor);
      frames_.pop_back();
      return 0;
    }
    const Module& module = *frame.next++;
    return take<how>(module, values_of(frame, module), key_of(frame, module), frame.remaining, frame.opened, visitor);
  }

  const double* values_of(const Frame& frame, const Module& module) const {
    return values_.data() + (frame.values + module.first_argument);
  }
  static LazyKey key_of(const Frame& frame, const Module& module) {
    return {frame.key, static_cast<std::uint32_t>(&module - frame.begin)};
  }

  /// Handles one module between the places where a piece may end. Gives the work it is taken to stand for.
  template <Visit how, typename Visitor>
  double take(const Module& module, const double* values, LazyKey key, std::int32_t remaining, bool nested,
              Visitor& visitor) {
    if (cuts_ && dropped(module, remaining)) return 1;
    Frame frame{};
    const bool decomposed = module.decomposes && decompose(module, values, key, remaining, nested, frame);
    if (!decomposed && !expand(module, values, key, remaining, frame)) {
      deliver(module, values, key, remaining, visitor);
      return 1;
    }
    const double work = work_in(frame, module, remaining);
    if (work > grain_ && (frame.remaining != interpreted || system_->traits.drawn_repeats)) {
      frames_.push_back(frame);
      return 1;
    }
    if (how == Visit::nothing && !cuts_ && !decomposed) {
      values_.resize(frame.floor);
    } else if (decomposes_) {
      descend<how, Needs::decomposition>(frame, visitor);
    } else if (cuts_) {
      descend<how, Needs::cuts>(frame, visitor);
    } else {
      descend<how, Needs::nothing>(frame, visitor);
    }
    return work;
  }

  /// Of the frame that replaces `module`. The size of a decomposition follows its values, so it is taken to be large.
  double work_in(const Frame& frame, const Module& module, std::int32_t remaining) const {
    if (frame.opened) return Forecast::large_work;
    if (frame.remaining == interpreted) {
      const auto repeats = [](const Module& drawn) { return drawn.decomposes; };
      if (!decomposes_ || std::none_of(frame.begin, frame.end, repeats))
        return static_cast<double>(frame.end - frame.begin);
      remaining = 0;
    }
    const bool listed = forecast_ != nullptr && static_cast<std::size_t>(remaining) < forecast_->work.size();
    return listed ? forecast_->work[remaining][module.kind] : Forecast::large_work;
  }

  /// The hot loop: a whole subtree, with the current frame in registers.
  template <Visit how, Needs needs, typename Visitor>
  [[gnu::noinline]] void descend(Frame frame, Visitor& visitor) {
    const std::size_t base = frames_.size();
    const bool skips_branches = how != Visit::all && skips_branches_;
    constexpr bool decomposes = needs == Needs::decomposition;
    const bool cuts = needs == Needs::cuts || (decomposes && cuts_);
    visits_ += static_cast<std::uint64_t>(frame.end - frame.begin);
    for (;;) {
      while (frame.next != frame.end) {
        const Module& module = *frame.next++;
        if (skips_branches && module.action == Action::push) {
          frame.next += module.to_close;
          continue;
        }
        if (cuts && dropped(module, frame.remaining)) continue;
        Frame inner;
        if ((decomposes && module.decomposes &&
             decompose(module, values_of(frame, module), key_of(frame, module), frame.remaining, frame.opened,
                       inner)) ||
            expand(module, values_of(frame, module), key_of(frame, module), frame.remaining, inner)) {
          visits_ += static_cast<std::uint64_t>(inner.end - inner.begin);
          if (needs == Needs::nothing && inner.remaining == 0 && !interprets_) {
            visit_leaves(inner, skips_branches, visitor);
          } else {
            frames_.push_back(frame);
            frame = inner;
          }
          if (visits_ >= next_checkpoint_) checkpoint(visitor);
        } else if (cuts) {
          deliver(module, values_of(frame, module), key_of(frame, module), frame.remaining, visitor);
        } else {
          symbols_ += frame.remaining != interpreted ? 1 : 0;
          visitor.visit(module, values_of(frame, module), key_of(frame, module));
        }
      }
      if (decomposes && frame.opened && start_next_copy(frame)) {
        visits_ += 1 + static_cast<std::uint64_t>(frame.end - frame.begin);
        if (visits_ >= next_checkpoint_) checkpoint(visitor);
        continue;
      }
      values_.resize(frame.floor);
      if (frames_.size() == base) return;
      frame = frames_.back();
      frames_.pop_back();
    }
  }

  /// Most modules are in the last generation. They need no frame on the stack, and no search for a rule.
  template <typename Visitor>
  [[gnu::always_inline]] void visit_leaves(const Frame& frame, bool skips_branches, Visitor& visitor) {
    symbols_ += static_cast<std::uint64_t>(frame.end - frame.begin);
    for (const Module* module = frame.begin; module != frame.end; ++module) {
      if (skips_branches && module->action == Action::push) {
        module += module->to_close;
      } else {
        visitor.visit(*module, values_of(frame, *module), key_of(frame, *module));
      }
    }
    values_.resize(frame.floor);
  }

  /// Starts the frame of the module's successor, or of its interpretation. False when it goes to the visitor as it is.
  [[gnu::always_inline]] bool expand(const Module& module, const double* values, LazyKey lazy, std::int32_t remaining,
                                     Frame& frame) {
    const bool rewrites = module.rewritable && remaining > 0;
    if (!rewrites && !module.interpreted) return false;
    const grammar::Kind& kind = system_->kinds[module.kind];
    Environment environment{values, lazy(), static_cast<std::uint32_t>(steps_ - remaining), &system_->statements};
    const Rule* rule = rewrites ? chooser_.choose(kind.rewriting, environment) : nullptr;
    if (rule == nullptr) rule = choose_late(module, environment, remaining);
    if (rule == nullptr) return false;
    const grammar::Word& word = rule->successor;
    const auto floor = static_cast<std::uint32_t>(values_.size());
    if (word.arguments > 0) push_values(word, module.arity, environment);
    const Module* begin = system_->modules.data() + word.first;
    const std::uint32_t first_value = floor - word.first_argument;
    if (rule->section == Section::interpretation) {
      const Key key = key_for(environment.key, grammar::Purpose::interpretation);
      frame = {begin, begin + word.size, begin, key, first_value, floor, interpreted, false};
    } else {
      const std::int32_t left = steps_ - static_cast<std::int32_t>(environment.generation) - 1;
      frame = {begin, begin + word.size, begin, environment.key, first_value, floor, left, false};
    }
    return true;
  }

  /// Starts the frame of a repeat, before its first copy, or that of a decomposition rule. False when no rule matches.
  /// `nested`: the module is in such a frame itself.
  bool decompose(const Module& module, const double* values, LazyKey lazy, std::int32_t remaining, bool nested,
                 Frame& frame);

  /// At the end of an opened frame. False when it has no more copies, and then its entry is gone.
  bool start_next_copy(Frame& frame);

  const Rule* choose_late(const Module& module, Environment& environment, std::int32_t remaining);
  void push_values(const grammar::Word& word, std::uint32_t arity, Environment environment);

  /// Follows a cut that was made before the last step. All words are balanced here, so the `]` that ends it needs
  /// no expanding to be found.
  bool dropped(const Module& module, std::int32_t remaining) {
    return (remaining > 0 || module.action != Action::cut || dropping_.active()) && dropping_.covers(module.action);
  }

  /// Follows a cut that is still in the word. Braces get through, so that a polygon that is cut short closes.
  template <typename Visitor>
  void deliver(const Module& module, const double* values, LazyKey key, std::int32_t remaining, Visitor& visitor) {
    symbols_ += remaining != interpreted ? 1 : 0;
    const bool hidden = cuts_ && drawing_ && hiding_.covers(module.action);
    if (!hidden || module.action == Action::open_polygon || module.action == Action::close_polygon)
      visitor.visit(module, values, key);
  }

  const System* system_;
  const Generation* start_;
  const Forecast* forecast_;
  const Options* options_;
  std::int32_t steps_;
  bool drawing_;
  bool interprets_;
  bool cuts_;
  bool decomposes_;
  Use use_;
  bool skips_branches_;  ///< Leaving out a branch changes nothing after it.
  double piece_;         ///< The work in a piece.
  double grain_;         ///< A piece never ends inside a subtree with less work than this.

  Chooser chooser_;
  std::size_t next_start_ = 0;
  std::size_t end_of_start_;
  Buffer<Frame> frames_;
  Buffer<Opened> opened_;
  Buffer<double> values_;
  Cut dropping_;
  Cut hiding_;
  std::uint64_t symbols_ = 0;
  std::uint64_t visits_ = 0;
  std::uint64_t next_checkpoint_ = 0;
  std::uint64_t checkpoints_ = 0;  ///< In all pieces so far.
};

}  // namespace frond::derive
