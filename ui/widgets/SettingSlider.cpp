#include "ui/widgets/SettingSlider.h"

#include "core/support/Numerics.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"

#include <QEvent>
#include <QGridLayout>

namespace gainplane {

namespace {

/// Such as a cap of "none", which stands at the slider's far end.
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

} // namespace

SettingSlider::SettingSlider(Setting setting, Document& document, QWidget* parent)
    : QWidget(parent), m_setting(setting), m_document(document),
      m_symbol(new HelpLink(qconcat(rowOf(setting).symbol), qconcat(settingNames[setting]))),
      m_entry(new Entry(
          [this](const std::string& text, Gesture gesture) { apply(readValue(m_setting, text), gesture); },
          m_error)) {
    const QString name = qconcat(settingNames[setting]);
    const QString tip = qconcat(rowOf(setting).help, ".");
    introduce(m_slider, name + " slider", tip);
    introduce(m_entry, name, tip);
    m_symbol->setToolTip(literalTip(tip + " Click for more."));
    m_symbol->setObjectName("about " + name);
    setTopic(this, name);
    m_markMeaning->setWordWrap(false);
    m_markMeaning->hide();
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(m_symbol, 0, 0);
    layout->addWidget(m_slider, 0, 1);
    layout->addWidget(m_entry, 0, 2);
    layout->addWidget(m_markMeaning, 1, 1, 1, 2);
    layout->addWidget(m_error, 2, 0, 1, 3);

    connect(m_slider, &Slider::moved, this, [this](double fraction, Gesture gesture) {
        const double exact = m_scale.at(fraction);
        const double rounded = m_scale.logarithmic ? roundToDigits(exact, rowOf(m_setting).isWhole ? 2 : 3)
                                                   : std::round(exact * 200) / 200;
        const double value = m_scale.range.clamp(rounded);
        m_sliding = true;
        try {
            apply(fraction >= 1 && !rowOf(m_setting).defaultName.empty() ? defaultOf(m_setting) : value, gesture);
            m_error->setOrHide({});
        } catch (const InputError& error) {
            m_error->setOrHide(error.what());
        }
        m_sliding = false;
    });

    connect(&document, &Document::changed, this, &SettingSlider::follow);
    fitToFont();
    follow();
}

void SettingSlider::apply(double value, Gesture gesture) {
    m_document.editOrThrow(
        qconcat("Change ", settingNames[m_setting]),
        [&](Scenario& scenario) {
            assign(m_setting, isAtNamedDefault(m_setting, value) ? value : checked(m_setting, value),
                   scenario.model);
        },
        gesture);
}

void SettingSlider::follow() {
    const double value = valueOf(m_setting, m_document.model());
    if (const bool unused = !rowOf(m_setting).isInUse(m_document.model()); unused || parentWidget() != nullptr)
        setHidden(unused);
    if (isAtNamedDefault(m_setting, value))
        m_entry->setValueText(qconcat(rowOf(m_setting).defaultName));
    else
        m_entry->setNumber(value);
    if (m_sliding)
        return;

    m_scale = scaleFor(m_setting, value);
    m_slider->setFraction(isAtNamedDefault(m_setting, value) ? 1 : m_scale.fractionOf(m_scale.range.clamp(value)));
}

void SettingSlider::setMark(std::optional<Range> values, const QString& meaning) {
    std::optional<Range> fractions;
    if (values && values->high > 0)
        fractions = {m_scale.fractionOf(values->low), m_scale.fractionOf(values->high)};

    m_slider->setMark(fractions);
    m_markMeaning->setOrHide(values ? (values->size() > 0 ? "▬ " : "▲ ") + meaning : "");
}

void SettingSlider::fitToFont() {
    // Those that go by a word line up with each other.
    m_symbol->setFixedWidth(fontMetrics().horizontalAdvance(m_symbol->text().size() > 2 ? "trigger" : "W") + 2);
    m_entry->setFixedWidth(fontMetrics().horizontalAdvance("0.00000") + 12);
}

void SettingSlider::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        fitToFont();
}

} // namespace gainplane
