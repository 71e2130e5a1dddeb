#include "ui/output/Figure.h"

#include "core/engines/Batch.h"
#include "core/io/Files.h"
#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/plots/CrowdPlot.h"
#include "ui/plots/HistogramPlot.h"
#include "ui/plots/MapPlot.h"
#include "ui/plots/PhasePlot.h"
#include "ui/plots/RatePlot.h"
#include "ui/plots/TimePlot.h"
#include "ui/plots/TradeOffPlot.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace gainplane {

namespace {

using Quantity = TimePlot::Quantity;

template <class Kind, class Shown, class... Arguments>
std::unique_ptr<Kind> showing(const Shown& scene, Arguments... arguments) {
    auto plot = std::make_unique<Kind>(arguments...);
    plot->setScene(scene);
    return plot;
}

std::unique_ptr<Plot> crowdPlotOf(const Figure& figure) {
    auto plot = std::make_unique<CrowdPlot>();
    if (const Run* run = figure.scene.runInFocus(); run != nullptr && run->ensemble) {
        const Scenario& scenario = figure.scene.exploration->scenario;
        plot->setFilm(run->ensemble->film, {qconcat(scenario.actionName(0)), qconcat(scenario.actionName(1))});
        plot->setTime(figure.time.value_or(scenario.model.horizon));
    }
    return plot;
}

std::unique_ptr<Plot> makePlot(PlotKind kind, const Figure& figure, bool isFirst) {
    const Scene& scene = figure.scene;
    const SurveyScene& surveyScene = figure.surveyScene;
    const auto timePlot = [&](Quantity quantity) {
        auto plot = std::make_unique<TimePlot>(quantity);
        if (isFirst && scene.shows(Layer::Legend))
            plot->showLegend();
        plot->setScene(scene);
        return plot;
    };

    switch (kind) {
    case PlotKind::Plane: return showing<PhasePlot>(scene);
    case PlotKind::Share: return timePlot(Quantity::Share);
    case PlotKind::Gain: return timePlot(Quantity::Gain);
    case PlotKind::Lyapunov: return timePlot(Quantity::Lyapunov);
    case PlotKind::FirstMap: return showing<MapPlot>(surveyScene, 0);
    case PlotKind::SecondMap: return showing<MapPlot>(surveyScene, 1);
    case PlotKind::TradeOff: return showing<TradeOffPlot>(surveyScene);
    case PlotKind::ShareBranches: return showing<BifurcationPlot>(figure.diagramScene, false);
    case PlotKind::Histogram: return showing<HistogramPlot>(scene);
    case PlotKind::Crowd: return crowdPlotOf(figure);
    case PlotKind::Rate:
    case PlotKind::None: break;
    }

    auto plot = std::make_unique<RatePlot>();

    plot->setExploration(scene.exploration);
    return plot;
}

bool hasSomethingToShow(PlotKind kind, const Scene& scene) {
    if (kind == PlotKind::Lyapunov)
        return scene.exploration && scene.exploration->lyapunov;
    return kind != PlotKind::None && (kind != PlotKind::Gain || !scene.isUncontrolled());
}

std::vector<std::unique_ptr<Plot>> plotsOf(Figure figure) {
    figure.scene.selected = {};
    figure.surveyScene.hovered.reset();

    std::vector<std::unique_ptr<Plot>> plots;
    for (const PlotKind kind : rowOf(figure.kind).plots)
        if (plots.empty() || hasSomethingToShow(kind, figure.scene))
            plots.push_back(makePlot(kind, figure, plots.empty()));
    return plots;
}

/// Device pixels for each unit of layout, so that every size gets the layout of about 640 by 420.
double zoomOf(const QSize& size) {
    return std::min(std::sqrt(size.width() / 640.0 * size.height() / 420.0),
                    std::min(size.width() / 360.0, size.height() / 260.0));
}

void paint(const Figure& figure, QPaintDevice& device, double zoom) {
    const Theme theme;
    const QSize whole = figure.size / zoomOf(figure.size);
    QRect area = QRect({}, whole).adjusted(4, 4, -4, -4);
    constexpr int textFlags = Qt::TextWordWrap | Qt::AlignTop | Qt::AlignLeft;
    QRect captionArea = area.adjusted(8, 0, -8, 0);
    if (!figure.caption.isEmpty()) {
        const int height = QFontMetrics(theme.font(11))
                               .boundingRect(captionArea.adjusted(0, 0, -12, 0), textFlags, figure.caption)
                               .height();
        captionArea.setTop(area.bottom() - std::min(height, area.height() / 3));
        area.setBottom(captionArea.top() - 4);
    }

    const auto plots = plotsOf(figure);
    const int count = static_cast<int>(plots.size());
    const bool sideBySide = rowOf(figure.kind).isSideBySide;
    const QSize each =
        sideBySide ? QSize(area.width() / count, area.height()) : QSize(area.width(), area.height() / count);
    std::vector<Plot::Placement> placements;

    for (QPoint corner = area.topLeft(); const auto& plot : plots) {
        placements.push_back({plot.get(), {corner, each}});
        corner += sideBySide ? QPoint(each.width(), 0) : QPoint(0, each.height());
    }

    Plot::print(device, zoom, QRect({}, whole + QSize(1, 1)), placements, [&](QPainter& painter) {
        painter.setFont(theme.font(11));
        painter.setPen(theme.ink());
        painter.drawText(captionArea, textFlags, figure.caption);
    });
}

std::string endingOf(const FilePath& path) {
    return nameKey(path.extension().string());
}

/// Qt passes on characters that XML forbids, and names fonts by aliases that only this desktop knows.
QByteArray portableSvg(const QByteArray& svg) {
    QString text = QString::fromUtf8(svg);
    for (QChar& character : text)
        if ((character < u' ' && character != u'\n') || character >= u'\uFFFE')
            character = u' ';

    static const QRegularExpression family(R"(font-family="[^"]*"(?= font-size=))");
    const QString actual = QFontInfo(Theme().font()).family().toHtmlEscaped().remove('\'');
    return text.replace(family, "font-family=\"'" + actual + "', Verdana, sans-serif\"").toUtf8();
}

void writeSvg(const Figure& figure, QIODevice& output) {
    QBuffer draft;
    QSvgGenerator svg;
    svg.setOutputDevice(&draft);
    svg.setResolution(96);
    svg.setSize(figure.size / zoomOf(figure.size));
    svg.setViewBox(QRect({}, svg.size()));
    svg.setTitle(qconcat(rowOf(figure.kind).title));
    svg.setDescription("Made with Gainplane");

    paint(figure, svg, 1);
    output.write(portableSvg(draft.data()));
}

void writePdf(const Figure& figure, QIODevice& output) {
    QPdfWriter pdf(&output);
    pdf.setCreator("Gainplane");
    pdf.setResolution(96);
    const QSizeF points = QSizeF(figure.size / zoomOf(figure.size)) * 72 / 96;
    pdf.setPageLayout(
        QPageLayout(QPageSize(points, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}));
    paint(figure, pdf, 1);
}

} // namespace

Figure Figure::compute(FigureKind kind, const Scenario& scenario, const Work& work) {
    Figure figure{.kind = kind, .size = rowOf(kind).size};
    if (rowOf(kind).needsSurvey()) {
        const SurveyRequest request = SurveyRequest::of(scenario);
        figure.surveyScene =
            SurveyScene::of(scenario, survey(request, {}, work),
                            runBatch(
                                scenario.model, request.plan.start, 1, [](std::size_t, Model&, Start&) {}, work)
                                .front());
        return figure;
    }

    if (rowOf(kind).page == Page::Bifurcate) {
        figure.diagramScene = DiagramScene::of(scenario, drawUpDiagram(DiagramRequest::of(scenario), work));
        return figure;
    }

    Scenario shown = scenario;
    if (kind == FigureKind::Network)
        shown.model.runs = 1; // only the first is drawn
    if (const auto& layer = rowOf(kind).layer)
        shown.view.layers.insert(*layer);
    const ExplorationPtr exploration = explore(shown, {}, work);
    figure.scene = {.exploration = exploration,
                    .window = windowOf(shown.view, *exploration),
                    .layers = shown.view.layers,
                    .firstAction = shown.actionName(0),
                    .timeZoom = shown.view.timeZoom,
                    .histogram = shown.view.histogram};
    if (kind == FigureKind::Phase && shown.view.shows(Layer::Basins))
        figure.scene.basins = mapBasins({shown.model, figure.scene.window, shown.view.basinMeasure}, work);
    return figure;
}

QImage Figure::toImage() const {
    QImage image(size, QImage::Format_RGB32);
    image.fill(Qt::white);
    paint(*this, image, zoomOf(size));
    return image;
}

void Figure::save(const FilePath& path) const {
    checkFigurePath(path);
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (endingOf(path) == ".svg")
        writeSvg(*this, bytes);
    else if (endingOf(path) == ".pdf")
        writePdf(*this, bytes);
    else if (!toImage().save(&bytes, "PNG"))
        throw OutputError("there is not enough memory for an image of this size");
    writeFile(path, bytes.data().toStdString());
}

QString captionOf(FigureKind kind, const Scenario& scenario) {
    std::string text = describe(scenario.model);
    if (rowOf(kind).needsSurvey()) {
        const Start start = SurveyRequest::of(scenario).plan.start;
        text = concat("from (", start.x, ", ", start.g, "); marked: ", text);
    }

    if (rowOf(kind).page == Page::Bifurcate)
        text = "marked: " + text;

    text[0] = static_cast<char>(std::toupper(text[0]));
    return qconcat(scenario.title, scenario.title.empty() ? "" : ". ", text, ".").simplified();
}

void checkFigurePath(const FilePath& path) {
    if (const std::string ending = endingOf(path); ending != ".png" && ending != ".svg" && ending != ".pdf")
        throw InputError(concat(inQuotes(path.filename().string()), " must end in .png, .svg or .pdf"));
}

} // namespace gainplane
