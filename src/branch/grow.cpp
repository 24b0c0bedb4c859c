// A tree is recorded in one of two ways. The plain way walks the whole word, and prunes afterwards. The lazy way keeps
// a walker and a turtle for each step that waits to be tried, and lets them go on only if the step grows, so what is
// pruned is never derived. It needs context-free rules whose brackets pair up in each successor: only then can a
// branch be passed over unread.
#include "branch/grow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "base/fail.hpp"
#include "branch/pruner.hpp"
#include "branch/recorder.hpp"
#include "turtle/measuring_canvas.hpp"

namespace frond::branch {
namespace {

using grammar::Action;

/// The memory of a step that waits with its walker and its turtle, and of a mark, against that of a stored symbol.
constexpr double words_a_bud = 64;
constexpr double words_a_mark = 4;

void check_held(double marks, double other_words, const Options& options, const char* advice = "") {
  const derive::Known known = derive::Known::at_least;
  check_cancelled(options);
  if (marks > static_cast<double>(options.max_segments)) derive::refuse_segments(marks, known, options);
  const double words = marks * words_a_mark + other_words;
  if (words <= std::min(static_cast<double>(options.max_word), 4e9)) return;
  derive::refuse_stored("the branch settings keep the tree in memory: its points would number", words, known, options,
                        advice);
}

/// Pruning can stop only what a step carries. Rules that multiply between steps would run on to `--max-symbols`.
void check_barren(double visits, const Options& options) {
  if (visits <= static_cast<double>(options.max_word)) return;
  derive::refuse_stored("only steps that draw are pruned, and the symbols from one to the next would number", visits,
                        derive::Known::at_least, options);
}

/// One twig that stops the trunk stops all that it would carry, and the little that is left looks like a fault.
void note_if_stunted(std::ptrdiff_t steps, const grammar::Settings& settings, const Options& options) {
  constexpr std::ptrdiff_t fewest_steps = 20;
  if (steps == 0 || steps >= fewest_steps) return;  // A drawing with no ink has an error of its own.
  note(options.on_message, {}, fmt::format("pruning leaves only {} of the steps", steps),
       settings.clearance
           ? "a twig may have stopped the trunk: try a smaller clearance, or rules that grow only at the tips"
           : "give 'within' a larger size, or a lift that the trunk reaches");
}

template <typename Pose>
class Grower {
 public:
  Grower(derive::Derivation& derivation, const turtle::Commands& commands, const Options& options)
      : derivation_(derivation), commands_(commands), settings_(commands.settings), options_(options) {}

  Tree run(Search search) {
    const grammar::Traits& traits = commands_.system.traits;
    const bool cuts_polygons = traits.has(Action::cut) && traits.has(Action::open_polygon);
    const bool can_be_lazy =
        !traits.contexts && !settings_.sequential && traits.balanced && traits.polygons_nested && !cuts_polygons;
    if (!settings_.clearance && !commands_.system.within) {
      record_word();
      return std::move(tree_);
    }
    Pruner pruner(tree_.marks, settings_.clearance, region());
    if (can_be_lazy && search == Search::fastest) {
      grow_lazily(pruner);
    } else {
      prune_word(pruner);
    }
    const auto tried = std::count_if(tree_.marks.begin(), tree_.marks.end(), std::mem_fn(&Mark::is_wood));
    keep_marks(tree_, pruner.survivors());
    const auto kept = std::count_if(tree_.marks.begin(), tree_.marks.end(), std::mem_fn(&Mark::is_wood));
    if (kept < tried) note_if_stunted(kept, settings_, options_);
    return std::move(tree_);
  }

  // The walker's visitor, for the whole word.
  void visit(const grammar::Module& module, const double* values, derive::LazyKey key) {
    recorder_.obey(module, values, key);
  }
  static bool can_pause() { return false; }
  void checkpoint() const { check(recorder_); }

 private:
  /// A place in the derivation, and the turtle that stands there.
  struct Bud {
    derive::Walker walker;
    Recorder<Pose> recorder;
  };

  std::optional<Region> region() const {
    const std::optional<grammar::Stamp>& within = commands_.system.within;
    if (!within) return std::nullopt;
    const double step = std::abs(settings_.step);
    return Region(within->shape, Pose(settings_).facing(), within->size * step, within->lift * step);
  }

  void check(const Recorder<Pose>& recorder, double other_words = 0) const {
    const bool curls_freely = commands_.system.within && !settings_.clearance;
    const auto points = static_cast<double>(tree_.corners + recorder.turtle().held());
    check_held(static_cast<double>(tree_.marks.size()), points + other_words, options_,
               curls_freely ? "add --clearance 0.3, " : "");
  }

  void record_word() {
    derive::Walker walker = derivation_.walker(true);
    // The forecast of a word with cuts is only a bound, and an estimate gets the benefit of the doubt.
    const derive::Forecast& forecast = derivation_.forecast();
    const double doubt = forecast.known == derive::Known::about ? 1.5 : 1;
    if (forecast.size.segments > 0 && !commands_.system.traits.has(Action::cut)) {
      check_held(forecast.size.segments / doubt, 0, options_);
      tree_.marks.reserve(static_cast<std::size_t>(forecast.size.segments));
      prefer_huge_pages(tree_.marks.data(), tree_.marks.capacity() * sizeof(Mark));
    }
    walker.advance<derive::Visit::all>(*this);
    recorder_.turtle().finish();
    check(recorder_);
    tree_.symbols = static_cast<double>(walker.symbols());
  }

