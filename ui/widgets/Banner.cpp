#include "ui/widgets/Banner.h"

#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

Banner::Banner() {
    setFrameShape(QFrame::StyledPanel);
    setBackgroundRole(QPalette::AlternateBase);
    setAutoFillBackground(true);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(barMargins);
    layout->addWidget(m_text, 1);
    layout->addLayout(m_buttons);
    hide();
}

void Banner::post(const Notice& notice) {
    dropInformation();
    m_notices.push_back(notice);
    showTop();
}

void Banner::dropInformation() {
    if (m_notices.empty() || !m_notices.back().answers.empty())
        return;

    m_notices.pop_back();
    showTop();
}

void Banner::showTop() {
    while (const std::unique_ptr<QLayoutItem> item{m_buttons->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }

    setVisible(!m_notices.empty());
    if (m_notices.empty())
        return m_text->clear();

    const Notice& notice = m_notices.back();
    m_text->setText(notice.text);
    m_text->setTone(notice.tone);
    std::vector<Notice::Answer> answers = notice.answers;
    if (notice.alternative)
        answers.push_back(*notice.alternative);
    if (notice.answers.empty())
        answers.push_back({tr("Dismiss"), [] {}});

    for (const Notice::Answer& answer : answers) {
        auto* button = new QPushButton(answer.text);
        m_buttons->addWidget(button);

        connect(button, &QPushButton::clicked, this, [this, action = answer.action] {
            m_notices.pop_back();
            showTop();
            action();
        });
    }
}

} // namespace gainplane
