#include "ui/output/Figure.h"

#include "core/engines/Batch.h"
#include "core/io/Files.h"
#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/output/Animation.h"
#include "ui/output/FigureLayout.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace gainplane {

namespace {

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
    FigureLayout layout(figure);
    QBuffer draft;
    QSvgGenerator svg;
    svg.setOutputDevice(&draft);
    svg.setResolution(96);
    svg.setSize(layout.size());
    svg.setViewBox(QRect({}, svg.size()));
    svg.setTitle(qconcat(rowOf(figure.kind).title));
    svg.setDescription("Made with Gainplane");

    layout.paintWhole(svg, 1);
    output.write(portableSvg(draft.data()));
}

void writePdf(const Figure& figure, QIODevice& output) {
    FigureLayout layout(figure);
    QPdfWriter pdf(&output);
    pdf.setCreator("Gainplane");
    pdf.setResolution(96);
    const QSizeF points = QSizeF(layout.size()) * 72 / 96;
    pdf.setPageLayout(
        QPageLayout(QPageSize(points, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}));
    layout.paintWhole(pdf, 1);
}

} // namespace

Figure Figure::compute(FigureKind kind, const Scenario& scenario, const Work& work) {
    Figure figure{.kind = kind, .size = rowOf(kind).size, .actions = scenario.actions};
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
    if (rowOf(kind).plots[0] == PlotKind::Plane && shown.view.shows(Layer::Basins))
        figure.scene.basins = mapBasins({shown.model, figure.scene.window, shown.view.basinMeasure}, work);
    return figure;
}

QImage Figure::toImage() const {
    QImage image(size, QImage::Format_RGB32);
    image.fill(theme.paper());

    FigureLayout layout(*this);
    layout.paintWhole(image, layout.zoom());
    return image;
}

void Figure::save(const FilePath& path, const Work& work) const {
    checkFigurePath(path, kind);
    if (isAnimation(path))
        return writeFile(path, [&](const TextSink& sink) { writeAnimation(*this, sink, work); });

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

bool isAnimation(const FilePath& path) {
    return endingOf(path) == ".gif";
}

void checkFigurePath(const FilePath& path, FigureKind kind) {
    if (std::ranges::count(std::array{".png", ".svg", ".pdf", ".gif"}, endingOf(path)) == 0)
        throw InputError(concat(inQuotes(path.filename().string()),
                                " must end in .png, .svg or .pdf, or in .gif for an animation"));
    if (isAnimation(path) && !rowOf(kind).moves())
        throw InputError(concat("nothing moves in the view ", rowOf(kind).key,
                                ", so it cannot be a GIF; take the view playback"));
}

} // namespace gainplane
