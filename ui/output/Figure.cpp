#include "ui/output/Figure.h"

#include "core/engines/Evaluation.h"
#include "core/fit/FitWords.h"
#include "core/support/Lists.h"
#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/output/Animation.h"
#include "ui/output/FigureLayout.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include <future>

namespace gainplane {

namespace {

std::string endingOf(const FilePath& path) {
    return nameKey(path.extension().string());
}

/// Qt passes on characters that XML forbids, and names fonts by aliases that only this desktop knows.
QByteArray portableSvg(const QByteArray& svg, const QString& fontFamily) {
    QString text = QString::fromUtf8(svg);
    for (QChar& character : text)
        if ((character < u' ' && character != u'\n') || character >= u'\uFFFE')
            character = u' ';

    static const QRegularExpression family(R"(font-family="[^"]*"(?= font-size=))");
    const QString actual = fontFamily.toHtmlEscaped().remove('\'');
    return text.replace(family, "font-family=\"'" + actual + "', Verdana, sans-serif\"").toUtf8();
}

/// Encoding a large figure takes seconds, during which the work must still be asked whether it is cancelled: that
/// is what keeps the window alive.
QByteArray encodeAside(const std::function<QByteArray()>& encode, const Work& work) {
    std::future<QByteArray> bytes = std::async(std::launch::async, encode);
    while (bytes.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
        work.throwIfCancelled();
    return bytes.get();
}

QByteArray toPng(const Figure& figure, const Work& work) {
    return encodeAside(
        [image = figure.toImage(work)] {
            QBuffer bytes;
            if (!image.save(&bytes, "PNG"))
                throw OutputError(
                    QObject::tr("there is not enough memory for an image of this size").toStdString());
            return bytes.data();
        },
        work);
}

QByteArray toSvg(const Figure& figure, const Work& work) {
    FigureLayout layout(figure);
    QBuffer draft;
    QSvgGenerator svg;
    svg.setOutputDevice(&draft);
    svg.setResolution(96);
    svg.setSize(layout.size());
    svg.setViewBox(QRect({}, svg.size()));
    svg.setTitle(QObject::tr(rowOf(figure.kind).title));
    svg.setDescription(QObject::tr("Made with Gainplane"));

    layout.paintWhole(svg, 1, work);
    const QString family = QFontInfo(Theme().font()).family();
    return encodeAside([&] { return portableSvg(draft.data(), family); }, work);
}

QByteArray toPdf(const Figure& figure, const Work& work) {
    FigureLayout layout(figure);
    QBuffer output;
    output.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&output);
    pdf.setCreator("Gainplane");
    pdf.setResolution(96);
    const QSizeF points = QSizeF(layout.size()) * 72 / 96;
    pdf.setPageLayout(
        QPageLayout(QPageSize(points, QPageSize::Point, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}));
    layout.paintWhole(pdf, 1, work);
    return output.data();
}

QString captionOfFit(const Fit& fit) {
    const Measurements& data = *fit.data;
    const QString text = filled(QObject::tr("%1, %2. With 95 % intervals, %3: a − c = %4, b − d = %5."),
                                data.source.empty() ? QObject::tr("Measurements") : asText(data.source),
                                data.describe(), data.perUnit(), describe(fit.aMinusC), describe(fit.bMinusD));
    return fit.hasStreaks ? text + ' ' + asText(FitWords::of(fit).quality) : text;
}

} // namespace

Figure Figure::compute(FigureKind kind, const Scenario& scenario, const Work& work) {
    Figure figure{.kind = kind, .size = rowOf(kind).size, .actions = scenario.actions};
    if (scenario.data && (rowOf(kind).needsData() || kind == FigureKind::Games))
        figure.fitScene = {scenario.data, std::make_shared<const Fit>(fitGame(scenario.data, work))};
    if (rowOf(kind).needsData())
        return figure;

    if (rowOf(kind).needsSweep()) {
        const SweepRequest request = SweepRequest::of(scenario);
        figure.sweepScene = SweepScene::of(
            scenario, sweepMaps(request, {}, work),
            evaluate({.model = scenario.model, .start = request.plan.start, .cases = request.plan.cases()}, work)
                .front());
        return figure;
    }

    if (rowOf(kind).page == Page::Bifurcate) {
        figure.diagramScene = DiagramScene::of(scenario, computeDiagram(DiagramRequest::of(scenario), work));
        return figure;
    }

    Scenario shown = scenario;
    if (kind == FigureKind::Network)
        shown.model.runs = 1; // only the first is drawn
    if (const auto& layer = rowOf(kind).layer)
        shown.view.layers.insert(*layer);
    const auto request = rowOf(kind).moves() ? RangeRequest::of(shown) : std::nullopt;
    auto exploration = std::make_shared<Exploration>(*explore(shown, {}, request ? work.stage(0, 0.5) : work));
    if (request)
        exploration->rangeView = viewRanges(*request, work.stage(0.5, 1));

    figure.scene = {.exploration = exploration,
                    .window = windowOf(shown.view, *exploration),
                    .layers = shown.view.layers,
                    .actions = actionNamesOf(shown),
                    .timeZoom = shown.view.timeZoom,
                    .histogram = shown.view.histogram};
    if ((kind == FigureKind::Phase || kind == FigureKind::Playback) && shown.view.shows(Layer::Basins))
        figure.scene.basins = mapBasins({shown.model, figure.scene.window, shown.view.basinMeasure}, work);
    return figure;
}

QImage Figure::toImage(const Work& work) const {
    QImage image(size, QImage::Format_RGB32);
    image.fill(theme.paper());

    FigureLayout layout(*this);
    layout.paintWhole(image, layout.zoom(), work);
    return image;
}

void Figure::save(const FilePath& path, const Work& work) const {
    checkFigurePath(path, kind);
    if (isAnimation(path))
        return writeFile(path, [&](const TextSink& sink) { writeAnimation(*this, sink, work); });

    QByteArray bytes;
    if (endingOf(path) == ".svg")
        bytes = toSvg(*this, work);
    else if (endingOf(path) == ".pdf")
        bytes = toPdf(*this, work);
    else
        bytes = toPng(*this, work);
    writeFile(path, std::string_view(bytes.constData(), static_cast<std::size_t>(bytes.size())));
}

QString captionOf(const Figure& figure, const Scenario& scenario) {
    const FigureKind kind = figure.kind;
    std::string model = describe(scenario.model);
    if (!scenario.ranges.empty())
        model += "; " + describeRanges(scenario.ranges);
    QString text;
    if (rowOf(kind).needsSweep()) {
        const Start start = SweepRequest::of(scenario).plan.start;
        text = filled(QObject::tr("From (%1, %2); marked: %3."), start.x, start.g, model);
    } else if (const FitPtr& fit = figure.fitScene.fit; fit && rowOf(kind).needsData()) {
        text = captionOfFit(*fit);
    } else if (rowOf(kind).page == Page::Bifurcate) {
        text = filled(QObject::tr("Marked: %1."), model);
    } else {
        model[0] = static_cast<char>(std::toupper(model[0]));
        text = asText(model) + '.';
    }
    return (scenario.title.empty() ? text : asText(scenario.title) + ". " + text).simplified();
}

bool isAnimation(const FilePath& path) {
    return endingOf(path) == ".gif";
}

void checkFigurePath(const FilePath& path, FigureKind kind) {
    if (!contains(std::array{".png", ".svg", ".pdf", ".gif"}, endingOf(path)))
        throw InputError(filledUtf8(QObject::tr("%1 must end in .png, .svg or .pdf, or in .gif for an animation"),
                                    inQuotes(path.filename().string())));
    if (isAnimation(path) && !rowOf(kind).moves())
        throw InputError(
            filledUtf8(QObject::tr("nothing moves in the view %1, so it cannot be a GIF; take the view playback"),
                       rowOf(kind).key));
}

} // namespace gainplane
