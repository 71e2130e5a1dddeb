#pragma once

#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"
#include "ui/window/Menus.h"

#include <QBoxLayout>

namespace gainplane {

class ModelPage;

/// Everything between the menus and the status line, and which of it is shown.
class WindowContents : public QWidget {
    Q_OBJECT

public:
    /// With `Panels`, a presentation has the side columns of the whole window.
    enum class Look { Whole, Presenting, Panels };

    WindowContents(const Commands& commands, const DropDownMenus& menus, Workspace& workspace);

    void setLook(Look look, const Theme& theme);

    /// The plane, the first map or the diagram.
    QWidget* mainPlot() const;

    /// False if it was not open.
    bool closeHelp();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeCentre(const Commands& commands);
    void showPage();
    void showColumns();

    Workspace& m_workspace;
    Look m_look = Look::Whole;
    std::map<Page, QWidget*> m_pages;
    QWidget* m_toolBar;
    QWidget* m_left;
    QWidget* m_centre;
    QWidget* m_right;
    ModelPage* m_help;
    QBoxLayout* m_columns;
    QBoxLayout* m_rows;

    // These exist only during a presentation, so that they take no time from the frames of the whole window.
    QWidget* m_presentedStory = nullptr;
    QWidget* m_presentedColumn = nullptr;
};

} // namespace gainplane
