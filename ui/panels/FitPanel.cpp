#include "ui/panels/PageParts.h"

#include "core/analysis/PlainVerdict.h"
#include "core/fit/Adoption.h"
#include "core/fit/FitWords.h"
#include "ui/document/Strings.h"
#include "ui/panels/OpenEndsDialog.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

class FitPanel : public QWidget {
public:
    FitPanel(Fold& fold, Workspace& workspace) : m_fold(fold), m_workspace(workspace) {
        m_numbers->setToolTip(
            QObject::tr("a − c is the advantage of the first action where all play it, and b − d where none does. "
                        "The constant is the logistic growth rate, for an advantage that is the same everywhere."));
        QPushButton* other =
            makeButton(QObject::tr("Other data…"), QObject::tr("Imports other measurements in place of these."),
                       [&workspace] { emit workspace.dataFileWanted(); });
        QPushButton* remove = makeButton(
            QObject::tr("Remove"), QObject::tr("Takes the measurements out of the scenario. The game stays."),
            [&workspace] {
                workspace.document.edit(QObject::tr("Remove the data"),
                                        [](Scenario& scenario) { scenario.data = {}; });
            },
            QObject::tr("Remove the data"));

        m_files = boxed(row({other, remove, {}}));
        setLayout(column({m_source, m_classes, m_numbers, m_quality, m_advice,
                          row({m_adopt, m_design, m_resume, {}}), m_files}));
        connect(&workspace.results, &Results::fitted, this, &FitPanel::follow);
        connect(&workspace, &Workspace::themeChanged, this, &FitPanel::follow);
        workspace.document.watch(this, [this](const Scenario&) { follow(); });
    }

private:
    void follow() {
        const Scenario& scenario = m_workspace.document.scenario();
        m_fold.setApplies(scenario.data != nullptr);
        if (!scenario.data)
            return;

        const FitPtr& fit = m_workspace.results.fit();
        const bool isFitting = m_workspace.results.isFitting();
        const bool isAdopted = fit && hasAdopted(scenario, *fit);
        const FitWords words = fit ? FitWords::of(*fit) : FitWords();
        m_fold.setSummary(asText(scenario.data->describe()));
        m_source->setOrHide(asText(shortened(scenario.data->source, 100)));

        const QString waiting = isFitting ? QObject::tr("Fitting…") : QObject::tr("The fit was stopped.");
        m_classes->setText(fit ? asText(words.classes) : waiting);
        m_classes->setTone(fit && fit->hasStreaks ? Tone::Doubt : Tone::Plain);
        m_numbers->setOrHide(
            fit ? filled(QObject::tr("With 95 % intervals, %1:\na − c = %2\nb − d = %3\nif constant: %4"),
                         scenario.data->perUnit(), describe(fit->aMinusC), describe(fit->bMinusD),
                         describe(fit->constant))
                : "");
        m_quality->setOrHide(asText(words.quality));
        m_quality->setTone(fit && fit->hasStreaks ? Tone::Bad : Tone::Muted);
        m_advice->setOrHide(asText(words.advice));

        m_adopt->setVisible(fit && !isAdopted);
        m_design->setVisible(isAdopted);
        m_resume->setVisible(!fit && !isFitting);
        m_files->setVisible(!m_workspace.isPresenting());
    }

    void adopt() {
        const FitPtr shown = m_workspace.results.fit();
        const std::optional<Fit> fit = shown ? withOpenEndsAsked(*shown, *this) : std::nullopt;
        bool restarts = false;
        const auto edit = [&](Scenario& scenario) {
            const Game before = scenario.model.game;
            adoptFit(scenario, *fit);
            restarts = restartIfRescaled(scenario, before, *fit);
        };
        if (!fit || !m_workspace.document.edit(QObject::tr("Use the fitted game"), edit))
            return;

        const Scenario& scenario = m_workspace.document.scenario();
        const QString text = filled(
            QObject::tr("The game is now the fitted one, %1, with ranges for a and b.%2 The target is still %3: "
                        "set yours on the left before you design."),
            fit->data->perUnit(), restarts ? QObject::tr(" The runs start where the data end.") : QString(),
            describeTarget(scenario.model, scenario.actions));
        emit m_workspace.noticed(
            {.text = text,
             .alternative = Notice::Answer{QObject::tr("Design a controller"),
                                           [&workspace = m_workspace] { design(workspace); }}});
    }

    static void design(Workspace& workspace) {
        workspace.document.editView([](ViewSettings& view) { view.page = Page::Explore; });
        emit workspace.designWanted();
    }

    Fold& m_fold;
    Workspace& m_workspace;
    Text* m_source = new Text(Tone::Muted);
    Text* m_classes = named("fitClasses", new Text(Tone::Plain, Text::Bold));
    Text* m_numbers = named("fitNumbers", new Text(Tone::Plain, Text::Selectable));
    Text* m_quality = named("fitQuality", new Text(Tone::Muted));
    Text* m_advice = named("fitAdvice", new Text);
    QPushButton* m_adopt =
        makeButton(QObject::tr("Use this game"),
                   QObject::tr("Sets a and b, with the intervals as their ranges. Undo takes that back."),
                   [this] { adopt(); });
    QPushButton* m_design = makeButton(
        QObject::tr("Design a controller"),
        QObject::tr("Picks one that is guaranteed for the target in every game that the data allow."),
        [this] { design(m_workspace); }, QObject::tr("Design for the fit"));
    QPushButton* m_resume =
        makeButton(QObject::tr("Fit again"), QObject::tr("Goes on with the work that was stopped."),
                   [this] { m_workspace.results.resume(); });
    QWidget* m_files = nullptr;
};

} // namespace

void fillFit(Fold& fold, Workspace& workspace) {
    fold.setBody(new FitPanel(fold, workspace));
    setTopic(&fold, "fit");
}

} // namespace gainplane
