#include "core/io/Library.h"
#include "tests/support/Driver.h"
#include "tests/support/Suite.h"
#include "tests/support/Surveys.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/ListTable.h"
#include "ui/window/MeasurementDialog.h"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// Does one thing that a user could do, to whatever is on screen.
class RandomUser {
public:
    RandomUser(const Driver& app, unsigned seed) : m_app(app), m_dice(seed) {}

    void act() {
        switch (m_dice.below(17)) {
        case 0:
            return onAny<Slider>(
                [this](Slider* slider) { Driver::drag(slider, within(slider), within(slider), 3); });
        case 1: return onAny<Entry>([this](Entry* entry) { m_app.type(entry->accessibleName(), text()); });
        case 2:
            return onAny<QComboBox>([this](QComboBox* box) {
                // The last kind of network opens a file dialog.
                const bool mayOpenDialog = box->accessibleName() == "network";
                const Qt::Key key = m_dice.pick({Qt::Key_Up, Qt::Key_Down, Qt::Key_End});
                QTest::keyClick(box,
                                mayOpenDialog && (key == Qt::Key_End || box->currentIndex() + 2 >= box->count())
                                    ? Qt::Key_Home
                                    : key);
            });
        case 3:
            return onAny<Plot>([this](Plot* plot) { QTest::mouseClick(plot, Qt::LeftButton, {}, within(plot)); });
        case 4: return onAny<Plot>([this](Plot* plot) { Driver::drag(plot, within(plot), within(plot), 3); });
        case 5: return onAny<Plot>([this](Plot* plot) { point(plot); });
        case 6: return onAny<QAbstractButton>([](QAbstractButton* button) { press(button); });
        case 7:
            return onAny<ListTable>([this](ListTable* table) {
                QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, within(table));
            });
        case 8:
            return onAny<Plot>([this](Plot* plot) {
                QTest::keyClick(
                    plot, m_dice.pick({Qt::Key_Left, Qt::Key_Up, Qt::Key_Return, Qt::Key_Plus, Qt::Key_Period}),
                    m_dice.pick({Qt::NoModifier, Qt::ShiftModifier, Qt::ControlModifier}));
            });
        case 9: return load();
        case 10:
            return onAny<Plot>([this](Plot* plot) { QTest::mouseDClick(plot, Qt::LeftButton, {}, within(plot)); });
        case 11: return write();
        case 12: return read();
        case 13: return feelsLike(2) ? addRange() : changeGroups();
        case 14: return feelsLike(2) ? pasteData() : clickIfShown("Use this game");
        default:
            m_app.trigger(m_dice.pick({"undo",
                                       "undo",
                                       "redo",
                                       "fill",
                                       "clear",
                                       "pin",
                                       "unpin",
                                       "delete",
                                       "backward",
                                       "fit",
                                       "home",
                                       "explore",
                                       "explore",
                                       "tune",
                                       "logGain",
                                       "logOdds",
                                       "basins",
                                       "manifolds",
                                       "lyapunov",
                                       "plan",
                                       "basins by effort",
                                       "play",
                                       "predict",
                                       "dark",
                                       "present",
                                       "leave",
                                       "leave",
                                       "nextStep",
                                       "previousStep",
                                       "design",
                                       "copyFigure",
                                       "bifurcate",
                                       "data",
                                       "swap",
                                       "ideal run",
                                       "restorePin",
                                       "editLesson",
                                       "addStep",
                                       "exportFigure",
                                       "exportAnimation",
                                       "panels",
                                       "examples"}));
        }
    }

    bool feelsLike(std::size_t oneIn) { return m_dice.below(oneIn) == 0; }

