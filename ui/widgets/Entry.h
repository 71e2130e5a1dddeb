#pragma once

#include "ui/document/Document.h"
#include "ui/widgets/Labels.h"

#include <QLineEdit>
#include <QTimer>

namespace gainplane {

/// A field whose text takes effect as soon as the typing pauses. If it is refused, the cause appears in `error`
/// and the last valid value stays in force. Escape brings that value back.
class Entry : public QLineEdit {
    Q_OBJECT

public:
    /// Throws InputError to refuse the text. All that is typed in one go has the same gesture.
    using Apply = std::function<void(const std::string& text, Gesture gesture)>;

    Entry(Apply apply, Text* error);

    /// The value in force. Text that the user is typing is left alone, unless the value changed for another reason.
    void setValueText(const QString& text);
    void setNumber(double value);

    /// For a field that adds something, and so must not act on half of it.
    void applyOnlyOnReturn() { m_onlyOnReturn = true; }

    /// Lets `paste` take over pasted text that it recognises. It returns whether it did, or throws InputError.
    void interceptPaste(std::function<bool(const std::string&)> paste) { m_paste = std::move(paste); }

    /// Underlines the field to say that its setting has a range, which its tooltip then gives.
    void setBand(const std::optional<Range>& range);

    /// Wide enough for this many digits.
    void setDigits(int digits);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void paintOverlongText();
    bool attempt(const std::function<void()>& action);
    bool takesPaste(const QString& text);
    void applyText();
    void revert();
    void showError(const QString& cause);

    Apply m_apply;
    std::function<bool(const std::string&)> m_paste;
    Text* m_error;
    QTimer m_pause;
    QString m_valueText;
    std::optional<Range> m_band;
    QString m_tipWithoutBand;
    Gesture m_gesture = newGesture();
    bool m_unapplied = false;
    bool m_applying = false;
    bool m_refused = false;
    bool m_onlyOnReturn = false;
};

using ReadInto = std::function<void(Scenario&, const std::string& text)>;

/// A field that reads its text into the scenario, as an edit with this name.
Entry* makeScenarioEntry(Document& document, const QString& editName, Text* error, const ReadInto& read);

/// Runs `action`, and shows the cause of an InputError in `line`, which is hidden otherwise.
void showRefusalIn(Text& line, const std::function<void()>& action);

/// An error line for entries to share. It is hidden until one of them fills it.
Text* makeErrorLine();

/// Short, but never so short that 0.9999999 would show as 1.
QString fieldText(double value);

/// As in "1, 0, 0, 1", which `readGame` reads back.
QString payoffsText(const Game& game);

/// As in "0.8 to 1.3", which `readInterval` reads back.
QString intervalText(const Range& range);

/// Gives the setting the value that was typed, or the range if that is what was typed. Throws InputError.
void readSettingInto(Scenario& scenario, Setting setting, const std::string& text);

std::optional<Range> rangeOf(Setting setting, const Scenario& scenario);

} // namespace gainplane
