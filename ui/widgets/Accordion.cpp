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
    m_forNow.clear();
    std::erase(m_choice.wanted, fold);
    if (open)
        m_choice.wanted.insert(m_choice.wanted.begin(), fold);
    m_choice.insists = open;
    arrange();
}

void Accordion::wantForNow(Fold* fold, bool open) {
    std::erase(m_forNow, fold);
    if (open)
        m_forNow.insert(m_forNow.begin(), fold);
    arrange();
}

bool Accordion::isOffered(Fold* fold) const {
    return fold->applies() && contains(contains(m_forNow, fold) ? m_choice.allowed : m_choice.offered, fold);
}

void Accordion::arrange() {
    std::vector<Fold*> wanted = m_forNow;
    std::ranges::copy_if(m_choice.wanted, std::back_inserter(wanted),
                         [this](Fold* fold) { return !contains(m_forNow, fold); });
    std::erase_if(wanted, [this](Fold* fold) { return !isOffered(fold); });

    int room = height();
    for (Fold* fold : m_folds)
        room -= isOffered(fold) ? fold->lineHeight() : 0;

    std::vector<Fold*> open;
    for (Fold* fold : wanted) {
        const int needed = fold->leastBodyHeight(width()) - (m_showsLines ? 0 : fold->lineHeight());
        const bool isInsistedOn = fold == wanted.front() && (m_choice.insists || contains(m_forNow, fold));
        if (needed <= room || isInsistedOn) {
            open.push_back(fold);
            room -= needed;
        }
    }

    // What is still missing is taken from the other lines, the topmost first.
    std::vector<Fold*> covered;
    for (Fold* fold : m_folds) {
        if (room < 0 && m_showsLines && !open.empty() && isOffered(fold) && !contains(open, fold)) {
            covered.push_back(fold);
            room += fold->lineHeight();
        }
    }

    const Fold::State usual = m_showsLines ? Fold::State::Open : Fold::State::WithoutLine;
    const Fold::State ifOpen = covered.empty() ? usual : Fold::State::Alone;
    for (Fold* fold : m_folds) {
        const bool isOpen = contains(open, fold);
        fold->setState(isOpen ? ifOpen : Fold::State::Closed);
        fold->setVisible(isOffered(fold) && !contains(covered, fold));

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
