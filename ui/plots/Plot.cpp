#include "ui/plots/Plot.h"

#include "core/support/Lists.h"
#include "ui/compute/Ticks.h"
#include "ui/document/Strings.h"

#include <QTimer>
#include <QToolTip>
#include <qcustomplot.h>

namespace gainplane {

namespace {

class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, layer), m_paint(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }
    void draw(QCPPainter* painter) override { m_paint(*painter); }

private:
    std::function<void(QPainter&)> m_paint;
};

/// QCustomPlot's axes run from 0 to 1 and get their ticks from ours, which reach where its ranges cannot: to 1e300,
/// and to within 1e-300 of an edge. Returns the width of the widest label.
int setTicks(QCPAxis& axis, const AxisScale& scale, const std::vector<Tick>& ticks) {
    const QFontMetrics metrics(axis.tickLabelFont());
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    int widest = 0;

    for (const Tick& tick : ticks) {
        ticker->addTick(std::clamp(scale.range.fractionOf(tick.position), 0.0, 1.0), asText(tick.label));
        widest = std::max(widest, metrics.horizontalAdvance(asText(tick.label)));
    }

    axis.setTicker(ticker);
    return widest;
}

Qt::PenStyle penStyleOf(Dash dash) {
    if (dash == Dash::Solid)
        return Qt::SolidLine;
    return dash == Dash::Dots ? Qt::DotLine : Qt::DashLine;
}

void styleAxis(QCPAxis& axis, const QString& title, const Theme& theme) {
    axis.setRange(0, 1);
    axis.setNumberFormat("g");
    axis.setBasePen(QPen(theme.faint(), 1));
    axis.setTickPen(QPen(theme.faint(), 1));
    axis.setTickLength(0, qRound(3 * theme.scale));
    axis.setSubTicks(false);
    axis.setTickLabelFont(theme.font(TypeSize::Small));
    axis.setTickLabelColor(theme.muted());
    axis.setTickLabelPadding(qRound(2 * theme.scale));
    axis.setLabel(title);
    axis.setLabelFont(theme.font());
    axis.setLabelColor(theme.ink());
    axis.setLabelPadding(qRound((axis.orientation() == Qt::Vertical ? 4 : 1) * theme.scale));
    axis.grid()->setPen(QPen(theme.grid(), 1));
    axis.grid()->setZeroLinePen(Qt::NoPen);
}

} // namespace

class Plot::Canvas : public QCustomPlot {
public:
    explicit Canvas(Plot* plot) : QCustomPlot(plot) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setAttribute(Qt::WA_OpaquePaintEvent);
        setFocusPolicy(Qt::NoFocus);

        // Cached labels are pictures, which blur at fractional scale factors.
        setPlottingHint(QCP::phCacheLabels, false);
        setAutoAddPlottableToLegend(false);
        axisRect()->setAutoMargins(QCP::msNone);
        addLayer("data", layer("overlay"), limBelow);
        layer("data")->setMode(QCPLayer::lmBuffered);
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {} // the plot lays out first, and then redraws
};

Plot::Plot(const QString& name) : m_canvas(new Canvas(this)) {
    setAccessibleName(name);
    setMinimumSize(110, 80);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    const auto addLayer = [this](const char* layer, const std::function<void(Sketch&)>& draw) {
        new PaintedLayer(m_canvas, layer, [this, draw](QPainter& painter) {
            static LineRaster raster; // shared, since plots are drawn one at a time
            if (!m_printing)
                raster.prepare(size(), m_canvas->bufferDevicePixelRatio());
            Sketch sketch(painter, m_frame, m_theme, m_printing ? nullptr : &raster);
            draw(sketch);
        });
    };

    addLayer("legend", [this](Sketch& sketch) { drawMargins(sketch); });
    addLayer("data", [this](Sketch& sketch) {
        if (hasData())
            drawData(sketch);
        m_labels = drawLabels(sketch);
    });
    addLayer("overlay", [this](Sketch& sketch) {
        if (!m_printing && hasData())
            drawOverlay(sketch);
        drawLabels(sketch);
    });
}

void Plot::drawMargins(Sketch& sketch) const {
    m_legend.draw(sketch);
    if (m_axes.colourBar)
        m_axes.colourBar->draw(sketch);
    drawActions(sketch);
}