private:
    template <class Widget, class Action>
    void onAny(const Action& action) {
        QList<Widget*> widgets = m_app.window.findChildren<Widget*>();
        widgets.removeIf([](const Widget* widget) { return !widget->isVisible(); });
        if (!widgets.isEmpty())
            action(widgets[static_cast<qsizetype>(m_dice.below(static_cast<std::size_t>(widgets.size())))]);
    }

    QPoint within(const QWidget* widget) {
        return {qRound(m_dice.uniform(1, widget->width())), qRound(m_dice.uniform(1, widget->height()))};
    }

    QString text() {
        return m_dice.pick({"0",
                            "1",
                            "2",
                            "0,3",
                            "0.7",
                            "−1",
                            "1e6",
                            "1e-300",
                            "1/3",
                            "50",
                            "",
                            "x",
                            "1,000",
                            "0.2 to 0.9",
                            "1 ± 0.5",
                            "0.9, 1e299",
                            "1e-300, 1",
                            "p*sin(9x)",
                            "sign(x-target)",
                            "1/x",
                            "[0 1; 1 0]",
                            "1,-1,0,2",
                            "T=5 R=3 P=1 S=0",
                            "9(0.4<x<0.41)-1"});
    }

    void point(Plot* plot) {
        Driver::hover(plot, within(plot));
        Driver::wheel(plot, within(plot), m_dice.pick({0, 0, 1, -1, 30, -30}));
    }

    static void press(QAbstractButton* button) {
        // Those open menus, whose items are reached in other ways, and a file dialog.
        if (!QStringList{"Lessons", "Layers", "Export", "Add a range", "Save lesson", "Other data…",
                         "Import measurements…"}
                 .contains(button->accessibleName()))
            QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
    }

    void write() {
        if (QWidget* field = m_app.tryFind(m_dice.pick({"Lesson title", "Step text", "Step task"})))
            QTest::keyClicks(field, m_dice.pick({"a", "<b>", "%1 $", "\""}));
    }

    void read() {
        if (!feelsLike(4))
            return;

        if (m_app.tryFind("The model") != nullptr && feelsLike(2))
            m_app.click("Close help");
        else
            onAny<HelpLink>([](HelpLink* link) { QTest::mouseClick(link, Qt::LeftButton); });
    }

    void clickIfShown(const QString& name) {
        if (m_app.tryFind(name) != nullptr)
            m_app.click(name);
    }

    void openIfShown(const QString& section) {
        if (m_app.tryFind(section + " section") != nullptr)
            m_app.open(section);
    }

    void addRange() {
        openIfShown("Ranges");
        const auto* adder = m_app.tryFind<QPushButton>("Add a range");
        if (adder == nullptr)
            return;

        emit adder->menu()->aboutToShow();
        const QList<QAction*> settings = adder->menu()->actions();
        if (!settings.isEmpty())
            settings[static_cast<qsizetype>(m_dice.below(static_cast<std::size_t>(settings.size())))]->trigger();
    }

    void changeGroups() {
        openIfShown("Groups");
        const std::size_t group = 1 + m_dice.below(3);
        const QString field =
            m_dice.pick({QString("committed1"), QString("committed2"), filled("group %1 share", group),
                         filled("group %1 reach", group), filled("group %1 own game", group)});
        if (m_app.tryFind<Entry>(field) != nullptr)
            m_app.type(field, text());
        else
            clickIfShown("Add a group");
    }

    void pasteData() {
        if (!feelsLike(2))
            return;

        const Survey survey{{m_dice.uniform(-1, 1), m_dice.uniform(-1, 1)},
                            {m_dice.uniform(0.02, 0.5), m_dice.uniform(0.5, 0.98)},
                            m_dice.pick({2, 6, 20}),
                            1,
                            m_dice.pick({0, 5, 300})};
        QApplication::clipboard()->setText(asText(csvOf(survey.taken(m_dice))));
        m_app.trigger("paste");
    }

    void load() {
        if (!feelsLike(3))
            return;

        if (feelsLike(4))
            m_app.trigger(filled("lesson %1", 1 + m_dice.below(builtInLessons().size())));
        else
            m_app.trigger(filled("preset %1", presets()[m_dice.below(presets().size())].name));
    }

    const Driver& m_app;
    Dice m_dice;
};

/// Takes measurements if they can be taken, and dismisses every other dialog. A figure of extreme settings could
/// keep its dialog waiting for minutes. An edited lesson is discarded, or it would never be left.
void answer(QWidget& dialog) {
    if (const auto* import = dynamic_cast<MeasurementDialog*>(&dialog)) {
        if (import->isReading())
            return;
        if (auto* take = partOf<QPushButton>(dialog, "useData"); take->isEnabled())
            return take->click();
    }

    const auto* question = qobject_cast<QMessageBox*>(&dialog);
    if (QAbstractButton* discard = question != nullptr ? question->button(QMessageBox::Discard) : nullptr)
        discard->click();
    else
        dialog.close();
}

int setting(const char* name, int usual) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : usual;
}

} // namespace

class RandomUseTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void survivesAndUndoes() {
        Driver app(preset("set-point"));
        RandomUser user(app, static_cast<unsigned>(setting("GAINPLANE_SEED", 1)));
        int withRanges = 0;
        int withData = 0;
        int withGroups = 0;
        for (int left = setting("GAINPLANE_ACTIONS", 300); left > 0; --left) {
            Driver::withDialogs(answer, [&user] { user.act(); });
            QTest::qWait(user.feelsLike(4) ? 10 : 0);
            withRanges += app.scenario().ranges.empty() ? 0 : 1;
            withData += app.scenario().data ? 1 : 0;
            withGroups += app.scenario().model.population.groups.empty() ? 0 : 1;
        }
        qInfo("%d actions left ranges, %d data and %d groups", withRanges, withData, withGroups);
        QVERIFY(withRanges > 0 && withData > 0 && withGroups > 0);

        // Maps of extreme settings can take minutes, and are not what is compared here.
        app.document.edit("Put the maps away", [](Scenario& scenario) {
            scenario.view.page = Page::Explore;
            scenario.view.layers.erase(Layer::Basins);
            scenario.title += ".";
        });
        app.settle();
        QVERIFY(app.shown().complete && exploresTheSame(app.shown().scenario, app.scenario()));
        const ExplorationPtr afresh = explore(app.scenario());
        for (std::size_t i = 0; i < afresh->runs.size(); ++i)
            if (const Measures& expected = afresh->runs[i].trajectory->measures;
                expected.outcome != Outcome::Failed)
                QVERIFY(app.shown().runs[i].trajectory->measures == expected);

        const Scenario last = app.scenario();
        QUndoStack& history = app.document.history();
        history.setIndex(0);
        QVERIFY(app.scenario() == preset("set-point"));
        history.setIndex(history.count());
        QVERIFY(app.scenario() == last);
        Driver::answering(QMessageBox::Discard, [&app] { app.window.close(); });
        QVERIFY(!app.window.isVisible());
    }
};

ENLIST_SUITE(RandomUseTest)
#include "RandomUseTest.moc"
