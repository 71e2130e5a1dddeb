#include "ui/panels/SectionTable.h"

#include "ui/document/Strings.h"
#include "ui/panels/PageParts.h"
#include "ui/widgets/Accordion.h"

namespace gainplane {

namespace {

/// How much a section is wanted when a scenario opens. From `Usual` on, the most wanted opens even without room.
enum class Interest { None, IfRoom, Usual, Foremost, Named };

/// All that the window knows of a section.
struct SectionRow {
    Part id{};
    const char* title = ""; ///< This and the tip still have to go through QObject::tr.
    const char* tip = "";
    Column place{};
    std::optional<Page> page; ///< Absent if every page has it.
    void (*fill)(Fold&, Workspace&) = nullptr;
    Interest (*interest)(const Document&) = [](const Document&) { return Interest::None; };
};

template <Interest Level>
Interest constantly(const Document& /*document*/) {
    return Level;
}

Interest interestInRanges(const Document& document) {
    return document.scenario().ranges.empty() ? Interest::None : Interest::Usual;
}

Interest interestInGames(const Document& document) {
    const Scenario& scenario = document.scenario();
    return scenario.ranges.empty() && scenario.view.page != Page::Data ? Interest::None : Interest::IfRoom;
}

Interest interestInPopulation(const Document& document) {
    const Population& population = document.model().population;
    if (population.agents() > 0)
        return Interest::Foremost;
    return population.protocol == Population().protocol && population.mutation == 0 ? Interest::None
                                                                                    : Interest::Usual;
}

Interest interestInGroups(const Document& document) {
    return document.model().population.isDiverse() ? Interest::Foremost : Interest::None;
}

Interest interestInLimits(const Document& document) {
    const Model& model = document.model();
    const bool isLimited = model.controller.limitsInForce() != ControlLimits() || !model.shocks.empty();
    return isLimited ? Interest::Usual : Interest::None;
}

/// A lesson brings up the theorems in its own time.
Interest interestInConditions(const Document& document) {
    return document.lesson() != nullptr ? Interest::None : Interest::IfRoom;
}

Interest interestInCrowd(const Document& document) {
    return document.model().population.network.kind == NetworkKind::None ? Interest::None : Interest::Foremost;
}

Interest interestInEnsemble(const Document& document) {
    return interestInCrowd(document) == Interest::None ? Interest::Foremost : Interest::IfRoom;
}

void fillTimePlots(Fold& fold, Workspace& workspace) {
    QWidget* plots = makeTimePlots(workspace);
    fold.setBody(plots, plots);
}

constexpr std::array sections{
    SectionRow{.id = Part::Game,
               .title = QT_TRANSLATE_NOOP("QObject", "Payoffs"),
               .tip = QT_TRANSLATE_NOOP("QObject", "The game that is played."),
               .place = Column::Presentation,
               .fill = fillPayoffs,
               .interest = constantly<Interest::Foremost>},
    SectionRow{.id = Part::Controller,
               .title = QT_TRANSLATE_NOOP("QObject", "Controls"),
               .tip = QT_TRANSLATE_NOOP("QObject", "The sliders and choices of this step."),
               .place = Column::Presentation,
               .fill = fillControls,
               .interest = constantly<Interest::Named>},
    SectionRow{
        .id = Part::Rate,
        .title = QT_TRANSLATE_NOOP("QObject", "Rate φ"),
        .tip = QT_TRANSLATE_NOOP(
            "QObject", "The rate at which the incentive grows or fades, and where it must lie for a guarantee."),
        .place = Column::Model,
        .fill = fillRate,
        .interest = constantly<Interest::IfRoom>},
    SectionRow{.id = Part::Population,
               .title = QT_TRANSLATE_NOOP("QObject", "Population"),
               .tip = QT_TRANSLATE_NOOP("QObject",
                                        "How people revise their action, how many they are, and whom they meet."),
               .place = Column::Model,
               .fill = fillPopulation,
               .interest = interestInPopulation},
    SectionRow{.id = Part::Groups,
               .title = QT_TRANSLATE_NOOP("QObject", "Groups"),
               .tip = QT_TRANSLATE_NOOP(
                   "QObject", "People who never switch, who play another game, or whom the incentive misses."),
               .place = Column::Model,
               .fill = fillGroups,
               .interest = interestInGroups},
    SectionRow{
        .id = Part::Limits,
        .title = QT_TRANSLATE_NOOP("QObject", "Limits"),
        .tip = QT_TRANSLATE_NOOP("QObject", "What a real controller can do, and shocks that it is not told of."),
        .place = Column::Model,
        .fill = fillLimits,
        .interest = interestInLimits},
    SectionRow{.id = Part::RangeList,
               .title = QT_TRANSLATE_NOOP("QObject", "Ranges"),
               .tip = QT_TRANSLATE_NOOP("QObject", "Settings that are known only to lie in an interval."),
               .place = Column::Model,
               .fill = fillRanges,
               .interest = interestInRanges},
    SectionRow{
        .id = Part::RunLength,
        .title = QT_TRANSLATE_NOOP("QObject", "Horizon"),
        .tip = QT_TRANSLATE_NOOP("QObject", "How long each trajectory runs, and how near the target it must end."),
        .place = Column::Model,
        .fill = fillRunLength},
    SectionRow{
        .id = Part::Conditions,
        .title = QT_TRANSLATE_NOOP("QObject", "Why"),
        .tip = QT_TRANSLATE_NOOP("QObject", "The conditions of the theorem, and what would mend the controller."),
        .place = Column::Results,
        .fill = fillConditions,
        .interest = interestInConditions},
    SectionRow{.id = Part::WorstCase,
               .title = QT_TRANSLATE_NOOP("QObject", "Worst found"),
               .tip = QT_TRANSLATE_NOOP("QObject",
                                        "The worst cases that a search of the ranges has found. It is no proof."),
               .place = Column::Results,
               .page = Page::Explore,
               .fill = fillWorstCase,
               .interest = constantly<Interest::Foremost>},
    SectionRow{
        .id = Part::Plan,
        .title = QT_TRANSLATE_NOOP("QObject", "Cheapest plan"),
        .tip = QT_TRANSLATE_NOOP("QObject", "What feedback costs beside the plan of someone who knew the game."),
        .place = Column::Results,
        .page = Page::Explore,
        .fill = fillPlan,
        .interest = constantly<Interest::Foremost>},
    SectionRow{.id = Part::Trajectories,
               .title = QT_TRANSLATE_NOOP("QObject", "Trajectories"),
               .tip = QT_TRANSLATE_NOOP("QObject", "Where each start ends, and at what cost."),
               .place = Column::Results,
               .page = Page::Explore,
               .fill = fillTrajectories,
               .interest = constantly<Interest::Usual>},
    SectionRow{.id = Part::Ensemble,
               .title = QT_TRANSLATE_NOOP("QObject", "Ensemble"),
               .tip = QT_TRANSLATE_NOOP("QObject", "How the runs from one start differ by chance."),
               .place = Column::Results,
               .page = Page::Explore,
               .fill = fillEnsemble,
               .interest = interestInEnsemble},
    SectionRow{
        .id = Part::Crowd,
        .title = QT_TRANSLATE_NOOP("QObject", "People"),
        .tip = QT_TRANSLATE_NOOP(
            "QObject", "Who takes which action at the moment of playback, and the game that they then play."),
        .place = Column::Results,
        .page = Page::Explore,
        .fill = fillCrowd,
        .interest = interestInCrowd},
    SectionRow{.id = Part::Equilibria,
               .title = QT_TRANSLATE_NOOP("QObject", "Equilibria"),
               .tip = QT_TRANSLATE_NOOP("QObject", "Where nothing changes, and what trajectories do nearby."),
               .place = Column::Results,
               .page = Page::Explore,
               .fill = fillEquilibria},
    SectionRow{.id = Part::Search,
               .title = QT_TRANSLATE_NOOP("QObject", "Best setting"),
               .tip = QT_TRANSLATE_NOOP("QObject", "Searches the maps for the least cost under your limits."),
               .place = Column::Results,
               .page = Page::Tune,
               .fill = fillSearch,
               .interest = constantly<Interest::Foremost>},
    SectionRow{.id = Part::Axes,
               .title = QT_TRANSLATE_NOOP("QObject", "Axes"),
               .tip =
                   QT_TRANSLATE_NOOP("QObject", "The settings that the maps run over, and the start of every run."),
               .place = Column::Results,
               .page = Page::Tune,
               .fill = fillAxes,
               .interest = constantly<Interest::Usual>},
    SectionRow{.id = Part::Bifurcations,
               .title = QT_TRANSLATE_NOOP("QObject", "Bifurcations"),
               .tip = QT_TRANSLATE_NOOP("QObject",
                                        "The setting that the diagram runs over, and where the behaviour changes."),
               .place = Column::Results,
               .page = Page::Bifurcate,
               .fill = fillBifurcations,
               .interest = constantly<Interest::Foremost>},
    SectionRow{
        .id = Part::Fit,
        .title = QT_TRANSLATE_NOOP("QObject", "Fit"),
        .tip = QT_TRANSLATE_NOOP("QObject", "The game that explains the measurements best, and how sure that is."),
        .place = Column::Results,
        .page = Page::Data,
        .fill = fillFit,
        .interest = constantly<Interest::Foremost>},
    SectionRow{
        .id = Part::Games,
        .title = QT_TRANSLATE_NOOP("QObject", "Games"),
        .tip = QT_TRANSLATE_NOOP(
            "QObject", "Every game in which this controller is guaranteed. Drag the dot to change the game."),
        .place = Column::Results,
        .fill = fillGames,
        .interest = interestInGames},
    SectionRow{.id = Part::TimePlots,
               .title = QT_TRANSLATE_NOOP("QObject", "Time plots"),
               .tip = QT_TRANSLATE_NOOP("QObject", "The share and the gain over time."),
               .place = Column::Presentation,
               .page = Page::Explore,
               .fill = fillTimePlots,
               .interest = constantly<Interest::IfRoom>},
};

/// The section in which a setting's slider stands. Those of the target and the controller stand in none.
std::optional<Part> sectionWith(Setting setting) {
    const Section section = rowOf(setting).section();
    if (setting == Setting::Committed1 || setting == Setting::Committed2)
        return Part::Groups;
    if (section == Section::Population || section == Section::Network || setting == Setting::Runs)
        return Part::Population;
    if (section == Section::Limits)
        return Part::Limits;
    return setting == Setting::Horizon || setting == Setting::Band ? std::optional(Part::RunLength) : std::nullopt;
}

bool asksForPopulationChoice(const StepParts& shown) {
    return shown.has(Part::Protocol) || shown.has(Part::Network);
}

bool isAskedFor(const SectionRow& row, const StepParts& shown) {
    const bool hasControls = !shown.sliders.empty() || shown.has(Part::Pin) || asksForPopulationChoice(shown);
    return shown.has(row.id) || (row.id == Part::Controller && hasControls);
}

Interest interestIn(const SectionRow& row, Column place, const Document& document) {
    if (place == Column::Presentation)
        return row.place == place ? row.interest(document) : Interest::Usual;

    // What a lesson's step asks for must be in sight in the whole window too.
    if (const OpenLesson* lesson = document.lesson(); lesson != nullptr && lesson->step().show) {
        const StepParts& named = *lesson->step().show;
        const auto isInside = [&row](Setting setting) { return sectionWith(setting) == row.id; };
        if (named.has(row.id) || (row.id == Part::Population && asksForPopulationChoice(named)) ||
            std::ranges::any_of(named.sliders, isInside))
            return Interest::Named;
    }
    return row.interest(document);
}

using Folds = std::vector<std::pair<const SectionRow*, Fold*>>;

Accordion::Choice choiceAmong(Folds folds, Column place, const Workspace& workspace) {
    const auto interest = [&](const Folds::value_type& item) {
        return interestIn(*item.first, place, workspace.document);
    };
    std::ranges::stable_sort(folds, std::greater(), interest);

    const Page page = workspace.document.scenario().view.page;
    const StepParts shown = workspace.partsShown();
    Accordion::Choice choice;
    for (const auto& item : folds) {
        const auto [row, fold] = item;
        if (row->page.value_or(page) != page)
            continue;
        choice.allowed.push_back(fold);
        if (place == Column::Presentation && !isAskedFor(*row, shown))
            continue;

        choice.offered.push_back(fold);
        if (interest(item) != Interest::None)
            choice.wanted.push_back(fold);
        choice.insists = choice.insists || interest(item) >= Interest::Usual;
    }
    return choice;
}

} // namespace

QWidget* makeSections(Column place, Workspace& workspace) {
    auto* accordion = new Accordion(place != Column::Presentation);
    Folds folds;
    for (const SectionRow& row : sections) {
        if (row.place != place && place != Column::Presentation)
            continue;

        auto* fold = new Fold(QObject::tr(row.title), QObject::tr(row.tip));
        row.fill(*fold, workspace);
        accordion->add(fold);
        folds.emplace_back(&row, fold);
    }

    const auto choose = [=, &workspace] { accordion->choose(choiceAmong(folds, place, workspace)); };
    const auto offered = std::make_shared<std::tuple<std::vector<Fold*>, Page, bool>>();

    // What the user has opened stays open through edits, unless they bring other sections or end a lesson.
    workspace.document.watch(accordion, [=, &workspace](const Scenario& scenario) {
        std::vector<Fold*> now = choiceAmong(folds, place, workspace).offered;
        std::ranges::sort(now);
        if (std::tuple offer(now, scenario.view.page, workspace.document.lesson() != nullptr);
            std::exchange(*offered, offer) != offer)
            choose();
    });
    QObject::connect(&workspace.document, &Document::replaced, accordion, choose);
    choose();
    return accordion;
}

bool isOnPage(Part part, Page page) {
    const auto row = std::ranges::find(sections, part, &SectionRow::id);
    if (row == sections.end())
        return part != Part::Playback || page == Page::Explore;
    return row->page.value_or(page) == page;
}

QString titleOf(Part part) {
    switch (part) {
    case Part::Controller: return QObject::tr("Choice of controller");
    case Part::Protocol: return QObject::tr("Choice of how people revise");
    case Part::Network: return QObject::tr("Choice of network");
    case Part::Verdict: return QObject::tr("Verdict");
    case Part::Pin: return QObject::tr("Pin button");
    case Part::Playback: return QObject::tr("Playback");
    default: return QObject::tr(std::ranges::find(sections, part, &SectionRow::id)->title);
    }
}

} // namespace gainplane
