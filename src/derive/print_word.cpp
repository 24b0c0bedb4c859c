// The derived word as text. Pieces are printed on all threads, and written in order.
#include <algorithm>
#include <charconv>
#include <utility>

#include "base/parallel.hpp"
#include "derive/derivation.hpp"

namespace frond::derive {
namespace {

struct WordText {
  Buffer<char> text;
  std::uint64_t visits = 0;
};

struct WordPrinter {
  const System& system;
  Buffer<char>& text;
  const Flush& flush;

  void visit(const Module& module, const double* values, LazyKey /*key*/) {
    constexpr std::size_t longest_value = 16;  // With its comma: ",-1.23457e-308" has 14 characters.
    constexpr int digits = 6;
    const std::string& name = system.symbol_of(module.kind).name;
    char* out = text.room(name.size() + module.arity * longest_value + 1);
    for (const char c : name) *out++ = c;
    for (std::uint32_t i = 0; i < module.arity; ++i) {
      *out++ = i == 0 ? '(' : ',';
      // Adding 0 turns -0 into 0.
      out = std::to_chars(out, out + longest_value - 1, values[i] + 0.0, std::chars_format::general, digits).ptr;
    }
    if (module.arity > 0) *out++ = ')';
    text.keep_until(out);
  }

  static bool can_pause() { return true; }

  void checkpoint() const {
    constexpr std::size_t most_bytes_held = 1'000'000;
    if (text.size() > most_bytes_held) flush();
  }
};

struct NullVisitor {
  static void visit(const Module& /*module*/, const double* /*values*/, LazyKey /*key*/) {}
  static bool can_pause() { return true; }
  static void checkpoint() {}
};

}  // namespace

void print_word(const System& system, const Options& options, const std::function<void(std::string_view)>& write) {
  Derivation derivation(system, options);
  const Walker start = derivation.walker(false);
  double visits = 0;
  run_in_pieces<WordText>(
      start, derivation.threads(),
      [](Walker& walker) {
        NullVisitor nothing;
        walker.advance<Visit::nothing>(nothing);
      },
      [&](Walker& walker, WordText& part, const Flush& flush) {
        WordPrinter printer{system, part.text, flush};
        walker.advance<Visit::all>(printer);
        part.visits = walker.visits();
      },
      [&](WordText& part) {
        visits += static_cast<double>(std::exchange(part.visits, 0));
        if (visits > static_cast<double>(options.max_symbols)) refuse_symbols(visits, Known::at_least, options);
        write({part.text.data(), part.text.size()});
        part.text.clear();
        if (options.on_progress) options.on_progress(std::min(1.0, visits / derivation.expected_visits()));
      });
}

}  // namespace frond::derive
