#pragma once

#include <QString>

namespace gainplane {

/// Sets `$…$` in a page as mathematics: in a serif face, with single letters in italics, `^x` raised and `_x`
/// lowered. `$$a/b = …$$` stands on a line of its own, and begins with a built-up fraction.
QString withMathematics(const QString& html, const QString& inkColour);

/// What stands between the dollars, set.
QString mathematics(QString formula);

} // namespace gainplane
