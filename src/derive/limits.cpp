#include "derive/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::derive {
namespace {

std::string amount(double count, Known known) {
  if (known == Known::exactly || !std::isfinite(count)) return readable_count(count);
  if (known == Known::at_least) return "at least " + readable_count(count);
  // An estimate keeps three digits.
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(count)) - 2));
  return "about " + readable_count(std::round(count / unit) * unit);
}

[[noreturn]] void refuse(const std::string& size, std::uint64_t limit, const char* flag, const char* advice = "") {
  fail(Error::Kind::limit, fmt::format("{}, and the limit is {}", size, readable_count(static_cast<double>(limit))),
       fmt::format("{}use fewer iterations (-n), or raise {}", advice, flag));
}

}  // namespace

void refuse_segments(double count, Known known, const Options& options, bool detail_helps) {
  refuse(fmt::format("the drawing would have {} segments", amount(count, known)), options.max_segments,
         "--max-segments", detail_helps ? "add --detail 0.5px to skip what is too fine to see, " : "");
}

void refuse_curves(double count, const Options& options) {
  count = std::ceil(count);
  refuse(fmt::format("the lines and curves of the stamps would count as {} segments", amount(count, Known::at_least)),
         options.max_segments, "--max-segments", "draw a simpler stamp, ");
}

void refuse_symbols(double count, Known known, const Options& options) {
  refuse(fmt::format("deriving the word would visit {} symbols", amount(count, known)), options.max_symbols,
         "--max-symbols");
}

void refuse_stored(const std::string& why, double count, Known known, const Options& options, const char* advice) {
  refuse(fmt::format("{} {}", why, amount(count, known)), options.max_word, "--max-word", advice);
}

void refuse_at(const Culprit& culprit, const char* would, double count, Known known, std::uint64_t limit,
               const char* flag) {
  const std::string text =
      fmt::format("this {} would {}, and the limit is {}", culprit.is_repeat ? "repeat" : "decomposition rule",
                  fmt::format(fmt::runtime(would), amount(count, known)), readable_count(static_cast<double>(limit)));
  const char* advice = culprit.is_repeat ? "use a smaller count" : "give it a condition that stops it sooner";
  throw Error(Error::Kind::limit,
              {Message::Level::error, culprit.place, text, fmt::format("{}, or raise {}", advice, flag)});
}

}  // namespace frond::derive
