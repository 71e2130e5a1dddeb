#include "ui/help/Mathematics.h"

#include <QRegularExpression>

namespace gainplane {
namespace {

template <class Replacement>
QString eachReplaced(const QString& text, const QRegularExpression& pattern, const Replacement& replacement) {
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
        result += text.mid(done, match.capturedStart() - done) + replacement(match);
        done = match.capturedEnd();
    }
    return result + text.mid(done);
}

} // namespace

QString mathematics(QString formula) {
    // Names in double braces are filled in later.
    static const QRegularExpression token(R"(\{\{\w+\}\}|&\w+;|[a-z]{3,}|ln|([A-Za-zα-ωḡ]\x{0304}?)|([\^_])(\w))");
    formula = eachReplaced(formula, token, [](const QRegularExpressionMatch& match) {
        if (match.hasCaptured(2))
            return QString(match.captured(2) == "^" ? "<sup>%1</sup>" : "<sub>%1</sub>").arg(match.captured(3));
        return match.hasCaptured(1) ? "<i>" + match.captured() + "</i>" : match.captured();
    });
    return "<span style=\"font-family:'DejaVu Serif',serif\">" + formula + "</span>";
}

QString withMathematics(const QString& html, const QString& inkColour) {
    static const QRegularExpression formula(R"(\$\$(?:(\w+)/(\w+) )?([^$]+)\$\$|\$([^$]+)\$)");

    return eachReplaced(html, formula, [&inkColour](const QRegularExpressionMatch& match) -> QString {
        if (match.hasCaptured(4))
            return mathematics(match.captured(4).replace(' ', "&nbsp;"));

        const QString table =
            "<table cellspacing=0 cellpadding=1 style='margin:2px 0 2px 28px; font-size:large'><tr>";
        if (!match.hasCaptured(1))
            return table + "<td>" + mathematics(match.captured(3)) + "</td></tr></table>";

        return table + "<td align=center style='border-bottom:1px solid " + inkColour + "'>" +
               mathematics(match.captured(1)) + "</td><td rowspan=2 valign=middle>&nbsp;" +
               mathematics(match.captured(3)) + "</td></tr><tr><td align=center>" + mathematics(match.captured(2)) +
               "</td></tr></table>";
    });
}

} // namespace gainplane
