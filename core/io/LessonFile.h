#pragma once

#include "core/io/Files.h"

namespace gainplane {

/// Empty unless the file is a lesson. Throws OutputError for one that no longer reads, as after an edit by hand.
std::optional<Lesson> lessonIn(const FilePath& path);

/// The text of the lesson's file. Throws OutputError if that could not be opened again, as for its size.
std::string checkedText(const Lesson& lesson);

/// Copies a file aside unless it holds just what we would have written for `known`, and so has nothing that writing
/// it anew would lose. Returns the copy's path, if there is one.
FilePath keepIfEditedByHand(const FilePath& path, const Lesson& known);

} // namespace gainplane
