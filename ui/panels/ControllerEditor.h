#pragma once

#include "ui/widgets/Entry.h"

#include <QComboBox>

namespace gainplane {

/// The choice of the matrix and of φ, with fields for weights and for a formula when those are chosen.
class ControllerEditor : public QWidget {
    Q_OBJECT

public:
    explicit ControllerEditor(Document& document, QWidget* parent = nullptr);

private:
    void fillLists();
    void chooseMatrix(int index);
    void chooseFamily(int index);
    void follow();

    Document& m_document;
    QComboBox* m_matrix = new QComboBox;
    QComboBox* m_family = new QComboBox;
    Text* m_weightsError = makeErrorLine();
    Text* m_formulaError = makeErrorLine();
    Entry* m_weights;
    Entry* m_formula;
    QLabel* m_familyFormula = new QLabel;
    QWidget* m_rateRows = nullptr;
};

} // namespace gainplane
