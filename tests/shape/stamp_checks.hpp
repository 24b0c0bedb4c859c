// What the tests of stamps share.
#pragma once

#include <gmock/gmock.h>

#include "shape/stamps.hpp"

namespace frond::test {

struct ReadStamp {
  Shape shape;
  std::vector<Message> messages;
};

inline ReadStamp read_stamp_file(const std::string& text) {
  ReadStamp read;
  read.shape = shapes::read_svg_shape(text, "s.svg", [&](const Message& message) { read.messages.push_back(message); });
  return read;
}

inline ReadStamp read_stamp(const std::string& body) { return read_stamp_file("<svg>" + body + "</svg>"); }

/// The area inside the first contour.
inline double stamp_area(const Shape& shape) {
  return std::abs(twice_area(flatten(shape.parts.at(0).contours.at(0), {}, 1e-6, true))) / 2;
}

inline Box stamp_box(const Shape& shape) {
  Box box;
  for (const Point p : hull_of(shape)) box.add(p);
  return box;
}

inline void expect_same_shape(const Shape& a, const Shape& b, double tolerance) {
  ASSERT_EQ(a.parts.size(), b.parts.size());
  for (std::size_t i = 0; i < a.parts.size(); ++i) {
    const ShapePart& p = a.parts[i];
    const ShapePart& q = b.parts[i];
    EXPECT_TRUE(p.paint == q.paint && p.color == q.color && p.opacity == q.opacity &&
                p.outlined_stroke == q.outlined_stroke);
    EXPECT_NEAR(p.width, q.width, tolerance);
    ASSERT_EQ(p.contours.size(), q.contours.size());
    for (std::size_t j = 0; j < p.contours.size(); ++j) {
      const Contour& c = p.contours[j];
      const Contour& d = q.contours[j];
      EXPECT_EQ(c.closed, d.closed);
      EXPECT_LE(distance(c.start, d.start), tolerance);
      ASSERT_EQ(c.curves.size(), d.curves.size());
      for (std::size_t k = 0; k < c.curves.size(); ++k) {
        EXPECT_EQ(c.curves[k].straight, d.curves[k].straight);
        for (const auto point : {&Curve::control1, &Curve::control2, &Curve::end}) {
          EXPECT_LE(distance(c.curves[k].*point, d.curves[k].*point), tolerance);
        }
      }
    }
  }
}

/// Both bodies read silently as one shape.
inline void expect_same_stamp(const std::string& a, const std::string& b) {
  SCOPED_TRACE(a);
  const ReadStamp first = read_stamp(a);
  const ReadStamp second = read_stamp(b);
  EXPECT_EQ(first.messages.size() + second.messages.size(), 0U);
  expect_same_shape(first.shape, second.shape, 1e-9);
}

}  // namespace frond::test
