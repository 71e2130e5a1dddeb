#pragma once

#include "core/support/Text.h"
#include "core/system/System.h"

#include <QFile>
#include <QString>

#include <filesystem>

namespace gainplane {

// Text for the user goes through tr(), a whole sentence at a time. Outside a class with Q_OBJECT that is
// QObject::tr(), and a constant table marks its texts with QT_TRANSLATE_NOOP("QObject", …).

/// A number or a string of the core as a QString. A double is rounded by `prettyNumber`.
template <class Value>
QString asText(const Value& value) {
    if constexpr (std::is_same_v<Value, QString>)
        return value;
    else
        return QString::fromStdString(concat(value));
}

/// Fills in %1, %2 and so on. It does so in one pass, so a `%1` in the user's own text stays as it is.
template <class... Values>
QString filled(const QString& pattern, const Values&... values) {
    return pattern.arg(asText(values)...);
}

/// The same as `filled`, for the core's exceptions and other places that take a std::string.
template <class... Values>
std::string filledUtf8(const QString& pattern, const Values&... values) {
    return filled(pattern, values...).toStdString();
}

/// Capitalises the first letter, unless it begins with a symbol such as p or φ, whose case has a meaning.
inline QString asSentence(const QString& text) {
    const bool beginsWithSymbol = text.left(1).toUpper() == "Φ" || (text.mid(1, 1) == " " && !text.startsWith('a'));
    return beginsWithSymbol ? text : text.left(1).toUpper() + text.mid(1);
}

/// Gives one of the core's clauses a capital and a full stop. An empty clause stays empty.
inline QString fullSentence(std::string_view clause) {
    return clause.empty() ? QString() : asSentence(asText(clause) + '.');
}

/// For showing, and for Qt's own dialogs. Bytes that are not UTF-8 do not survive it.
inline QString pathText(const std::filesystem::path& path) {
    return QFile::decodeName(path.string().c_str());
}

inline std::filesystem::path toPath(const QString& text) {
    return pathNamed(QFile::encodeName(text).toStdString());
}

/// For tooltips, which would take the user's `<b>` as markup.
inline QString literalTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

/// For menus and buttons, which would take the user's `&` as a mnemonic.
inline QString literalMenuText(QString text) {
    return text.replace('&', "&&");
}

} // namespace gainplane
