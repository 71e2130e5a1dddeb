#include "ui/panels/PlaybackBar.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/Slider.h"

#include <QComboBox>
#include <QPushButton>

namespace gainplane {

QWidget* makePlaybackBar(Workspace& workspace) {
    Playback& playback = workspace.playback;
    QPushButton* play = makeButton(
        QObject::tr("Play"), QObject::tr("Moves markers along the trajectories, and shows the population (Space)."),
        [&playback] { playback.togglePlaying(); });
    QPushButton* stop = makeButton(QObject::tr("Stop"), QObject::tr("Puts the markers and the population away."),
                                   [&playback] { playback.stop(); });
    auto* scrubber = new Slider;
    auto* clock = new QLabel;
    auto* speed = new QComboBox;

    for (const double factor : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0})
        speed->addItem(filled("%1×", factor), factor);
    speed->setCurrentText("1×");
    introduce(scrubber, QObject::tr("Time"), QObject::tr("The moment that the markers show."));
    introduce(speed, QObject::tr("Speed"), QObject::tr("How fast playback runs."));
    QWidget* bar = boxed(row({play, stop, {scrubber, 1}, clock, speed}), barMargins);

    const auto follow = [=, &workspace, &playback] {
        const auto progress = playback.progress();
        play->setText(playback.isPlaying() ? QObject::tr("Pause") : QObject::tr("▶ Play"));
        stop->setEnabled(progress.has_value());
        scrubber->setFraction(progress.value_or(0));
        clock->setFixedWidth(clock->fontMetrics().horizontalAdvance("t = 0.0000"));
        clock->setText(
            filled("t = %1", prettyNumber(progress.value_or(0) * workspace.document.model().horizon, 3)));
    };

    follow();
    QObject::connect(&workspace, &Workspace::highlightsChanged, bar, follow);
    QObject::connect(&workspace, &Workspace::themeChanged, bar, follow);
    QObject::connect(scrubber, &Slider::moved, &playback, &Playback::seek);
    QObject::connect(speed, &QComboBox::activated, bar,
                     [speed, &playback] { playback.setSpeed(speed->currentData().toDouble()); });
    return bar;
}

QWidget* makePredictionBar(Workspace& workspace) {
    using Stage = Prediction::Stage;
    Prediction& prediction = workspace.prediction;
    auto* text = new Text(Tone::Doubt, Text::Bold);
    auto* next = named("reveal", new QPushButton);
    auto* done = new QPushButton(QObject::tr("Done"));
    QWidget* bar = boxed(column({text, row({next, done, {}})}));

    const auto follow = [=, &prediction] {
        const std::array advice{
            QString(), QObject::tr("Predict: press to place a start, and drag to sketch where it will go."),
            QObject::tr("Predict: drag from the start to sketch where it will go."),
            QObject::tr("Here is the true path. How close was your prediction?")};
        if (const bool isOff = prediction.stage() == Stage::Off; isOff || bar->parentWidget() != nullptr)
            bar->setHidden(isOff);
        text->setText(advice[static_cast<std::size_t>(prediction.stage())]);
        next->setText(prediction.hidesAnswers() ? QObject::tr("&Reveal") : QObject::tr("Try &again"));
    };
    follow();
    QObject::connect(&prediction, &Prediction::stageChanged, bar, follow);

    QObject::connect(next, &QPushButton::clicked, bar, [&prediction] {
        prediction.setStage(prediction.hidesAnswers() ? Stage::Revealed : Stage::Placing);
    });

    QObject::connect(done, &QPushButton::clicked, bar, [&prediction] { prediction.setStage(Stage::Off); });
    return bar;
}

} // namespace gainplane
