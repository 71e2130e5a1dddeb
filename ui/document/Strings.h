#pragma once

#include "core/support/Text.h"

#include <QString>

namespace gainplane {

/// `say`, as a QString. Unlike QString::arg, it never reads a `%1` in the user's text as a placeholder.
template <class... Parts>
QString qsay(const Parts&... parts) {
    return QString::fromStdString(say(parts...));
}

/// For tooltips, which would take the user's `<b>` as markup.
inline QString literalTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped() + "</qt>";
}

/// For menus and buttons, which would take the user's `&` as a mnemonic.
inline QString literalMenuText(QString text) {
    return text.replace('&', "&&");
}

} // namespace gainplane
