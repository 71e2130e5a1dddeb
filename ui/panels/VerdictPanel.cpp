#include "ui/panels/VerdictPanel.h"

#include "core/analysis/PlainVerdict.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

void showVerdict(Text& plain, HelpLink& source, const Workspace& workspace) {
    const Exploration& exploration = *workspace.results.exploration();
    const Model& model = exploration.scenario.model;
    const Verdict& verdict = exploration.analysis.decidingVerdict();
    const auto kind = static_cast<std::size_t>(verdict.guarantee);

    // Looking at a game without a controller is no mistake, so it gets no alarm.
    const bool calm = model.controller.isOff() && verdict.guarantee == Guarantee::Impossible;
    plain.setText(filled(
        "%1%2", calm ? "" : std::array{"✔ ", "? ", "✘ "}[kind],
        plainVerdict(model, exploration.analysis, workspace.document.scenario().actions, exploration.evidence())));
    plain.setTone(calm ? Tone::Plain : std::array{Tone::Good, Tone::Doubt, Tone::Bad}[kind]);

    source.setText(calm ? QObject::tr("Impossible without a controller") : asText(verdict.headline()));
    source.setToolTip(literalTip(filled(QObject::tr("%1 Click for what this means."), explainProblem(model))));
    setTopic(&source, verdict.result.empty() ? "verdict" : asText(verdict.result));
}

} // namespace

QWidget* makeVerdictPanel(Workspace& workspace) {
    auto* headline = named("plainVerdict", new Text(Tone::Plain, Text::Bold));
    auto* source = named("verdict", new HelpLink({}, {}, Tone::Muted));
    QWidget* panel = boxed(column({headline, source}));

    QObject::connect(&workspace, &Workspace::sceneChanged, panel, [=, &workspace] {
        panel->setVisible(workspace.showsVerdict());
        if (workspace.showsVerdict())
            showVerdict(*headline, *source, workspace);
    });
    return panel;
}

} // namespace gainplane
