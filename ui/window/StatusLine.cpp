#include "ui/window/StatusLine.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QAction>
#include <QProgressBar>
#include <QTimer>
#include <QToolButton>

namespace gainplane {

namespace {

/// The button shows only while the command can be used, and names its key.
QWidget* makeWayBack(QAction* command, const QString& word) {
    auto* button = new ToolButton(command->objectName(),
                                  filled("%1 (%2)", word, command->shortcut().toString(QKeySequence::NativeText)));
    introduce(button, word, command->toolTip());
    button->setFixedHeight(button->fontMetrics().height() + 2);
    button->setCheckable(command->isCheckable());
    QObject::connect(button, &QToolButton::clicked, command, &QAction::trigger);
    QObject::connect(command, &QAction::changed, button, [command, button] {
        button->setVisible(command->isEnabled());
        button->setChecked(command->isChecked());
    });
    return button;
}

} // namespace

void buildStatusLine(QStatusBar& bar, const Commands& commands, Workspace& workspace) {
    QAction& stop = *commands["stop"];
    auto* news = new Text(Tone::Muted, Text::SingleLine);
    news->setIndent(wideGap);
    news->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QObject::connect(&workspace, &Workspace::statusChanged, news, [news, &workspace](const QString& text) {
        news->setText(workspace.isPresenting() ? "" : text); // it is not for an audience
    });

    auto* timeLeft = named("timeLeft", new Text(Tone::Muted, Text::SingleLine));
    auto* progress = new QProgressBar;
    progress->setAccessibleName(QObject::tr("Progress"));
    progress->setFixedSize(160, bar.fontMetrics().height() / 2);
    progress->setTextVisible(false);

    // The button is no higher than a line of text, or the plots would jump when it appears.
    auto* button = new QToolButton;
    stop.setIconText(QObject::tr("Cancel"));
    button->setDefaultAction(&stop);
    button->setAccessibleName(QObject::tr("Cancel computing"));
    button->setFocusPolicy(Qt::NoFocus);
    button->setFixedHeight(bar.fontMetrics().height());
    button->setAutoRaise(true);

    bar.setSizeGripEnabled(false);
    bar.addWidget(news, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{timeLeft, progress, button,
                                                         makeWayBack(commands["panels"], QObject::tr("Panels")),
                                                         makeWayBack(commands["leave"], QObject::tr("Leave"))}) {
        bar.addPermanentWidget(part);
        part->hide();
    }

    // Progress shows only from the first timeout on, or the bar would flicker with every edit.
    auto* tick = new QTimer(&bar);
    tick->setInterval(120);
    const auto show = [=](const std::optional<Activities::Status>& status) {
        progress->setVisible(status.has_value());
        progress->setValue(status ? qRound(100 * status->fractionDone) : 0);
        timeLeft->setOrHide(status ? status->text : "");
        button->setVisible(!timeLeft->isHidden());
    };

    Activities& activities = workspace.activities;
    const auto follow = [=, &activities, &stop] {
        const bool isBusy = activities.status().has_value();
        stop.setEnabled(isBusy);
        if (!isBusy) {
            tick->stop();
            show(std::nullopt);
        } else if (!tick->isActive()) {
            tick->start();
        }
    };

    QObject::connect(tick, &QTimer::timeout, &bar, [show, &activities] { show(activities.status()); });
    QObject::connect(&activities, &Activities::busyChanged, &bar, follow);
    follow();
}

} // namespace gainplane
