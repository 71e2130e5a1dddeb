#pragma once

#include "ui/widgets/Entry.h"

namespace gainplane {

/// The 2×2 payoffs, with the controlled entries marked and the game's class named.
class PayoffEditor : public QWidget {
    Q_OBJECT

public:
    explicit PayoffEditor(Document& document, QWidget* parent = nullptr);

private:
    Entry* makeEntry(Setting payoff);
    void follow();

    Document& m_document;
    std::array<Entry*, 4> m_entries{};
    std::array<Text*, 4> m_marks{};
    std::array<Text*, 4> m_names{}; ///< Of the two rows, then the two columns.
    Text* m_error = makeErrorLine();
    Text* m_class = new Text;
    Text* m_nash = new Text(Tone::Muted);
};

/// Sets the payoffs from pasted text. Throws InputError.
void pastePayoffs(Document& document, const std::string& text);

/// For example "Dominant strategy: defect".
QString describeClass(const Game& game, const Scenario& names);

} // namespace gainplane
