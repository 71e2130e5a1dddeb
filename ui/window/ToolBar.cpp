#include "ui/window/ToolBar.h"

#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QMenu>

namespace gainplane {

namespace {

ToolButton* makeDropDown(const QString& icon, QMenu* menu, const QString& tip) {
    auto* button = new ToolButton(icon, menu->title().remove('&'));
    introduce(button, button->text(), tip);
    QObject::connect(button, &QToolButton::clicked, menu,
                     [button, menu] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    return button;
}

class ToolBar : public QWidget {
public:
    ToolBar(const Commands& commands, const DropDownMenus& menus, Workspace& workspace) {
        setObjectName("tools");
        setMinimumWidth(1);
        const auto tool = [&commands](const QString& name) { return new ToolButton(commands[name]); };

        std::vector<ToolButton*> segments;
        for (const PageRow& page : pageTable())
            segments.push_back(tool(asText(pageNames[page.id])));
        ToolButton* undo = tool("undo");
        ToolButton* redo = tool("redo");
        ToolButton* unpin = tool("unpin");
        ToolButton* home = tool("home");
        for (ToolButton* button : {undo, redo})
            button->setShowsWord(false);

        m_planeTools = {
            makeDropDown("layers", menus.layers, QObject::tr("Chooses what the plane shows, and its axes.")),
            tool("predict"),
            tool("fill"),
            tool("clear"),
            tool("fit"),
            home,
            tool("pin"),
            unpin};
        m_outerTools = {
            tool("examples"), makeDropDown("lessons", menus.lessons, QObject::tr("Opens a lesson, or writes one.")),
            tool("present"),
            makeDropDown("export", menus.exports, QObject::tr("Saves or copies figures and data.")), tool("model")};

        QBoxLayout* ofPlane = row({}, 0);
        for (ToolButton* button : m_planeTools)
            ofPlane->addWidget(button);
        setLayout(row({row({m_outerTools[0], m_outerTools[1]}, 0),
                       row({undo, redo}, 0),
                       makeSwitch(segments),
                       ofPlane,
                       {},
                       row({m_outerTools[2], m_outerTools[3], m_outerTools[4]}, 0)}));
        layout()->setContentsMargins(narrowGap, 0, narrowGap, narrowGap);

        // A tool appears when it has something to act on.
        workspace.document.watch(this, [=, this](const Scenario& scenario) {
            const ViewSettings& view = scenario.view;
            const bool isZoomed = view.timeZoom != TimeZoom() || (!view.follows && (view.xRange || view.gRange));
            for (ToolButton* button : m_planeTools)
                button->setVisible(view.page == Page::Explore && (button != unpin || !scenario.pins.empty()) &&
                                   (button != home || isZoomed));
            fitWords();
        });
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { fitWords(); }

private:
    /// In a narrow window the buttons lose their words one by one, those at the ends of the bar first.
    void fitWords() {
        std::vector<ToolButton*> buttons(m_outerTools.rbegin(), m_outerTools.rend());
        std::ranges::copy_if(m_planeTools, std::back_inserter(buttons),
                             [](const ToolButton* button) { return !button->isHidden(); });

        int excess = layout()->sizeHint().width() - width();
        for (const ToolButton* button : buttons)
            excess += button->widthWithWord() - button->sizeHint().width();
        for (ToolButton* button : buttons) {
            button->setShowsWord(excess <= 0);
            excess -= button->widthWithWord() - button->sizeHint().width();
        }
    }

    std::vector<ToolButton*> m_planeTools;
    std::vector<ToolButton*> m_outerTools;
};

} // namespace

QWidget* makeToolBar(const Commands& commands, const DropDownMenus& menus, Workspace& workspace) {
    return new ToolBar(commands, menus, workspace);
}

} // namespace gainplane
