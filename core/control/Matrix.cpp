#include "core/control/Matrix.h"
#include "core/kernel/Kernel.h"
#include "core/support/Lists.h"

namespace gainplane {

bool Matrix::favoursActionOne() const {
    return scalar::rowDifference(weightsOn(false, 0.0)).mirrored().negativeInside();
}

std::string Matrix::text() const {
    if (kind != MatrixKind::Weights)
        return std::string(matrixNames[kind]);
    return joined(transformed(weights, exactNumber), ",");
}

Lever::Lever(const Matrix& matrix, double switchLevel, double pivot)
    : below(scalar::rowDifference(matrix.weightsOn(false, pivot))),
      above(scalar::rowDifference(matrix.weightsOn(true, pivot))), switches(matrix.switches()),
      m_boundaryCountsAsAbove(matrix.kind == MatrixKind::G2G1) {
    if (switches)
        boundary = m_boundaryCountsAsAbove ? Share::of(switchLevel).mirrored() : Share::of(switchLevel);
}

bool Lever::isAbove(double logOdds) const {
    return m_boundaryCountsAsAbove ? logOdds >= boundary.logOdds : logOdds > boundary.logOdds;
}

} // namespace gainplane
