#pragma once

#include "ui/widgets/Entry.h"

#include <QBoxLayout>

namespace gainplane {

/// A row for each shock, with its time and its game, and a button that adds one.
class ShockList : public QWidget {
    Q_OBJECT

public:
    explicit ShockList(Document& document, QWidget* parent = nullptr);

private:
    struct Row {
        QWidget* whole;
        Entry* time;
        Entry* game;
    };

    Entry* makeEntry(std::size_t index, const std::function<void(Shock&, const std::string&)>& set);
    void addRow();
    void follow();

    Document& m_document;
    QBoxLayout* m_list;
    Text* m_error = makeErrorLine();
    Text* m_idle = new Text(Tone::Doubt);
    std::vector<Row> m_rows; ///< Those beyond the shocks are hidden.
};

} // namespace gainplane
