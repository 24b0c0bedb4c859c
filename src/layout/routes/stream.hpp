// The second pass: from a fitted figure to page paths.
#pragma once

#include "layout/finish/post_processor.hpp"

namespace frond::layout {

/// Sends the drawing to `receiver`, by the fastest route that the figure allows.
void stream(Figure& figure, const Fit& fit, Receiver& receiver, Order order = Order::tidy);

/// The whole drawing in the turtle's order, with each look listed once. Refuses one past `--max-word`.
Drawing collect(Figure& figure, const Fit& fit);

/// For a figure with a table: about how many marks are on the page, and no fewer.
double marks_shown(const Figure& figure, const Fit& fit);

// The routes. Each makes the batches, and gives them to a PostProcessor.

/// Walks the word. It is in general.cpp.
void stream_general(Figure& figure, const Fit& fit, Receiver& receiver, Order order);

/// Paints the tree of the branch settings. It is in tree.cpp.
void stream_tree(const Figure& figure, const Fit& fit, Receiver& receiver, Order order);

/// Replays cached subtrees, and never enters one that is off the page. It is in replay.cpp.
void stream_table(const Figure& figure, const Fit& fit, Receiver& receiver, Order order);

/// Draws a subtree as one line once that is within `--detail` of it. It is in coarse.cpp.
void stream_coarse(const Figure& figure, const Fit& fit, Receiver& receiver, Order order);

}  // namespace frond::layout
