#include "derive/rewriter.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <exception>
#include <map>
#include <utility>

#include "base/fail.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "derive/limits.hpp"
#include "derive/walker.hpp"

namespace frond::derive {
namespace {

constexpr std::uint32_t stays = ~0U;
constexpr std::uint32_t consumed = stays - 1;  // Part of a longer left side that started earlier.
/// The modules that one thread rewrites at a time: half a megabyte, which is worth handing to a thread.
constexpr std::size_t chunk_size = 32768;

/// The cache of decisions is direct-mapped. At 24 KB it stays in the processor's nearest cache.
constexpr unsigned decision_cache_bits = 10;
constexpr std::size_t decision_cache_size = std::size_t{1} << decision_cache_bits;

// Growth is judged by the ratio of its gains in two windows, one after the other.
constexpr std::size_t windows_in_history = 4;
constexpr double least_exponential_ratio = 2.5;  ///< Polynomial growth also speeds up, but by less than this.
constexpr double least_steady_ratio = 0.9;       ///< Below this it is fading, and is taken to stop.

// Growth may yet stop, so an extrapolation is believed only after real work, and only when it is well past the limit.
constexpr double visits_before_extrapolating = 3e7;
constexpr double word_excess = 100;    ///< Large, as a word that does not fit is soon found out anyway.
constexpr double visits_excess = 1.2;  ///< Small, as running into this limit takes long.

/// What becomes of one module: its rule or `stays`, and the size of what stands for it.
struct Decision {
  std::uint32_t rule;
  std::uint32_t modules;
  std::uint32_t values;
};

constexpr const char* why_stored = "these rules keep the whole word in memory: its symbols would number";

/// Where a chunk starts, for `run_in_pieces`.
struct ChunkCursor {
  std::size_t at;
  std::size_t size;

  bool done() const { return at == size; }
  void skip() { at = std::min(size, at + chunk_size); }
};

/// What a walker has made of a chunk.
struct DecomposedChunk {
  Generation word;
  std::uint64_t visits = 0;
};

struct WordKeeper {
  const System& system;
  Generation& word;
  const Flush& flush;

  void visit(const Module& module, const double* values, LazyKey key) {
    const auto index = static_cast<std::uint32_t>(&module - system.modules.data());
    word.modules.push_back({index, static_cast<std::uint32_t>(word.values.size()), key()});
    if (module.arity > 0) word.values.append({values, module.arity});
  }

  static bool can_pause() { return true; }

