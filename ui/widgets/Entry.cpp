#include "ui/widgets/Entry.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/SqueezedText.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QPainter>
#include <QStyleOption>

namespace gainplane {

Entry::Entry(Apply apply, Text* error) : m_apply(std::move(apply)), m_error(error) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(450);

    connect(&m_pause, &QTimer::timeout, this, &Entry::applyText);
    connect(this, &QLineEdit::textEdited, this, [this](const QString& typed) {
        m_unapplied = true;
        // Typing never gives a tab or a newline, so this text was pasted with the mouse.
        if ((typed.contains('\t') || typed.contains('\n')) && takesPaste(typed))
            return;
        if (!m_onlyOnReturn)
            m_pause.start();
    });
}

void Entry::setValueText(const QString& text) {
    if (std::exchange(m_valueText, text) != text && !m_applying)
        revert();
}

void Entry::setNumber(double value) {
    setValueText(fieldText(value));
}

void Entry::setBand(const std::optional<Range>& range) {
    if (!m_band)
        m_tipWithoutBand = toolTip();
    if (std::exchange(m_band, range) == range)
        return;

    setToolTip(range ? filled(tr("Its range is %1."), intervalText(*range)) : m_tipWithoutBand);
    update();
}

void Entry::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!hasFocus())
        paintOverlongText();
    if (m_band)
        QPainter(this).fillRect(2, height() - 5, width() - 4, 3, palette().linkVisited());
}

void Entry::paintOverlongText() {
    QStyleOptionFrame option;
    initStyleOption(&option);
    const QRect inside = style()->subElementRect(QStyle::SE_LineEditContents, &option, this);
    const QRect room = inside.adjusted(1, 0, -1, 0);
    if (fontMetrics().horizontalAdvance(text()) <= room.width())
        return;

    QPainter painter(this);
    painter.fillRect(inside.adjusted(0, 1, 0, -1), palette().base());
    painter.setPen(palette().text().color());
    drawSqueezed(painter, room, text());
}

void Entry::setDigits(int digits) {
    setFixedWidth(fontMetrics().horizontalAdvance(QString(digits, '0')) + 12);
}

void Entry::revert() {
    m_pause.stop();
    m_unapplied = false;
    setText(m_valueText);
    setCursorPosition(0);
    if (hasFocus())
        selectAll();
    showError({});
}

void Entry::showError(const QString& cause) {
    if (!m_refused && cause.isEmpty())
        return; // the line may be showing a neighbour's error

    m_refused = !cause.isEmpty();
    m_error->setOrHide(asSentence(cause));
    setAccessibleDescription(cause);
    QPalette colours;
    if (m_refused)
        colours.setColor(QPalette::Text, colours.color(QPalette::BrightText));
    setPalette(colours);
}

bool Entry::attempt(const std::function<void()>& action) {
    try {
        action();
        showError({});
    } catch (const InputError& error) {
        showError(error.what());
    }
    return !m_refused;
}

void Entry::applyText() {
    m_pause.stop();
    if (!std::exchange(m_unapplied, false))
        return;

    m_applying = true;
    attempt([this] { m_apply(text().toStdString(), m_gesture); });
    m_applying = false;
}

bool Entry::takesPaste(const QString& text) {
    bool taken = true;
    if (!m_paste)
        return false;
    if (attempt([&] { taken = m_paste(text.toStdString()); }) && taken)
        revert();
    return taken;
}

bool Entry::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        const bool isDirty = m_unapplied || m_refused;

        // With nothing half-typed, undo and redo belong to the document's history, not to the field's.
        if (!isDirty && (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo)))
            return false;
        if (isDirty && key.key() == Qt::Key_Escape)
            event->accept();

        // The window's commands come before the field's rarer ones, such as Ctrl+E for End, and see what was typed.
        const bool isLetter = key.key() >= Qt::Key_A && key.key() <= Qt::Key_Z;
        if (isLetter && key.modifiers().testFlag(Qt::ControlModifier) &&
            !key.modifiers().testFlag(Qt::AltModifier) &&
            (key.modifiers().testFlag(Qt::ShiftModifier) || !QString("ACVXYZ").contains(QChar(key.key())))) {
            if (!m_onlyOnReturn)
                applyText();
            return false;
        }
    }
    return QLineEdit::event(event);
}

void Entry::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        applyText();
        m_gesture = newGesture();
        if (!m_refused)
            revert();
    } else if (event->key() == Qt::Key_Escape) {
        revert();
    } else if (event->key() == Qt::Key_Space && selectedText() == text()) {
        // No value begins with a space. This one was meant for the playback, and would blank the field.
    } else if (!event->matches(QKeySequence::Paste) || !takesPaste(QApplication::clipboard()->text())) {
        QLineEdit::keyPressEvent(event);
    }
}

void Entry::focusOutEvent(QFocusEvent* event) {
    if (!m_onlyOnReturn)
        applyText();
    m_gesture = newGesture();
    QLineEdit::focusOutEvent(event);
}

Entry* makeScenarioEntry(Document& document, const QString& editName, Text* error, const ReadInto& read) {
    const auto apply = [&document, editName, read](const std::string& text, Gesture gesture) {
        const auto edit = [&](Scenario& scenario) { read(scenario, text); };
        document.editOrThrow(editName, edit, gesture);
    };
    return new Entry(apply, error);
}

void showRefusalIn(Text& line, const std::function<void()>& action) {
    try {
        action();
        line.setOrHide({});
    } catch (const InputError& error) {
        line.setOrHide(error.what());
    }
}

Text* makeErrorLine() {
    auto* line = named("error", new Text(Tone::Bad));
    line->hide();
    return line;
}

QString payoffsText(const Game& game) {
    return QStringList{fieldText(game.a), fieldText(game.b), fieldText(game.c), fieldText(game.d)}.join(", ");
}

QString intervalText(const Range& range) {
    return fieldText(range.low) + " to " + fieldText(range.high);
}

void readSettingInto(Scenario& scenario, Setting setting, const std::string& text) {
    if (const auto range = readInterval(text))
        setRange(scenario, setting, *range);
    else
        assign(setting, readValue(setting, text), scenario.model);
}

std::optional<Range> rangeOf(Setting setting, const Scenario& scenario) {
    return scenario.ranges.contains(setting) ? std::optional(scenario.ranges.at(setting)) : std::nullopt;
}

QString fieldText(double value) {
    return asText(typeset(settingNumber(value)));
}

} // namespace gainplane
