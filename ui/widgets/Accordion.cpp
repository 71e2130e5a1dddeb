#include "ui/widgets/Accordion.h"

#include "core/support/Lists.h"
#include "ui/widgets/Layouts.h"

#include <QEvent>

namespace gainplane {

Accordion::Accordion(bool showsLines) : m_showsLines(showsLines), m_layout(column({{}}, 0)) {
    setWidget(boxed(m_layout));
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    widget()->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
}

void Accordion::add(Fold* fold) {
    // Spare room goes to the folds, up to their maximum heights, before the space below them gets any.
    constexpr int beforeTheSpace = 1000;
    m_layout->insertWidget(m_layout->count() - 1, fold, beforeTheSpace);
    m_folds.push_back(fold);
    connect(fold, &Fold::wanted, this, [this, fold](bool open) { want(fold, open); });
    connect(fold, &Fold::wantedForNow, this, [this, fold](bool open) { wantForNow(fold, open); });
    connect(fold, &Fold::appliesChanged, this, &Accordion::arrange);
}

void Accordion::choose(const Choice& choice) {
    m_choice = choice;
    arrange();
}

void Accordion::want(Fold* fold, bool open) {
    m_forNow = nullptr;
    std::erase(m_choice.wanted, fold);
    if (open)
        m_choice.wanted.insert(m_choice.wanted.begin(), fold);
    m_choice.insists = open;
    arrange();
}

void Accordion::wantForNow(Fold* fold, bool open) {
    if (open || m_forNow == fold)
        m_forNow = open ? fold : nullptr;
    arrange();
}

bool Accordion::isOffered(const Fold* fold) const {
    return fold->applies() && (fold == m_forNow || std::ranges::count(m_choice.offered, fold) > 0);
}

void Accordion::arrange() {
    std::vector<Fold*> wanted = m_choice.wanted;
    if (m_forNow != nullptr) {
        std::erase(wanted, m_forNow);
        wanted.insert(wanted.begin(), m_forNow);
    }
    std::erase_if(wanted, [this](const Fold* fold) { return !isOffered(fold); });

    int room = height();
    for (const Fold* fold : m_folds)
        room -= isOffered(fold) ? fold->lineHeight() : 0;

    std::vector<Fold*> open;
    for (Fold* fold : wanted) {
        const int needed = fold->leastBodyHeight(width()) - (m_showsLines ? 0 : fold->lineHeight());
        const bool isInsistedOn = fold == m_forNow || (fold == wanted.front() && m_choice.insists);
        if (needed <= room || isInsistedOn) {
            open.push_back(fold);
            room -= needed;
        }
    }

    const bool isAlone = !open.empty() && room < 0 &&
                         std::ranges::count_if(m_folds, [this](const Fold* fold) { return isOffered(fold); }) > 1;
    const Fold::State usual = m_showsLines ? Fold::State::Open : Fold::State::WithoutLine;
    const Fold::State ifOpen = isAlone && m_showsLines ? Fold::State::Alone : usual;
    for (Fold* fold : m_folds) {
        const bool isOpen = contains(open, fold);
        fold->setState(isOpen ? ifOpen : Fold::State::Closed);
        fold->setVisible(isOpen || (isOffered(fold) && !(isAlone && m_showsLines)));

        const int bodyHeight = isOpen ? fold->leastBodyHeight(viewport()->width()) + fold->stretch() : 0;
        const int lineHeight = isOpen && !m_showsLines ? 0 : fold->lineHeight();
        fold->setMaximumHeight(std::min(lineHeight + bodyHeight, QWIDGETSIZE_MAX));
    }
}

bool Accordion::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest && watched == widget())
        arrange();
    return QScrollArea::eventFilter(watched, event);
}

void Accordion::resizeEvent(QResizeEvent* event) {
    arrange();
    QScrollArea::resizeEvent(event);
}

} // namespace gainplane
