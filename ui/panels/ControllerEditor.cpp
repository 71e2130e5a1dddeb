#include "ui/panels/ControllerEditor.h"

#include "core/io/ScenarioReader.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QRegularExpression>

namespace gainplane {

ControllerEditor::ControllerEditor(Document& document, QWidget* parent) : QWidget(parent), m_document(document) {
    const auto readWeights = [](Scenario& scenario, const std::string& text) {
        scenario.model.controller.matrix = readMatrix(text);
    };
    const auto readRate = [](Scenario& scenario, const std::string& text) {
        scenario.model.controller.phi = readPhi(text);
    };
    m_weights = makeScenarioEntry(document, tr("Change the weights"), m_weightsError, readWeights);
    m_formula = makeScenarioEntry(document, tr("Change φ"), m_formulaError, readRate);
    introduce(m_matrix, tr("matrix"), tr("Which payoff the gain is added to."));
    introduce(m_weights, tr("weights"), tr("The weights of the gain on a, b, c and d."));
    introduce(m_family, tr("phi"), tr("The rate φ(x) at which the gain grows or fades."));
    introduce(m_formula, tr("formula"),
              tr("A formula in x, p, q, delta, target and pivot, such as p·tanh(5(x − target))."));
    m_familyFormula->setTextFormat(Qt::RichText);
    m_familyFormula->setMinimumWidth(1);
    fillLists();
    m_rateRows =
        boxed(column({row({new HelpLink("φ", "phi"), m_family, {m_familyFormula, 1}}), m_formula, m_formulaError}));
    setLayout(column({m_matrix, m_weights, m_weightsError, m_rateRows}));

    setTopic(this, "matrix");
    setTopic(m_rateRows, "phi");

    connect(m_matrix, &QComboBox::activated, this, &ControllerEditor::chooseMatrix);
    connect(m_family, &QComboBox::activated, this, &ControllerEditor::chooseFamily);
    connect(&document, &Document::changed, this, &ControllerEditor::follow);
    follow();
}

void ControllerEditor::fillLists() {

    // In the order of MatrixKind.
    addItemWithTip(m_matrix, tr("None: uncontrolled"), tr("No incentive at all."));
    addItemWithTip(m_matrix, tr("G1: conformity, on a"), tr("Rewards action 1 when it meets action 1."));
    addItemWithTip(m_matrix, tr("G2: innovation, on b"), tr("Rewards action 1 when it meets action 2."));
    addItemWithTip(m_matrix, tr("G3: innovation, on c"), tr("Rewards action 2 when it meets action 1."));
    addItemWithTip(m_matrix, tr("G4: conformity, on d"), tr("Rewards action 2 when it meets action 2."));
    addItemWithTip(m_matrix, tr("G3, then G4"),
                   tr("Favours action 2: by innovation while x is above s, then by conformity."));
    addItemWithTip(m_matrix, tr("G2, then G1"),
                   tr("Favours action 1: by innovation while 1 − x is above s, then by conformity."));
    addItemWithTip(m_matrix, tr("G2+G3: around a pivot"),
                   tr("Rewards action 1 below the pivot and action 2 above it, which can hold any set point."));
    addItemWithTip(m_matrix, tr("Four weights…"), tr("Spreads the gain over a, b, c and d."));
    for (const RateFamily& family : rateFamilies())
        addItemWithTip(m_family, asText(family.name), asText(family.purpose) + '.');
    addItemWithTip(m_family, tr("formula…"), tr("Type your own."));
}

void ControllerEditor::chooseMatrix(int index) {
    m_document.edit(tr("Change the matrix"),
                    [index](Scenario& scenario) { setMatrix(scenario, static_cast<MatrixKind>(index)); });
    follow();
}

void ControllerEditor::chooseFamily(int index) {
    const bool wantsFormula = index == std::ssize(rateFamilies());
    m_document.edit(tr("Change φ"), [&](Scenario& scenario) {
        // A formula starts as the family that it replaces, so the picture does not jump.
        Controller& controller = scenario.model.controller;
        controller.phi = wantsFormula ? controller.phiAsFormula()
                                      : std::string(rateFamilies()[static_cast<std::size_t>(index)].name);
    });

    follow();
    if (wantsFormula) {
        m_formula->setFocus();
        m_formula->selectAll();
    }
}

void ControllerEditor::follow() {
    const Controller& controller = m_document.model().controller;

    const bool isFormula = controller.family() == nullptr;
    m_matrix->setCurrentIndex(static_cast<int>(controller.matrix.kind));
    m_weights->setVisible(controller.matrix.kind == MatrixKind::Weights);
    m_weights->setValueText(asText(controller.matrix.text()).replace(",", ", "));
    m_rateRows->setVisible(!controller.isOff());
    m_family->setCurrentIndex(
        static_cast<int>(isFormula ? std::ssize(rateFamilies()) : controller.family() - rateFamilies().data()));
    m_formula->setVisible(isFormula);
    m_formula->setValueText(asText(controller.phi));
    static const QRegularExpression exponent(R"(\^(\w))");
    m_familyFormula->setText(asText(controller.familyFormula()).replace(exponent, "<sup>\\1</sup>"));
}

} // namespace gainplane
