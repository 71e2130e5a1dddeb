#include "ui/compute/Framing.h"
#include "ui/document/Edits.h"
#include "ui/panels/PageParts.h"
#include "ui/plots/MapPlot.h"
#include "ui/plots/TimePlot.h"
#include "ui/plots/TradeOffPlot.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Layouts.h"

#include <QCheckBox>

namespace gainplane {
namespace {

/// The outcome and the costs of one run, or of an ensemble.
QString summaryOf(const Measures& measures, bool isRandom) {
    QStringList costs;
    for (const Measure measure : measureNames.values())
        if (const auto value = measures.ifReached(measure); value && measure != Measure::FailureRate)
            costs << filled("%1 %2", measureTitles[measure], prettyNumber(*value, 3));
    if (!measures.isMean)
        return filled(isRandom ? QObject::tr("first run %1, %2") : "%1, %2", outcomeNames[measures.outcome],
                      costs.join(", "));
    return filled(measures.failureRate < 1 ? QObject::tr("%1 % fail; the others have %2")
                                           : QObject::tr("%1 % fail %2"),
                  prettyNumber(100 * measures.failureRate, 3), costs.join(", "));
}

class TunePage : public QWidget {
public:
    explicit TunePage(Workspace& workspace) : m_workspace(workspace) {
        m_readout->setContentsMargins(barMargins);

        QLayout* maps = row({{makeMap(0), 1}, {makeMap(1), 1}}, 0);
        QBoxLayout* times = column({{m_timePlots[0], 1}, {m_timePlots[1], 1}}, 0);
        connect(&workspace, &Workspace::themeChanged, this, [this, times] {
            times->setDirection(m_workspace.isPresenting() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        });

        QLayout* below = row({{makeTradeOff(), 1}, {times, 1}}, 0);
        setLayout(column({{maps, 7}, m_readout, {below, 5}}, 0));
        setFocusProxy(m_plots.front());
        workspace.registerPlot(m_timePlots[0], FigureKind::Share);
        workspace.registerPlot(m_timePlots[1], FigureKind::Gain);

        connect(&workspace, &Workspace::sceneChanged, this, &TunePage::follow);
        connect(&workspace.results, &Results::swept, this, &TunePage::follow);
        connect(&workspace.results, &Results::previewed, this, &TunePage::follow);
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { follow(); }

private:
    /// Wraps controls in a widget that hides during a presentation, whose large type leaves no room for them.
    QWidget* unlessPresenting(QLayout* controls) {
        QWidget* box = boxed(controls, barMargins);
        connect(&m_workspace, &Workspace::themeChanged, box,
                [this, box] { box->setHidden(m_workspace.isPresenting()); });
        return box;
    }

    QLayout* makeMap(std::size_t index) {
        Document& document = m_workspace.document;
        const QString name = index == 0 ? QObject::tr("first map") : QObject::tr("second map");
        QComboBox* measure = makeScenarioChoice(
            measureTitles, filled(QObject::tr("%1 measure"), name), QObject::tr("What this map shows."), document,
            QObject::tr("Change a map"), [index](auto& scenario) -> auto& {
                return scenario.sweep.maps[index].measure;
            });
        auto* logarithmic = new QCheckBox(QObject::tr("log colours"));
        introduce(logarithmic, filled(QObject::tr("%1 logarithmic"), name),
                  QObject::tr("Spreads the colours by ratios instead of differences."));

        connect(logarithmic, &QCheckBox::clicked, this, [&document, index](bool checked) {
            document.edit(QObject::tr("Change a map"),
                          [=](Scenario& scenario) { scenario.sweep.maps[index].logarithmic = checked; });
        });

        document.watch(logarithmic, [=](const Scenario& scenario) {
            logarithmic->setChecked(scenario.sweep.maps[index].logarithmic);
        });

        auto* plot = new MapPlot(index);
        attach(plot, index == 0 ? FigureKind::FirstMap : FigureKind::SecondMap);
        return column({unlessPresenting(row({measure, logarithmic, {}})), {plot, 1}}, 0);
    }

    QLayout* makeTradeOff() {
        const auto choice = [this](std::size_t axis) {
            return makeScenarioChoice(
                measureTitles, axis == 0 ? QObject::tr("trade-off across") : QObject::tr("trade-off up"),
                QObject::tr("A measure of the trade-off."), m_workspace.document,
                QObject::tr("Change the trade-off"), [axis](auto& scenario) -> auto& {
                    return scenario.sweep.tradeOff[axis];
                });
        };

        auto* plot = new TradeOffPlot;
        attach(plot, FigureKind::TradeOff);
        return column(
            {unlessPresenting(row({choice(1), new QLabel(QObject::tr("against")), choice(0), {}})), {plot, 1}}, 0);
    }

    void attach(SweepPlot* plot, FigureKind kind) {
        m_plots.push_back(plot);
        m_workspace.registerPlot(plot, kind);
        connect(plot, &SweepPlot::hovered, this, &TunePage::hover);
        connect(plot, &SweepPlot::adopted, this, [this](const SweptValues& values, Gesture gesture) {
            // For a moment after the axes change, the map on screen is still of the old ones.
            if (m_workspace.results.sweepMaps()->request.plan.axes ==
                SweepRequest::of(m_workspace.document.scenario()).plan.axes)
                m_workspace.document.edit(
                    QObject::tr("Adopt a setting"),
                    [&values](Scenario& scenario) { adoptSetting(scenario, values); }, gesture);
        });
    }

    void hover(const std::optional<SweptValues>& values) {
        m_hovered = values;
        if (values) {
            const SweepPlan cell = m_workspace.results.sweepMaps()->request.plan.at(*values);
            m_workspace.results.requestPreview(cell.model, cell.start);
        } else {
            m_workspace.results.dropPreview();
        }
        follow();
    }

    void follow() {
        Scene scene = m_workspace.scene();
        if (m_workspace.document.scenario().view.page != Page::Tune || !scene.exploration)
            return;

        SweepScene sweepScene = m_workspace.sweepScene();
        if (m_hovered && m_hovered->size() != sweepScene.present.size())
            m_hovered.reset();
        sweepScene.hovered = m_hovered;
        for (SweepPlot* plot : m_plots)
            plot->setScene(sweepScene);

        // The gain differs widely from cell to cell, so here its axis follows the curves.
        const auto& preview = m_workspace.results.preview();
        scene.window = fittedWindow({}, *scene.exploration);
        scene.timeZoom = {};

        // The plane's fit leaves out a runaway, which here would leave nothing to see.
        if (const auto& present = sweepScene.presentMeasures; present && present->outcome == Outcome::Runaway)
            scene.window.g.range =
                Range{0, std::max(present->peakGain, scene.window.g.range.high)}.padded(domainMargin);

        if (preview && preview->measures.outcome != Outcome::Runaway)
            scene.window.g.range = scene.window.g.range.including(1.08 * preview->measures.peakGain);

        for (TimePlot* plot : m_timePlots) {
            plot->setScene(scene);
            plot->setHighlights({.preview = preview});
        }
        showReadout(sweepScene,
                    scene.exploration->scenario.starts.empty() ? nullptr : &scene.exploration->runs.front());
    }

    void showReadout(const SweepScene& scene, const Run* present) {
        const auto& preview = m_workspace.results.preview();
        const bool hovering = m_hovered && preview;
        const Trajectory* presentRun = present != nullptr ? present->trajectory.get() : nullptr;
        const Trajectory* trajectory = hovering ? preview.get() : presentRun;
        if (!scene.sweepMaps || trajectory == nullptr)
            return m_readout->setText(QObject::tr("Point at a map to see a setting's run; click to adopt it."));

        QStringList settings;
        const SweptValues values = hovering ? m_hovered.value_or(scene.present) : scene.present;
        for (std::size_t i = 0; i < values.size(); ++i)
            settings << filled("%1 = %2", rowOf(scene.sweepMaps->request.plan.axes[i].setting).symbol,
                               hovering ? prettyNumber(values[i]) : typeset(settingNumber(values[i])));

        const Sweep& sweep = *scene.sweepMaps->sweep;
        const Measures ofHovered =
            sweep.plan.hasCases() ? sweep.cells[sweep.plan.cellNearest(values)] : trajectory->measures;
        const Measures measures = hovering ? ofHovered : scene.presentMeasures.value_or(Measures());
        if (sweep.plan.hasCases())
            settings << QObject::tr("at worst");
        const QString text = settings.join(", ") + ":  " + summaryOf(measures, trajectory->xLate.has_value());
        m_readout->setText(
            m_readout->fontMetrics().elidedText(text, Qt::ElideRight, m_readout->contentsRect().width()));
        m_readout->setToolTip(literalTip(text));
    }

    Workspace& m_workspace;
    std::vector<SweepPlot*> m_plots;
    std::array<TimePlot*, 2> m_timePlots{new TimePlot(TimePlot::Quantity::Share),
                                         new TimePlot(TimePlot::Quantity::Gain)};
    Text* m_readout = named("readout", new Text(Tone::Plain, Text::SingleLine));
    std::optional<SweptValues> m_hovered;
};

} // namespace

QWidget* makeTunePage(Workspace& workspace) {
    return new TunePage(workspace);
}

} // namespace gainplane
