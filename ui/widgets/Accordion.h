#pragma once

#include "ui/widgets/Fold.h"

#include <QBoxLayout>
#include <QScrollArea>

namespace gainplane {

/// A column of folds, of which as many are open as there is room for. One that is opened takes the place of those
/// opened before it, and of the other lines too if it must. They come back when it is closed.
class Accordion : public QScrollArea {
    Q_OBJECT

public:
    /// Without `showsLines`, an open fold shows only its body.
    explicit Accordion(bool showsLines);

    void add(Fold* fold);

    struct Choice {
        std::vector<Fold*> allowed; ///< Those that may open for something that passes.
        std::vector<Fold*> offered; ///< Those that have a line.
        std::vector<Fold*> wanted;  ///< Those to open, the most wanted first.
        bool insists = false;       ///< Whether the first of them opens even if it does not fit beside the lines.
    };
    void choose(const Choice& choice);

    QSize minimumSizeHint() const override { return {0, 5 * fontMetrics().height()}; }
    QSize sizeHint() const override { return minimumSizeHint(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void want(Fold* fold, bool open);
    void wantForNow(Fold* fold, bool open);
    bool isOffered(Fold* fold) const;
    void arrange();

    bool m_showsLines;
    QBoxLayout* m_layout;
    std::vector<Fold*> m_folds;
    Choice m_choice;
    std::vector<Fold*> m_forNow; ///< The latest first.
};

} // namespace gainplane