  void checkpoint() const {
    constexpr std::size_t most_held = 16 * chunk_size;
    if (word.modules.size() + word.values.size() > most_held) flush();
  }
};

/// Ends the work of all threads.
struct WordTooLong : std::exception {};

/// The sizes of the generations to come, if growth goes on as it has.
struct Extrapolation {
  double last;
  double sum;
};

/// Compares the last two windows of past generations, which tells exponential from steady from fading growth.
Extrapolation extrapolate(const std::vector<double>& sizes, double steps) {
  assert(!sizes.empty());
  const std::size_t now = sizes.size() - 1;
  const std::size_t window = std::max<std::size_t>(1, now / windows_in_history);
  if (now < 2 * window) return {sizes[now], sizes[now] * steps};
  const double gain = sizes[now] - sizes[now - window];
  const double earlier = sizes[now - window] - sizes[now - 2 * window];
  if (gain < 0) return {sizes[now], sizes[now]};
  const double windows = steps / static_cast<double>(window);
  if (earlier > 0 && gain > least_exponential_ratio * earlier) {
    // The gains to come are a geometric series, and the last generation outweighs all the others.
    const double ratio = gain / earlier;
    const double last = sizes[now] + gain * ratio * (std::pow(ratio, windows) - 1) / (ratio - 1);
    return {last, last};
  }
  const double last = sizes[now] + (gain >= least_steady_ratio * earlier ? gain * windows : 0);
  return {last, (sizes[now] + last) / 2 * steps};
}

}  // namespace

Rewriter::Rewriter(const System& system, const Options& options)
    : system_(system), options_(options), contexts_(system), word_(first_generation(system)) {
  if (!system.settings.sequential) return;
  // Weighted rules with one left side are alternatives, and take one turn together.
  std::map<std::vector<std::uint32_t>, std::size_t> turns;
  for (std::uint32_t index = 0; index < system.rules.size(); ++index) {
    const Rule& rule = system.rules[index];
    if (rule.section != Section::rewriting) continue;
    std::vector<std::uint32_t> head;
    for (const grammar::Pattern& pattern : rule.head) head.push_back(pattern.kind);
    const bool weighted = system.kinds[head[0]].rewriting.weighted;
    const std::size_t turn = weighted ? turns.try_emplace(head, passes_.size()).first->second : passes_.size();
    if (turn == passes_.size()) passes_.push_back({head[0], {.tested = true, .weighted = weighted}});
    std::vector<std::uint32_t>& rules = passes_[turn].choices.rules;
    const auto plain = [&](std::uint32_t other) { return rule.has_context() && !system.rules[other].has_context(); };
    rules.insert(std::find_if(rules.begin(), rules.end(), plain), index);
  }
}

/// Whether the rule's left side stands at `at`. Puts its parameters into `bound`.
[[gnu::always_inline]] inline bool Rewriter::bind(const Rule& rule, std::size_t at, double* bound) const {
  if (rule.head.size() > word_.modules.size() - at) return false;
  for (const grammar::Pattern& pattern : rule.head) {
    const DerivedModule& derived = word_.modules[at + static_cast<std::size_t>(&pattern - rule.head.data())];
    const Module& module = system_.modules[derived.module];
    if (module.kind != pattern.kind) return false;
    for (std::uint32_t i = 0; i < module.arity; ++i) bound[pattern.slot + i] = word_.values[derived.values + i];
  }
  return !rule.has_context() || contexts_.match(rule, at, bound);
}

Rewriter::Chunk Rewriter::choose(const Pass* pass, std::size_t begin, std::size_t end) {
  Chooser chooser(system_);
  std::array<double, grammar::most_parameters> bound{};
  const auto decide = [&](std::size_t at) -> Decision {
    const DerivedModule& derived = word_.modules[at];
    const Module& module = system_.modules[derived.module];
    const Rule* rule = nullptr;
    if (pass == nullptr ? module.rewritable : module.kind == pass->kind) {
      rule = chooser.choose(pass == nullptr ? system_.kinds[module.kind].rewriting : pass->choices,
                            {bound.data(), derived.key, generation_, &system_.statements},
                            [&](const Rule& candidate) { return bind(candidate, at, bound.data()); });
    }
    if (rule == nullptr) return {stays, 1, module.arity};
    return {static_cast<std::uint32_t>(rule - system_.rules.data()), rule->successor.size, rule->successor.arguments};
  };
  // Trying rule after rule is mostly mispredicted branches, and a word has few different neighbourhoods.
  const bool caches = contexts_.kinds_decide() && end - begin > decision_cache_size;
  std::vector<std::pair<std::uint64_t, Decision>> recent(caches ? decision_cache_size : 0);
  const auto recall = [&](std::size_t at) {
    const std::uint64_t kinds = contexts_.kinds_around(at);
    auto& entry = recent[fibonacci_hash(kinds, decision_cache_bits)];
    if (entry.first != kinds) entry = {kinds, decide(at)};
    return entry.second;
  };
  Chunk made;
  for (std::size_t at = begin; at < end; ++at) {
    const Decision decision = recent.empty() ? decide(at) : recall(at);
    chosen_[at] = decision.rule;
    made.modules += decision.modules;
    made.values += decision.values;
    made.changes |= decision.rule != stays;
    if (pass == nullptr || decision.rule == stays) continue;
    for (std::size_t i = 1; i < system_.rules[decision.rule].head.size(); ++i) chosen_[++at] = consumed;
  }
  return made;
}

void Rewriter::emit(std::size_t begin, std::size_t end, Chunk start) {
  std::array<double, grammar::most_parameters> bound{};
  DerivedModule* out = next_.modules.data() + start.modules;
  auto values = static_cast<std::uint32_t>(start.values);
  const bool parametric = !system_.arguments.empty();
  for (std::size_t at = begin; at < end; ++at) {
    const DerivedModule derived = word_.modules[at];
    if (chosen_[at] == stays) {
      *out++ = {derived.module, values, derived.key};
      for (std::uint32_t i = 0; parametric && i < system_.modules[derived.module].arity; ++i) {
        next_.values[values++] = word_.values[derived.values + i];
      }
    } else if (chosen_[at] != consumed) {
      const Rule& rule = system_.rules[chosen_[at]];
      const grammar::Word& word = rule.successor;
      if (word.arguments > 0) {
        bind(rule, at, bound.data());
        evaluate(system_, word, {bound.data(), derived.key, generation_, &system_.statements}, &next_.values[values]);
      }
      for (std::uint32_t i = 0; i < word.size; ++i) {
        const std::uint32_t offset = system_.modules[word.first + i].first_argument - word.first_argument;
        *out++ = {word.first + i, values + offset, grammar::child_key(derived.key, i)};
      }
      values += word.arguments;
    }
  }
  assert(out <= next_.modules.data() + next_.modules.size() && values <= next_.values.size());
}

/// Without a pass: all rules at once. Sizes are known before anything is written, so threads write in place.
bool Rewriter::apply(const Pass* pass, std::uint64_t most) {
  const std::size_t size = word_.modules.size();
  const unsigned threads = size > chunk_size ? thread_count(options_) : 1;
  visits_ += static_cast<double>(size);
  if (visits_ > static_cast<double>(options_.max_symbols)) refuse_symbols(visits_, Known::at_least, options_);
  if (system_.traits.contexts) contexts_.link(word_, threads);
  chosen_.clear();
  chosen_.resize(size);
  // Where a longer left side matches depends on where the one before it ended.
  const bool serial = pass != nullptr && system_.rules[pass->choices.rules[0]].head.size() > 1;
  const std::size_t each = serial ? size + 1 : chunk_size;
  std::vector<Chunk> chunks(size / each + 1);
  parallel_for(chunks.size(), threads, [&](std::size_t i) {
    check_cancelled(options_);
    chunks[i] = choose(pass, i * each, std::min(size, (i + 1) * each));
  });
  Chunk total;
  for (Chunk& chunk : chunks) {
    const Chunk after{total.modules + chunk.modules, total.values + chunk.values, total.changes || chunk.changes};
    chunk = std::exchange(total, after);
  }
  if (!total.changes) return true;
  changed_ = true;
  wanted_ = static_cast<double>(std::max(total.modules, total.values));
  if (wanted_ > static_cast<double>(std::min<std::uint64_t>(most, consumed - 1))) return false;
  next_.modules.clear();
  next_.modules.resize(total.modules);
  next_.values.clear();
  next_.values.resize(total.values);
  parallel_for(chunks.size(), threads,
               [&](std::size_t i) { emit(i * each, std::min(size, (i + 1) * each), chunks[i]); });
  std::swap(word_, next_);
  return decompose(most);
}

/// A module that stayed in the step is tried again, to the same effect: its key has not changed.
bool Rewriter::decompose(std::uint64_t most) {
  if (!system_.traits.decomposes) return true;
  next_.modules.clear();
  next_.values.clear();
  const auto work = [&](ChunkCursor& cursor, DecomposedChunk& chunk, const Flush& flush) {
    const std::size_t begin = cursor.at;
    cursor.skip();
    Walker walker = Walker::decomposing(system_, word_, begin, cursor.at, options_);
    WordKeeper keeper{system_, chunk.word, flush};
    walker.advance<Visit::all>(keeper);
    chunk.visits = walker.visits() - (cursor.at - begin);  // The next step counts the word itself.
  };
  const auto commit = [&](DecomposedChunk& chunk) {
    visits_ += static_cast<double>(std::exchange(chunk.visits, 0));
    if (visits_ > static_cast<double>(options_.max_symbols)) refuse_symbols(visits_, Known::at_least, options_);
    const std::size_t wanted =
        std::max(next_.modules.size() + chunk.word.modules.size(), next_.values.size() + chunk.word.values.size());
    wanted_ = static_cast<double>(wanted);
    if (wanted > std::min<std::uint64_t>(most, consumed - 1)) throw WordTooLong();
    for (DerivedModule& derived : chunk.word.modules) derived.values += static_cast<std::uint32_t>(next_.values.size());
    next_.modules.append(chunk.word.modules);
    next_.values.append(chunk.word.values);
    chunk.word.modules.clear();
    chunk.word.values.clear();
  };
  const std::size_t size = word_.modules.size();
  try {
    run_in_pieces<DecomposedChunk>(
        ChunkCursor{0, size}, size > chunk_size ? thread_count(options_) : 1,
        [](ChunkCursor& cursor) { cursor.skip(); }, work, commit);
  } catch (const WordTooLong&) {
    return false;
  }
  std::swap(word_, next_);
  return true;
}

bool Rewriter::step(std::uint64_t most) {
  changed_ = system_.traits.has(Action::cut);
  if (changed_) drop_cut_branches(system_, word_);
  const auto applies = [&](const Pass& pass) { return apply(&pass, most); };
  const bool fits =
      system_.settings.sequential ? std::all_of(passes_.begin(), passes_.end(), applies) : apply(nullptr, most);
  ++generation_;
  return fits;
}

void Rewriter::check_growth(const std::vector<double>& sizes, int iterations, bool too_large) const {
  const Extrapolation expected = extrapolate(sizes, iterations - static_cast<double>(generation_));
  if (too_large && system_.traits.decomposes) refuse_stored(why_stored, wanted_, Known::at_least, options_);
  if (too_large) {
    const bool final = static_cast<int>(generation_) == iterations && passes_.size() <= 1;
    refuse_stored(why_stored, expected.last, final ? Known::exactly : Known::about, options_);
  }
  if (visits_ < visits_before_extrapolating) return;
  if (expected.last > word_excess * static_cast<double>(options_.max_word))
    refuse_stored(why_stored, expected.last, Known::about, options_);
  const double visits = visits_ + expected.sum * static_cast<double>(std::max<std::size_t>(passes_.size(), 1));
  if (visits > visits_excess * static_cast<double>(options_.max_symbols))
    refuse_symbols(visits, Known::about, options_);
}

void Rewriter::run(int iterations) {
  if (!decompose(options_.max_word)) refuse_stored(why_stored, wanted_, Known::at_least, options_);
  std::vector<double> sizes{static_cast<double>(word_.modules.size())};
  while (static_cast<int>(generation_) < iterations) {
    const bool fits = step(options_.max_word);
    if (!changed_ && !system_.traits.random_rules) return;
    sizes.push_back(fits ? static_cast<double>(word_.modules.size()) : wanted_);
    if (!fits || static_cast<int>(generation_) < iterations) check_growth(sizes, iterations, !fits);
    if (options_.on_progress && sizes.back() > chunk_size) options_.on_progress(0);
  }
}

}  // namespace frond::derive
