#pragma once

#include "core/support/Text.h"

#include <QFile>
#include <QString>

#include <filesystem>

namespace gainplane {

/// `concat`, as a QString. Unlike QString::arg, it never reads a `%1` in the user's text as a placeholder.
template <class... Parts>
QString qconcat(const Parts&... parts) {
    return QString::fromStdString(concat(parts...));
}

/// With a capital at its start, unless it begins with a symbol such as p or φ, whose case has a meaning.
inline QString asSentence(const QString& text) {
    const bool beginsWithSymbol = text.left(1).toUpper() == "Φ" || (text.mid(1, 1) == " " && !text.startsWith('a'));
    return beginsWithSymbol ? text : text.left(1).toUpper() + text.mid(1);
}

/// For showing, and for Qt's own dialogs. Bytes that are not UTF-8 do not survive it.
inline QString pathText(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

inline std::filesystem::path toPath(const QString& text) {
    return QFile::encodeName(text).toStdString();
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
