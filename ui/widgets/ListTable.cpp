#include "ui/widgets/ListTable.h"

#include "ui/widgets/Layouts.h"
#include "ui/widgets/SqueezedText.h"

#include <QAbstractTableModel>
#include <QCache>
#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QStaticText>
#include <QStyledItemDelegate>

namespace gainplane {

namespace {

/// Paints cells itself and caches the layout of their texts, since QStyle takes a fifth of a frame during a drag.
class PlainCell : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        if (selected)
            painter->fillRect(option.rect, option.palette.highlight());
        QRect room = option.rect.adjusted(3, 0, -3, 0);
        if (const QVariant swatch = index.data(Qt::DecorationRole); swatch.isValid()) {
            const int side = room.height() / 2;
            const QRect square(room.left(), room.top() + (room.height() - side) / 2, side, side);
            painter->fillRect(square.adjusted(-1, -1, 1, 1), option.palette.base());
            painter->fillRect(square, swatch.value<QColor>());
            room.setLeft(room.left() + side + 4);
        }

        const QVariant ownColour = index.data(Qt::ForegroundRole);
        const QColor colour = ownColour.isValid() ? ownColour.value<QColor>() : option.palette.text().color();
        painter->setPen(selected ? option.palette.highlightedText().color() : colour);
        const QString text = index.data().toString();
        const QStaticText& shown = laidOut(text, option.font);
        if (shown.size().width() > room.width() + 3)
            return drawSqueezed(*painter, room.adjusted(-1, 0, 2, 0), text);

        const bool numeric = (index.data(Qt::TextAlignmentRole).toInt() & Qt::AlignRight) != 0;
        painter->drawStaticText(numeric ? room.right() + 1 - qRound(shown.size().width()) : room.left(),
                                room.top() + (room.height() - option.fontMetrics.height()) / 2, shown);
    }

private:
    const QStaticText& laidOut(const QString& text, const QFont& font) const {
        if (!m_layouts.contains(text)) {
            auto* layout = new QStaticText(text);
            layout->setTextFormat(Qt::PlainText);
            layout->prepare({}, font);
            m_layouts.insert(text, layout);
        }
        return *m_layouts.object(text);
    }

    mutable QCache<QString, QStaticText> m_layouts{2000};
};

} // namespace

class ListTable::Cells : public QAbstractTableModel {
public:
    Cells(std::vector<Column> columns, CellSource source, CellEditor editor, QObject* parent)
        : QAbstractTableModel(parent), m_columns(std::move(columns)), m_source(std::move(source)),
          m_editor(std::move(editor)) {}

    const Column& column(int index) const { return m_columns[static_cast<std::size_t>(index)]; }
    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : m_rows; }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        return role == Qt::TextAlignmentRole
                   ? alignmentOf(index.column())
                   : m_source(static_cast<std::size_t>(index.row()), index.column(), role);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Vertical)
            return {};
        if (role == Qt::DisplayRole || role == Qt::ToolTipRole)
            return role == Qt::DisplayRole ? column(section).title : column(section).tip;
        return role == Qt::TextAlignmentRole ? alignmentOf(section) : QVariant();
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable,
                                                         m_editor && data(index, Qt::EditRole).isValid());
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        m_editor(static_cast<std::size_t>(index.row()), value.toString());
        return true;
    }

    void setRows(int rows) {
        if (rows > m_rows) {
            beginInsertRows({}, m_rows, rows - 1);
            m_rows = rows;
            endInsertRows();
        } else if (rows < m_rows) {
            beginRemoveRows({}, rows, m_rows - 1);
            m_rows = rows;
            endRemoveRows();
        }

        if (rows > 0)
            emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }

private:
    QVariant alignmentOf(int index) const {
        return (Qt::AlignVCenter | (column(index).numeric ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }

    std::vector<Column> m_columns;
    CellSource m_source;
    CellEditor m_editor;
    int m_rows = 0;
};

ListTable::ListTable(const std::vector<Column>& columns, CellSource source, CellEditor editor)
    : m_cells(new Cells(columns, std::move(source), std::move(editor), this)) {
    setModel(m_cells);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setMinimumSectionSize(10);
    setFrameShape(NoFrame);
    fitToFont();
}

void ListTable::fitToFont() {
    // A new delegate has no texts laid out in the old font.
    itemDelegate()->deleteLater();
    setItemDelegate(new PlainCell(this));
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + narrowGap);
    fitToRows();
}

void ListTable::fitToRows() {
    constexpr int fewestRows = 3;
    const auto heightFor = [this](int rows) {
        return horizontalHeader()->sizeHint().height() + rows * verticalHeader()->defaultSectionSize();
    };
    setMinimumHeight(heightFor(std::min(m_cells->rowCount(), fewestRows)));
    setMaximumHeight(heightFor(m_cells->rowCount()));
}

void ListTable::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitToFont();
}

void ListTable::setRows(std::size_t count) {
    const QSignalBlocker quiet(this);
    m_cells->setRows(static_cast<int>(count));
    fitToRows();
}

void ListTable::setChosenRow(std::optional<std::size_t> row) {
    const QModelIndex index = row ? m_cells->index(static_cast<int>(*row), 0) : QModelIndex();
    const QSignalBlocker quiet(this);
    if (!index.isValid())
        clearSelection();
    else if (!selectionModel()->isSelected(index))
        setCurrentIndex(index);
}

void ListTable::mousePressEvent(QMouseEvent* event) {
    m_pressedOnChoice = event->button() == Qt::LeftButton && selectionModel()->isSelected(indexAt(event->pos()));
    QTableView::mousePressEvent(event);
}

/// A click on the chosen row takes the choice back.
void ListTable::mouseReleaseEvent(QMouseEvent* event) {
    QTableView::mouseReleaseEvent(event);
    if (std::exchange(m_pressedOnChoice, false))
        clearSelection();
}

/// The first of its two clicks may have taken the choice back.
void ListTable::mouseDoubleClickEvent(QMouseEvent* event) {
    selectRow(rowAt(event->pos().y()));
    QTableView::mouseDoubleClickEvent(event);
    m_pressedOnChoice = false;
}

void ListTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns();
}

void ListTable::setColumnShown(int column, bool shown) {
    if (isColumnHidden(column) == shown) {
        setColumnHidden(column, !shown);
        fitColumns();
    }
}

void ListTable::fitColumns() {
    double total = 0;
    for (int i = 0; i < m_cells->columnCount(); ++i)
        total += isColumnHidden(i) ? 0 : m_cells->column(i).share;
    for (int i = 0; i < m_cells->columnCount(); ++i)
        setColumnWidth(i, static_cast<int>(viewport()->width() * m_cells->column(i).share / total));
}

void ListTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);

    if (!selected.isEmpty())
        emit rowChosen(static_cast<std::size_t>(selected.front().top()));
    else if (!selectionModel()->hasSelection())
        emit choiceCleared();
}

} // namespace gainplane
