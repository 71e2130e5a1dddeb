#pragma once

#include <QTableView>

#include <functional>

namespace gainplane {

/// A compact table of whole rows, whose cells are asked for only when they are on screen. It is never
/// higher than its rows.
class ListTable : public QTableView {
    Q_OBJECT

public:
    struct Column {
        QString title;
        QString tip;
        double share = 1; ///< Of the width.
        bool numeric = false;
    };

    using CellSource = std::function<QVariant(std::size_t row, int column, int role)>;
    using CellEditor = std::function<void(std::size_t row, const QString& text)>;

    /// With an editor, the first column can be typed into.
    ListTable(const std::vector<Column>& columns, CellSource source, CellEditor editor = {});

    /// Also repaints the cells.
    void setRows(std::size_t count);

    void setColumnShown(int column, bool shown);

    /// Selects a row without emitting `rowChosen`.
    void setChosenRow(std::optional<std::size_t> row);

    QSize sizeHint() const override { return minimumSize(); }

signals:
    void rowChosen(std::size_t row);
    void choiceCleared();

protected:
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    class Cells;

    void fitColumns();
    void fitToFont();
    void fitToRows();

    Cells* m_cells;
    bool m_pressedOnChoice = false;
};

} // namespace gainplane
