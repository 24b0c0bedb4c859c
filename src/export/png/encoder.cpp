#include "export/png/encoder.hpp"

#include <fmt/format.h>
#include <png.h>

#include <cmath>
#include <cstring>
#include <new>
#include <string>
#include <vector>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace frond::exporting {
namespace {

/// libpng wants an error handler that does not return. With valid settings only a lack of memory gets here.
[[noreturn]] void throw_png_error(png_structp /*png*/, png_const_charp text) {
  fail(Error::Kind::io, fmt::format("cannot encode the PNG: {}", text));
}

class PngFile {
 public:
  explicit PngFile(io::Output& out)
      : out_(out),
        png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_png_error, nullptr)),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) {
      png_destroy_write_struct(&png_, nullptr);
      throw std::bad_alloc();
    }
    // The output is written between calls, so that its errors are not thrown through C code.
    const auto keep = [](png_structp png, png_bytep bytes, std::size_t count) {
      static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
    };
    png_set_write_fn(png_, &pending_, keep, [](png_structp) {});
  }
  ~PngFile() { png_destroy_write_struct(&png_, &info_); }
  PngFile(const PngFile&) = delete;
  PngFile& operator=(const PngFile&) = delete;

  void add_text(std::string keyword, std::string_view text) {
    if (text.empty()) return;
    std::string line = printable(text);
    const png_text entry{.compression = PNG_ITXT_COMPRESSION_NONE, .key = keyword.data(), .text = line.data()};
    png_set_text(png_, info_, &entry, 1);
  }

  void start(const Window& size, bool has_alpha, double dpi) {
    constexpr int channel_bits = 8;
    constexpr double metres_per_inch = 0.0254;
    constexpr std::size_t chunk_bytes = 65'536;
    png_set_IHDR(png_, info_, static_cast<png_uint_32>(size.width()), static_cast<png_uint_32>(size.height()),
                 channel_bits, has_alpha ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    const auto per_metre = static_cast<png_uint_32>(std::lround(dpi / metres_per_inch));
    png_set_pHYs(png_, info_, per_metre, per_metre, PNG_RESOLUTION_METER);
    png_set_sRGB(png_, info_, PNG_sRGB_INTENT_PERCEPTUAL);
    // A drawing is flat colours with sharp edges, which filters mostly make larger. zlib's usual level would save a
    // tenth or a fifth of the file, for twice the time or more.
    constexpr int level = 2;
    png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(png_, level);
    png_set_compression_buffer_size(png_, chunk_bytes);
    png_write_info(png_, info_);
  }

  void add_row(const std::vector<png_byte>& row) {
    png_write_row(png_, row.data());
    send_pending();
  }

  void finish() {
    png_write_end(png_, nullptr);
    send_pending();
  }

 private:
  void send_pending() {
    if (!pending_.empty()) out_.write(pending_);
    pending_.clear();
  }

  io::Output& out_;
  png_structp png_;
  png_infop info_;
  std::string pending_;
};

/// `bytes` has room for four to a pixel.
void pack_row(std::span<const Pixel> row, bool has_alpha, png_byte* bytes) {
  if (has_alpha) {
    for (const Pixel pixel : row) {
      const Color color = pixel == 0 ? Color{0, 0, 0, 0} : color_of(pixel);
      std::memcpy(bytes, &color, sizeof color);
      bytes += sizeof color;
    }
    return;
  }
  for (const Pixel pixel : row) {
    std::memcpy(bytes, &pixel, sizeof pixel);
    bytes += sizeof pixel - 1;  // The next pixel takes the place of this one's alpha.
  }
}

}  // namespace

void encode_png(const Image& image, const Page& page, const Options& options, io::Output& out) {
  const Window& size = image.window();
  const bool has_alpha = !page.background || page.background->alpha < 255;
  PngFile file(out);
  file.add_text("Title", page.title);
  file.add_text("Description", page.description);
  file.start(size, has_alpha, options.dpi);
  std::vector<png_byte> bytes(static_cast<std::size_t>(size.width()) * sizeof(Pixel));
  for (int y = size.top; y < size.bottom; ++y) {
    check_cancelled(options);
    pack_row(image.row(y), has_alpha, bytes.data());
    file.add_row(bytes);
  }
  file.finish();
}

}  // namespace frond::exporting
