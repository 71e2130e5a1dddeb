#pragma once

#include "ui/compute/Worker.h"
#include "ui/plots/Theme.h"

#include <QDialog>

namespace gainplane {

/// The examples as cards, grouped by question. Their thumbnails are computed from the scenarios while it is open.
class Gallery : public QDialog {
    Q_OBJECT

public:
    Gallery(const Theme& theme, QWidget* parent);

    /// The name of the example that was chosen, once the dialog has been accepted.
    const std::string& choice() const { return m_choice; }

    std::size_t thumbnailsDrawn() const { return m_drawn; }

private:
    class Card;

    void drawNextThumbnail();

    Theme m_theme;
    std::vector<Card*> m_cards;
    std::size_t m_drawn = 0;
    std::string m_choice;
    Worker m_worker{{}, Worker::Priority::Background};
};

} // namespace gainplane
