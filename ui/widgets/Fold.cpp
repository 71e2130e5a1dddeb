#include "ui/widgets/Fold.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

Fold::Fold(const QString& title, const QString& tip, QWidget* body) : m_title(title) {
    introduce(m_header, filled(tr("%1 settings"), title), tip);
    m_header->setCheckable(true);
    m_header->setAutoRaise(true);
    m_header->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_header->setIconSize({8, 8});
    m_header->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(column({m_header, body}));

    const auto follow = [this, body](bool open) {
        m_header->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        body->setVisible(open);
        emit toggled(open);
    };
    connect(m_header, &QToolButton::toggled, this, follow);
    follow(false);
}

void Fold::setSummary(const QString& summary) {
    if (std::exchange(m_summary, summary) != summary)
        labelHeader();
}

void Fold::resizeEvent(QResizeEvent* /*event*/) {
    labelHeader();
}

void Fold::labelHeader() {
    constexpr int arrowAndMargins = 22;
    m_header->setText(
        fontMetrics().elidedText(m_title + ": " + m_summary, Qt::ElideRight, width() - arrowAndMargins));
}

} // namespace gainplane