  void prune_word(Pruner& pruner) {
    record_word();
    const Carried carried(tree_.marks);
    const auto offer_carried = [&](Index step) {
      for (Index mark = carried.first(step); mark != none; mark = carried.next(mark)) {
        if (tree_.marks[mark].is_wood()) pruner.offer(mark);
      }
    };
    offer_carried(none);
    while (const std::optional<Pruner::Verdict> verdict = pruner.try_next()) {
      check_cancelled(options_);
      if (verdict->grows) offer_carried(verdict->step);
    }
  }

  void grow_lazily(Pruner& pruner) {
    sprout({derive::Walker::over_axiom(commands_.system, derivation_.iterations(), options_), recorder_}, pruner);
    while (const std::optional<Pruner::Verdict> verdict = pruner.try_next()) {
      auto bud = waiting_.extract(verdict->step);
      assert(!bud.empty());
      walker_words_ -= bud.mapped().walker.held();
      if (verdict->grows) sprout(std::move(bud.mapped()), pruner);
    }
  }

  /// Walks on, into every side branch too, as far as the next step of each.
  void sprout(Bud start, Pruner& pruner) {
    open_.push_back(std::move(start));
    const double visits_before = counts_.visits;
    while (!open_.empty()) {
      check_barren(counts_.visits - visits_before, options_);
      Bud& bud = open_.back();
      check(bud.recorder,
            static_cast<double>(waiting_.size() + open_.size()) * words_a_bud + static_cast<double>(walker_words_));
      const std::optional<derive::Walker::Found> found = bud.walker.next(counts_);
      if (!found || found->module->action == Action::cut) {
        open_.pop_back();
      } else if (found->module->action == Action::push && !bud.recorder.turtle().in_polygon()) {
        open_.push_back({bud.walker.split_branch(), bud.recorder.branch(*found->module)});
      } else {
        bud.recorder.obey(*found->module, found->values, found->key);
        if (found->module->action != Action::draw || !tree_.marks.back().is_wood()) continue;
        const auto step = static_cast<Index>(tree_.marks.size() - 1);
        pruner.offer(step);
        walker_words_ += bud.walker.held();
        waiting_.emplace(step, std::move(bud));
        open_.pop_back();
      }
    }
    tree_.symbols = counts_.symbols;
  }

  derive::Derivation& derivation_;
  const turtle::Commands& commands_;
  const grammar::Settings& settings_;
  const Options& options_;
  Tree tree_;
  Recorder<Pose> recorder_{commands_, tree_};
  std::vector<Bud> open_;
  std::unordered_map<Index, Bud> waiting_;  ///< By the step that each has just drawn.
  std::size_t walker_words_ = 0;            ///< What their walkers hold.
  derive::Size counts_;
};

/// Puts the stamp of `tips` after each step of wood that nothing is joined to.
void add_tip_stamps(Tree& tree, int stamp) {
  const auto steps = static_cast<Index>(tree.marks.size());
  for (Index i = 0; i < steps; ++i) {
    Mark mark = tree.marks[i];
    if (mark.tip_size == 0 || tree.joints[i].leader != none) continue;
    // A step that points at the viewer has no direction on the page.
    const Vec way = mark.from == mark.to ? Vec{0, 1} : (mark.to - mark.from) * (1 / distance(mark.from, mark.to));
    tree.marks.push_back({.from = mark.to,
                          .to = mark.to + way * mark.tip_size,
                          .nearness = mark.nearness + mark.length / 2,
                          .ink = mark.ink,
                          .way = mark.way + mark.length,
                          .carrier = i,
                          .index = static_cast<Index>(stamp),
                          .kind = Mark::Kind::stamp});
  }
  keep_marks(tree, std::vector<bool>(tree.marks.size(), true));
}

}  // namespace

bool needs_tree(const grammar::System& system) {
  const grammar::Settings& settings = system.settings;
  return settings.width_by_load || settings.taper || settings.smooth > 0 || settings.clearance || system.within ||
         (system.tip_stamp >= 0 && settings.stamps) || settings.color_by == grammar::ColorBy::distance;
}

turtle::Measures measure(const Tree& tree, const grammar::System& system, const Options& options) {
  turtle::MeasuringCanvas canvas(system, options);
  for (const Mark& mark : tree.marks) {
    switch (mark.kind) {
      case Mark::Kind::step: canvas.line(mark.from, mark.to, mark.nearness, mark.ink); break;
      case Mark::Kind::polygon: canvas.close_polygon(tree.polygons[mark.index], mark.nearness, mark.ink); break;
      case Mark::Kind::stamp:
        canvas.stamp(static_cast<int>(mark.index), mark.from, mark.to, mark.nearness, mark.ink);
        break;
    }
  }
  return canvas.finish(tree.symbols, tree.symbols);
}

Tree grow(derive::Derivation& derivation, const turtle::Commands& commands, const Options& options, Search search) {
  const grammar::Settings& settings = commands.settings;
  Tree tree = commands.spatial() ? Grower<turtle::SpacePose>(derivation, commands, options).run(search)
                                 : Grower<turtle::PlanePose>(derivation, commands, options).run(search);
  join(tree, settings.width_by_load);
  if (commands.system.tip_stamp >= 0) {
    add_tip_stamps(tree, commands.system.tip_stamp);
    join(tree, settings.width_by_load);
  }
  if (settings.color_by != grammar::ColorBy::distance) return tree;
  for (Mark& mark : tree.marks) mark.ink.color = color_at(tree, mark.way + mark.length / 2, commands.colors);
  return tree;
}

}  // namespace frond::branch
