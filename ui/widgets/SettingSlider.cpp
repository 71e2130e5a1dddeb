#include "ui/widgets/SettingSlider.h"

#include "core/support/Numerics.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QEvent>
#include <QGridLayout>

namespace gainplane {

namespace {

/// Whether the value is a default with a name, such as a cap of "none". It stands at the far end of the slider.
bool isAtNamedDefault(Setting setting, double value) {
    return !rowOf(setting).defaultName.empty() && value == defaultOf(setting);
}

/// The slider's usual range, stretched by whole decades to take in a value that was typed.
SweepAxis scaleFor(Setting setting, double value) {
    const Scale look = rowOf(setting).slider.value_or(rowOf(setting).sweep);
    SweepAxis scale{setting, look.range, 2, look.logarithmic};
    if (isAtNamedDefault(setting, value))
        return scale;

    if (value > scale.range.high || (look.logarithmic && value > 0 && value < scale.range.low)) {
        const double decade =
            value > scale.range.high ? std::ceil(std::log10(value) + 0.3) : std::floor(std::log10(value) - 0.3);
        scale.range =
            scale.range.including(rowOf(setting).validRange.clamp(std::pow(10, std::max(decade, -300.0))));
    }
    return scale;
}

/// The value at a fraction of the slider, rounded to what a user would type.
double valueAt(const SweepAxis& scale, double fraction) {
    const SettingRow& row = rowOf(scale.setting);
    if (fraction >= 1 && !row.defaultName.empty())
        return defaultOf(scale.setting);
    const double exact = scale.at(fraction);
    const int digits = row.isWhole ? 2 : 3;
    return scale.range.clamp(scale.logarithmic ? roundToDigits(exact, digits) : std::round(exact * 200) / 200);
}

} // namespace

SettingSlider::SettingSlider(Setting setting, Document& document)
    : m_setting(setting), m_document(document),
      m_symbol(new HelpLink(asText(labelOf(setting)), asText(settingNames[setting]))),
      m_entry(new Entry(
          [this](const std::string& text, Gesture gesture) {
              apply([&](Scenario& scenario) { readSettingInto(scenario, m_setting, text); }, gesture);
          },
          m_error)) {
    const QString name = asText(settingNames[setting]);
    const QString tip = asText(rowOf(setting).help) + '.';
    introduce(m_slider, filled(tr("%1 slider"), name), tip);
    introduce(m_entry, name, tip);
    m_symbol->setToolTip(literalTip(filled(tr("%1 Click for more."), tip)));
    m_symbol->setObjectName("about " + name);
    setTopic(this, name);
    m_markMeaning->hide();
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setHorizontalSpacing(narrowGap);
    layout->setVerticalSpacing(0);
    layout->addWidget(m_symbol, 0, 0);
    layout->addWidget(m_slider, 0, 1);
    layout->addWidget(m_entry, 0, 2);
    layout->addWidget(m_markMeaning, 1, 0, 1, 3, Qt::AlignHCenter);
    layout->addWidget(m_error, 2, 0, 1, 3);

    connect(m_slider, &Slider::moved, this, [this](double fraction, Gesture gesture) {
        slide(
            [&](Scenario& scenario) {
                const double value = valueAt(m_scale, fraction);
                assign(m_setting, isAtNamedDefault(m_setting, value) ? value : checked(m_setting, value),
                       scenario.model);
            },
            gesture);
    });
    connect(m_slider, &Slider::spanned, this, [this](const Range& fractions, Gesture gesture) {
        // The very end of a slider can stand for "none", which is no end of a range.
        constexpr double shortOfTheEnd = 0.999;
        const Range range{valueAt(m_scale, std::min(fractions.low, shortOfTheEnd)),
                          valueAt(m_scale, std::min(fractions.high, shortOfTheEnd))};
        showRefusalIn(*m_error,
                      [&] { apply([&](Scenario& scenario) { setRange(scenario, m_setting, range); }, gesture); });
    });
    connect(&document, &Document::changed, this, &SettingSlider::follow);
    fitToFont();
    follow();
}

void SettingSlider::slide(const Document::Edit& edit, Gesture gesture) {
    m_sliding = true;
    showRefusalIn(*m_error, [&] { apply(edit, gesture); });
    m_sliding = false;
}

void SettingSlider::apply(const Document::Edit& edit, Gesture gesture) {
    m_document.editOrThrow(filled(tr("Change %1"), settingNames[m_setting]), edit, gesture);
}

void SettingSlider::follow() {
    const double value = valueOf(m_setting, m_document.model());
    if (const bool unused = !rowOf(m_setting).isInUse(m_document.model()); unused || parentWidget() != nullptr)
        setHidden(unused);
    if (isAtNamedDefault(m_setting, value))
        m_entry->setValueText(asText(rowOf(m_setting).defaultName));
    else
        m_entry->setNumber(value);
    if (m_sliding)
        return;

    m_scale = scaleFor(m_setting, value);
    m_slider->setFraction(isAtNamedDefault(m_setting, value) ? 1 : m_scale.fractionOf(m_scale.range.clamp(value)));

    const std::optional<Range> range = rangeOf(m_setting, m_document.scenario());
    const auto fractionOf = [this](double end) { return m_scale.fractionOf(m_scale.range.clamp(end)); };
    m_slider->setBand(range ? std::optional(Range{fractionOf(range->low), fractionOf(range->high)}) : std::nullopt);
    m_entry->setBand(range);
}

void SettingSlider::setMark(std::optional<Range> values, const QString& meaning) {
    std::optional<Range> fractions;
    if (values && values->high > 0)
        fractions = {m_scale.fractionOf(values->low), m_scale.fractionOf(values->high)};

    m_slider->setMark(fractions);
    const QString sign = values && values->size() > 0 ? "▬ " : "▲ ";
    m_markMeaning->setOrHide(values ? sign + meaning : "");
}

void SettingSlider::fitToFont() {
    // All labels get the width of the longest, so that the sliders line up.
    int widest = 0;
    for (const SettingRow& row : settingTable)
        if (row.slider)
            widest = std::max(widest, fontMetrics().horizontalAdvance(asText(labelOf(row.id))));
    m_symbol->setFixedWidth(widest + 2);
    m_entry->setFixedWidth(fontMetrics().horizontalAdvance("0.0000") + 14);
}

void SettingSlider::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fitToFont();
}

} // namespace gainplane
