#include "ui/panels/ControllerEditor.h"

#include "core/io/ScenarioReader.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QRegularExpression>

namespace gainplane {

namespace {

QComboBox* makeMatrixChoice(Document& document) {
    auto* box = new QComboBox;
    introduce(box, QObject::tr("matrix"), QObject::tr("Which payoff the gain is added to."));
    const auto add = std::bind_front(addItemWithTip, box);
    // In the order of MatrixKind.
    add(QObject::tr("None: uncontrolled"), QObject::tr("No incentive at all."));
    add(QObject::tr("G1: conformity, on a"), QObject::tr("Rewards action 1 when it meets action 1."));
    add(QObject::tr("G2: innovation, on b"), QObject::tr("Rewards action 1 when it meets action 2."));
    add(QObject::tr("G3: innovation, on c"), QObject::tr("Rewards action 2 when it meets action 1."));
    add(QObject::tr("G4: conformity, on d"), QObject::tr("Rewards action 2 when it meets action 2."));
    add(QObject::tr("G3, then G4"),
        QObject::tr("Favours action 2: by innovation while x is above s, then by conformity."));
    add(QObject::tr("G2, then G1"),
        QObject::tr("Favours action 1: by innovation while 1 − x is above s, then by conformity."));
    add(QObject::tr("G2+G3: around a pivot"),
        QObject::tr("Rewards action 1 below the pivot and action 2 above it, which can hold any set point."));
    add(QObject::tr("Four weights…"), QObject::tr("Spreads the gain over a, b, c and d."));

    const auto choose = [&document](int index) {
        document.edit(QObject::tr("Change the matrix"),
                      [index](Scenario& scenario) { setMatrix(scenario, static_cast<MatrixKind>(index)); });
    };
    bindChoice(box, document, choose,
               [](const Scenario& scenario) { return scenario.model.controller.matrix.kind; });
    return box;
}

/// The last item stands for a typed formula. Choosing it gives the keyboard to the field `formula`.
QComboBox* makeFamilyChoice(Document& document, Entry* formula) {
    auto* box = new QComboBox;
    introduce(box, QObject::tr("phi"), QObject::tr("The rate φ(x) at which the gain grows or fades."));
    for (const RateFamily& family : rateFamilies())
        addItemWithTip(box, asText(family.name), asText(family.purpose) + '.');
    addItemWithTip(box, QObject::tr("formula…"), QObject::tr("Type your own."));

    const auto choose = [&document, formula](int index) {
        const bool wantsFormula = index == std::ssize(rateFamilies());
        document.edit(QObject::tr("Change φ"), [&](Scenario& scenario) {
            // A formula starts as the family that it replaces, so the picture does not jump.
            Controller& controller = scenario.model.controller;
            controller.phi = wantsFormula ? controller.phiAsFormula()
                                          : std::string(rateFamilies()[static_cast<std::size_t>(index)].name);
        });
        if (wantsFormula) {
            formula->setFocus();
            formula->selectAll();
        }
    };
    bindChoice(box, document, choose, [](const Scenario& scenario) {
        const RateFamily* family = scenario.model.controller.family();
        return family == nullptr ? std::ssize(rateFamilies()) : family - rateFamilies().data();
    });
    return box;
}

} // namespace

QWidget* makeControllerEditor(Document& document) {
    const auto readWeights = [](Scenario& scenario, const std::string& text) {
        scenario.model.controller.matrix = readMatrix(text);
    };
    const auto readRate = [](Scenario& scenario, const std::string& text) {
        scenario.model.controller.phi = readPhi(text);
    };
    Text* weightsError = makeErrorLine();
    Text* formulaError = makeErrorLine();
    Entry* weights = makeScenarioEntry(document, QObject::tr("Change the weights"), weightsError, readWeights);
    Entry* formula = makeScenarioEntry(document, QObject::tr("Change φ"), formulaError, readRate);
    introduce(weights, QObject::tr("weights"), QObject::tr("The weights of the gain on a, b, c and d."));
    introduce(formula, QObject::tr("formula"),
              QObject::tr("A formula in x, p, q, delta, target and pivot, such as p·tanh(5(x − target))."));
    auto* familyFormula = new QLabel;
    familyFormula->setTextFormat(Qt::RichText);
    familyFormula->setMinimumWidth(1);

    QLayout* familyRow =
        row({new HelpLink(QObject::tr("φ rate"), "phi"), makeFamilyChoice(document, formula), {familyFormula, 1}});
    QWidget* rateRows = boxed(column({familyRow, formula, formulaError}));
    QWidget* editor = boxed(column({makeMatrixChoice(document), weights, weightsError, rateRows}));
    setTopic(editor, "matrix");
    setTopic(rateRows, "phi");

    document.watch(editor, [=](const Scenario& scenario) {
        const Controller& controller = scenario.model.controller;
        weights->setVisible(controller.matrix.kind == MatrixKind::Weights);
        weights->setValueText(asText(controller.matrix.text()).replace(",", ", "));
        rateRows->setVisible(!controller.isOff());
        formula->setVisible(controller.family() == nullptr);
        formula->setValueText(asText(controller.phi));
        static const QRegularExpression exponent(R"(\^(\w))");
        familyFormula->setText(asText(controller.familyFormula()).replace(exponent, "<sup>\\1</sup>"));
    });
    return editor;
}

} // namespace gainplane
