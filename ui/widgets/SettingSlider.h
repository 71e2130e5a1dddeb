#pragma once

#include "ui/widgets/Entry.h"
#include "ui/widgets/Slider.h"

namespace gainplane {

/// A setting's label, slider and field for exact entry. It hides while the controller does not use the setting.
class SettingSlider : public QWidget {
    Q_OBJECT

public:
    SettingSlider(Setting setting, Document& document);

    /// Marks a value or a stretch on the slider, with a line below on what it means.
    void setMark(std::optional<Range> values, const QString& meaning);

protected:
    void changeEvent(QEvent* event) override;

private:
    void follow();
    void fitToFont();
    void slide(const Document::Edit& edit, Gesture gesture);
    void apply(const Document::Edit& edit, Gesture gesture);

    Setting m_setting;
    Document& m_document;
    SweepAxis m_scale;
    QLabel* m_symbol;
    Slider* m_slider = new Slider;
    Text* m_error = makeErrorLine();
    Text* m_markMeaning = new Text(Tone::Muted, Text::SingleLine);
    Entry* m_entry;
    bool m_sliding = false;
};

} // namespace gainplane
