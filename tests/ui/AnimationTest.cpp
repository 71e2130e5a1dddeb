#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "ui/window/FigureDialog.h"

#include <QImageReader>
#include <QProgressDialog>
#include <QPushButton>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// As Qt's own decoder reads it, which shares no code with the writer.
struct Played {
    QImage first;
    QImage last;
    int milliseconds = 0;

    explicit Played(const QString& path) {
        QImageReader reader(path);
        for (QImage frame; reader.canRead() && reader.read(&frame); milliseconds += reader.nextImageDelay()) {
            first = first.isNull() ? frame : first;
            last = frame;
        }
    }
};

/// The share of the pixels that differ visibly.
double difference(const QImage& one, const QImage& other) {
    int count = 0;
    for (int y = 0; y < one.height(); ++y)
        for (int x = 0; x < one.width(); ++x)
            count += std::abs(qGray(one.pixel(x, y)) - qGray(other.pixel(x, y))) > 40 ? 1 : 0;
    return static_cast<double>(count) / one.width() / one.height();
}

} // namespace

class AnimationTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void playsFromTheStartToTheHorizon_data() {
        QTest::addColumn<bool>("dark");
        QTest::newRow("prisoners-dilemma") << false;
        QTest::newRow("small-world") << true;
    }

    void playsFromTheStartToTheHorizon() {
        QFETCH(bool, dark);
        Figure figure = Figure::compute(FigureKind::Playback, preset(QTest::currentDataTag()));
        figure.size = {800, 450};
        figure.theme.dark = dark;
        figure.seconds = 2;
        figure.save(m_sandbox.file("played.gif"));

        const Played gif(m_sandbox.path("played.gif"));
        QVERIFY(gif.first.size() == figure.size && gif.milliseconds == 2000);
        QCOMPARE(gif.last.pixelColor(1, 1).lightness() < 50, dark);
        QVERIFY(difference(gif.first, gif.last) > 0.005);

        figure.time = 0;
        QVERIFY(difference(gif.first, figure.toImage()) < 0.001);
        figure.time.reset();
        QVERIFY(difference(gif.last, figure.toImage()) < 0.001);
    }

    void aRestlessCrowdStaysSmallEnoughForASlide() {
        Scenario scenario = preset("small-world");
        scenario.model.population.size = 2000;
        scenario.model.population.eta = 100;
        scenario.model.horizon = 100;
        scenario.model.runs = 1;

        Figure figure = Figure::compute(FigureKind::Playback, scenario);
        figure.size = {1280, 720};
        figure.seconds = 2;
        figure.save(m_sandbox.file("crowd.gif"));
        QVERIFY(std::filesystem::file_size(m_sandbox.file("crowd.gif")) < 2'000'000);
    }

    void cancellingLeavesTheOldFile() {
        Driver app(preset("fig6b"));
        const FilePath file = m_sandbox.file("old.gif");
        writeFile(file, "old");
        Figure figure = app.window.exports().figureOf(FigureKind::Playback);
        figure.seconds = longestAnimation;

        const auto cancelOnceBegun = [](QWidget& dialog) {
            if (qobject_cast<QProgressDialog*>(&dialog)->value() > 0)
                dialog.findChild<QPushButton*>()->click();
        };
        Driver::withDialogs(cancelOnceBegun, [&] { app.window.exports().saveFigure(figure, file); });
        QCOMPARE(readBytes(file), "old");
    }

    void theDialogKeepsItsChoicesAndShowsWhatAPredictionHides() {
        const Driver app(preset("fig6b"));
        app.trigger("predict");
        QVERIFY(app.workspace.prediction.hidesAnswers());

        std::vector<Figure> offered;
        const auto chooseDark = [&offered](QWidget& widget) {
            auto* dialog = qobject_cast<FigureDialog*>(&widget);
            if (dialog == nullptr)
                return qobject_cast<QDialog*>(&widget)->reject();

            offered.push_back(dialog->figure());
            for (QCheckBox* box : dialog->findChildren<QCheckBox*>())
                box->setChecked(box->text() == "Dark");
            dialog->accept();
        };
        for (int turn = 0; turn < 2; ++turn)
            Driver::withDialogs(chooseDark, [&app] { app.trigger("exportAnimation"); });

        QCOMPARE(offered.size(), 2U);
        QVERIFY(!offered[0].theme.dark && offered[1].theme.dark && !offered[0].scene.hidesAnswers);
    }
};

ENLIST_SUITE(AnimationTest)
#include "AnimationTest.moc"
