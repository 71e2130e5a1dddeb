#pragma once

#include "ui/compute/Results.h"
#include "ui/document/Lessons.h"
#include "ui/document/Playback.h"
#include "ui/output/Figure.h"
#include "ui/widgets/Banner.h"

namespace gainplane {

/// What the panels of one window share. They talk through it, never to each other.
class Workspace : public QObject {
    Q_OBJECT

public:
    explicit Workspace(const Scenario& scenario);

    Document document;
    Selection selection;
    Playback playback;
    Prediction prediction;
    Lessons lessons{document, prediction};
    Activities activities;
    Results results{document, activities};

    const Theme& theme() const { return m_theme; }

    /// Whether the window shows only the main plot and the parts that a step asks for.
    bool isPresenting() const { return m_isPresenting; }
    void setLook(const Theme& theme, bool isPresenting);

    /// Those that the lesson's step names, or else the usual ones for what is on screen.
    StepParts partsShown() const;

    /// False on the Data page, during a prediction, and in a lesson before there is a controller, unless its step
    /// asks for it.
    bool showsVerdict() const;

    /// Whether the Data page is open, and has measurements on it.
    bool showsData() const { return document.scenario().view.page == Page::Data && document.scenario().data; }

    /// Makes a plot follow the theme, and offer to be exported as this kind of figure.
    void registerPlot(Plot* plot, FigureKind kind);

    Scene scene() const;
    SweepScene sweepScene() const;
    Highlights highlights() const;

    /// The index of the selected start. It is absent for the start of a pin.
    std::optional<std::size_t> selectedStart() const {
        return selection.get().runAmong(document.scenario().starts.size());
    }

    /// Stops all that is being computed or exported.
    void stopWork();

    void launch(const Start& start);

    /// Makes a case of the ranges the present one.
    void goTo(const Case& item);

    void deleteSelected();
    void toggleBackward();
    static QString whyNoBackwardTime();

    /// Takes over the model of the selected pin, or else of the newest.
    void restorePin();

    void setWindow(const PlaneWindow& window, Gesture gesture = Gesture::Single);

signals:
    void sceneChanged();
    void highlightsChanged();
    void themeChanged();
    void networkFileWanted();
    void dataFileWanted();
    void newStartWanted();
    void designWanted();
    void noticed(const Notice& notice);
    void statusChanged(const QString& text);
    void plotMenuRequested(FigureKind kind, const QPoint& screenPosition);

private:
    void offerOtherView(std::size_t step, bool tookIt, const Scenario& other);

    Theme m_theme;
    bool m_isPresenting = false;
    std::size_t m_startCount = document.scenario().starts.size();
};

} // namespace gainplane
