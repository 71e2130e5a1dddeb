#include "tests/support/Driver.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"
#include "ui/plots/Moment.h"
#include "ui/plots/TimePlot.h"

#include <QAction>
#include <QLabel>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

bool showsText(const Driver& app, const QString& part) {
    return std::ranges::any_of(app.window.findChildren<QLabel*>(), [&part](const QLabel* label) {
        return label->isVisible() && label->text().contains(part);
    });
}

int pixelsNear(const QImage& picture, const QColor& colour) {
    int count = 0;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            const QColor seen = picture.pixelColor(x, y);
            count += std::abs(seen.red() - colour.red()) + std::abs(seen.green() - colour.green()) +
                                 std::abs(seen.blue() - colour.blue()) <
                             50
                         ? 1
                         : 0;
        }
    }
    return count;
}

} // namespace

class DifferencesTest : public QObject {
    Q_OBJECT

    Sandbox m_sandbox;

private slots:
    void thePlaneFollowsTheCommitted() {
        const Driver app(preset("fig3b"));
        const auto shadeAt = [&app](double x) {
            return app.plane()->grab().toImage().pixelColor(app.pixelOf(x, 2.7)).lightness();
        };
        app.open("Groups");
        app.type("committed1", "0.2");
        app.settle();

        QCOMPARE(app.shown().analysis.equilibria.front().x, 0.2);
        QVERIFY(std::max(shadeAt(0.07), shadeAt(0.13)) < std::max(shadeAt(0.23), shadeAt(0.25)) - 5);
        VERIFY_CONTAINS(app.textOf("plainVerdict"), "20 % are committed");

        app.type("committed2", "0.8");
        QVERIFY(showsText(app, "must sum to less than 1") && app.scenario().model.population.committed2 == 0);
    }

    void groupsAreEditedInATable() {
        const Driver app(preset("fig3b"));
        const auto groups = [&app] { return app.scenario().model.population.groups; };
        app.open("Groups");
        app.clickText("Split into groups");
        app.type("group 1 name", "eager");
        app.type("group 1 own game", "1, 0, 0, 1.5");
        app.type("group 2 share", "30 %");
        app.type("group 2 reach", "0,5");
        QVERIFY((groups() == std::vector<Group>{{"eager", 0.5, Game{1, 0, 0, 1.5}}, {"", 0.3, {}, 0.5}}));
        app.settle();
        VERIFY_CONTAINS(app.textOf("verdict"), "Guaranteed by Extension D");

        app.type("group 2 share", "0");
        QVERIFY(showsText(app, "share must be positive") && groups()[1].share == 0.3);
        app.press({"Esc"});
        for (int i = 0; i < 7; ++i)
            app.clickText("Add a group");
        QVERIFY(groups().size() == 8 && showsText(app, "the limit is 8"));

        for (int i = 0; i < 7; ++i)
            app.click("Remove group 2");
        QVERIFY(groups().empty());
        app.trigger("undo");
        QCOMPARE(groups().front().name, "eager");
    }

    void aLayerThatNeedsAPlaneSaysSoBeforeItIsClicked() {
        const Driver app(preset("sorted-groups"));
        app.settle();
        for (const char* layer : {"field", "nullclines", "equilibria", "manifolds", "plan"})
            VERIFY_CONTAINS(app.window.findChild<QAction*>(layer)->text(), "groups");
        QVERIFY(!app.window.findChild<QAction*>("basins")->text().contains("groups"));
    }

    void theTimePlotAndThePeopleShowEachGroup() {
        const Driver app(preset("sorted-groups"));
        app.settle();
        const QImage shares = app.find<TimePlot>("Plot of x(t)")->grab().toImage();
        for (std::size_t group = 0; group < 3; ++group)
            QVERIFY(pixelsNear(shares, app.workspace.theme().group(group)) > 20);

        const Moment late = Moment::of(app.workspace.scene(), app.scenario(), 50).value_or(Moment());
        QCOMPARE(late.kinds.at(0).name, "greedy");
        QCOMPARE(late.kinds.at(1).people, 40);
        QVERIFY(late.kinds[0].share > 0.99 && late.kinds[2].share < 0.01);
    }
};

ENLIST_SUITE(DifferencesTest)
#include "DifferencesTest.moc"