/// Each action stands at the end of the axis where everyone takes it, if the axis title leaves room.
void Plot::drawActions(Sketch& sketch) const {
    if (!m_axes.actions)
        return;

    const double unit = m_theme.scale;
    const QRectF& rect = m_frame.rect;
    const QFontMetricsF metrics(m_theme.font(TypeSize::Small));
    const double room = (rect.width() - QFontMetricsF(m_theme.font()).horizontalAdvance(m_axes.xTitle)) / 2;
    const double level = height() - metrics.height() / 2 - 4 * unit;
    const std::array texts{filled(tr("all %1 ▸"), m_axes.actions->front()).simplified(),
                           filled(tr("◂ all %1"), m_axes.actions->back()).simplified()};
    if (std::max(metrics.horizontalAdvance(texts[0]), metrics.horizontalAdvance(texts[1])) > room - 24 * unit)
        return;

    QPainter& painter = sketch.painter();
    painter.setFont(m_theme.font(TypeSize::Small));
    for (std::size_t action = 0; action < texts.size(); ++action) {
        const double length = metrics.horizontalAdvance(texts[action]);
        const double left = action == 0 ? rect.right() - length : rect.left();
        painter.setPen(m_theme.muted());
        painter.drawText(QPointF(left, level + metrics.capHeight() / 2), texts[action]);
        painter.setPen(Qt::NoPen);
        painter.setBrush(m_theme.action(action));
        painter.drawEllipse(QPointF(action == 0 ? left - 8 * unit : left + length + 8 * unit, level), 4 * unit,
                            4 * unit);
    }
}

std::vector<PlacedLabel> Plot::drawLabels(Sketch& sketch) const {
    if (m_isThumbnail)
        return {};

    for (const Graph& graph : m_axes.graphs)
        sketch.keepClear(transformed(graph.points, [this](const QPointF& point) {
            return m_frame.clamped(m_frame.pixel(point.x(), point.y()));
        }));
    return sketch.drawLabels();
}

Plot::Axes Plot::axesToShow() const {
    Axes whole = axes();
    return m_isThumbnail ? Axes{.x = whole.x, .y = whole.y, .isBare = true, .graphs = whole.graphs} : whole;
}

void Plot::setTheme(const Theme& theme) {
    m_theme = theme;
    m_axes = axesToShow();
    layOut();
}

void Plot::refresh() {
    if (Axes wanted = axesToShow(); wanted != m_axes) {
        m_axes = std::move(wanted);
        layOut();
    }
    m_slices.restart();
    markStale(Staleness::Data);
}

void Plot::drawInSlices(Sketch& sketch, const std::vector<std::size_t>& runs,
                        const SlicedDrawing::Draw& draw) const {
    if (runs.size() <= SlicedDrawing::mostAtOnce)
        return draw(sketch, runs);
    if (m_printing)
        return printInSlices(sketch, runs, draw, m_printWork);

    m_slices.advance(sketch, size(), runs, draw);
    draw(sketch, {runs.back()});
}

void Plot::layOut() {
    const double unit = m_theme.scale;
    const int textHeight = QFontMetrics(m_theme.font()).height();
    const auto titleRoom = [&](const QString& title) {
        return title.isEmpty() ? 0 : textHeight + qRound(3 * unit);
    };

    styleAxis(*m_canvas->xAxis, m_axes.xTitle, m_theme);
    styleAxis(*m_canvas->yAxis, m_axes.yTitle, m_theme);
    m_canvas->setBackground(m_theme.paper());
    m_canvas->xAxis->setVisible(!m_axes.isBare);
    m_canvas->yAxis->setVisible(!m_axes.isBare);

    const int bottom = (m_axes.isBare ? 0 : textHeight) + qRound(6 * unit) + titleRoom(m_axes.xTitle);
    const auto yTicks = ticksOf(m_axes.y, (height() - bottom) / (34 * unit));
    const int left = m_axes.isBare ? qRound(8 * unit)
                                   : std::max(setTicks(*m_canvas->yAxis, m_axes.y, yTicks), qRound(20 * unit)) +
                                         qRound(10 * unit) + titleRoom(m_axes.yTitle);
    const int right = qRound(m_axes.colourBar ? ColourBar::width(m_theme) : 14 * unit);
    const int across = std::max(width() - left - right, 10);
    const double roomy = across / (36 * unit);
    const int widest = setTicks(*m_canvas->xAxis, m_axes.x, ticksOf(m_axes.x, roomy));
    if (const double fitting = across / (widest + 16 * unit); fitting < roomy)
        setTicks(*m_canvas->xAxis, m_axes.x, ticksOf(m_axes.x, fitting));

    m_legend = LegendStrip(m_axes.legend, m_theme, width() - left - 2 * unit);
    const int legendRoom = std::max(m_legend.rows(), m_axes.leastLegendRows) * LegendStrip::rowHeight(m_theme);
    const int top = qRound(legendRoom + (legendRoom > 0 ? 6 : 9) * unit);
    m_canvas->axisRect()->setMargins({left, top, right, bottom});
    m_frame = {QRectF(left, top - 1, across, std::max(height() - top - bottom, 10)), m_axes.x, m_axes.y};
    m_canvas->clearGraphs();
    for (const Graph& graph : m_axes.graphs)
        addGraph(graph);
    m_canvas->setGeometry(rect());
    m_slices.restart();
    markStale(Staleness::All);
}

