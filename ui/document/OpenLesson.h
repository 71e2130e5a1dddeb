#pragma once

#include "core/io/Files.h"

#include <memory>

namespace gainplane {

/// A lesson in the window, as the history holds it.
struct OpenLesson {
    /// Shared by all states of one lesson, so that undoing an edit does not undo having saved.
    struct File {
        FilePath path;                       ///< Empty for a built-in or a new lesson.
        std::shared_ptr<const Lesson> saved; ///< As it was opened or last saved. Null if no file holds it.
    };

    std::shared_ptr<const Lesson> content;
    std::size_t index = 0; ///< Of the present step.
    std::shared_ptr<File> file;

    const LessonStep& step() const { return content->steps[index]; }
    std::size_t size() const { return content->steps.size(); }
    bool isModified() const { return content != file->saved && (!file->saved || *file->saved != *content); }
};

} // namespace gainplane