/// The points are clamped to the axes, since Qt's SVG generator writes no clip paths.
void Plot::addGraph(const Graph& graph) {
    const auto add = [&](const auto& heightAt) {
        QCPGraph* added = m_canvas->addGraph();
        for (std::size_t i = 0; i < graph.points.size(); ++i)
            added->addData(Range().clamp(m_axes.x.range.fractionOf(graph.points[i].x())),
                           Range().clamp(m_axes.y.range.fractionOf(heightAt(i))));

        added->setPen(QPen(graph.pen.colour, graph.pen.width * m_theme.scale, penStyleOf(graph.pen.dash),
                           Qt::FlatCap, Qt::RoundJoin));
        added->setLineStyle(graph.isStepped ? QCPGraph::lsStepLeft : QCPGraph::lsLine);
        added->setAdaptiveSampling(false);
        return added;
    };

    QCPGraph* lower = add([&graph](std::size_t i) { return graph.points[i].y(); });
    if (graph.upper.empty())
        return;

    QCPGraph* upper = add([&graph](std::size_t i) { return graph.upper[i]; });
    upper->setBrush(translucent(graph.pen.colour, 0.4 * graph.pen.colour.alphaF()));
    upper->setChannelFillGraph(lower);
}

void Plot::markStale(Staleness staleness) {
    if (m_stale == Staleness::None)
        QMetaObject::invokeMethod(this, &Plot::redrawStale, Qt::QueuedConnection);
    m_stale = std::max(m_stale, staleness);
}

void Plot::redrawStale() {
    if (!isVisible() || m_stale == Staleness::None)
        return;

    // QCustomPlot reads the ratio only once, but a window can move to another screen.
    if (m_canvas->bufferDevicePixelRatio() != devicePixelRatioF()) {
        m_canvas->setBufferDevicePixelRatio(devicePixelRatioF());
        m_slices.restart();
        m_stale = Staleness::All;
    }

    const Staleness stale = std::exchange(m_stale, Staleness::None);
    if (stale == Staleness::All) {
        m_canvas->setViewport(rect());
        m_canvas->replot(QCustomPlot::rpQueuedRefresh);
    } else {
        if (stale == Staleness::Data)
            m_canvas->layer("data")->replot();
        m_canvas->layer("overlay")->replot();
    }

    if (stale != Staleness::Overlay)
        emit redrawn();

    // A timer asks for the next slice, since posted events would keep input and painting waiting.
    if (!m_slices.isComplete()) {
        m_stale = Staleness::Data;
        QTimer::singleShot(1, this, &Plot::redrawStale);
    }
}

bool Plot::event(QEvent* event) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 6, 0)
    constexpr auto ratioChange = QEvent::DevicePixelRatioChange;
#else
    constexpr auto ratioChange = QEvent::ScreenChangeInternal;
#endif

    if (event->type() == QEvent::Resize || event->type() == ratioChange)
        layOut();
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show)
        redrawStale();

    if (const auto* help = dynamic_cast<QHelpEvent*>(event);
        help != nullptr && help->y() < m_frame.rect.top() && !m_legend.fullText().isEmpty()) {
        QToolTip::showText(help->globalPos(), literalTip(m_legend.fullText()), this);
        return true;
    }
    return QWidget::event(event);
}

void Plot::print(QPaintDevice& device, double zoom, const QRect& page, const std::vector<Placement>& plots,
                 const std::function<void(QPainter&)>& finish, const Work& work) {
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized);
    painter.setMode(QCPPainter::pmNonCosmetic);
    painter.setRenderHint(QPainter::TextAntialiasing);
    painter.scale(zoom, zoom);
    painter.fillRect(page, plots.front().plot->m_theme.paper());

    for (std::size_t index = 0; const auto& [plot, area] : plots) {
        plot->m_printing = true;
        plot->m_printWork = work.part(index++, plots.size());
        plot->resize(area.size());
        plot->layOut();
        painter.save();
        painter.translate(area.topLeft());
        plot->m_canvas->toPainter(&painter, area.width(), area.height());
        painter.restore();
        plot->m_printWork = {};
        work.throwIfCancelled();
    }
    finish(painter);
}

void Plot::printOverlay(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing);
    Sketch sketch(painter, m_frame, m_theme, nullptr);
    if (hasData())
        drawOverlay(sketch);
    drawLabels(sketch);
}

} // namespace gainplane
