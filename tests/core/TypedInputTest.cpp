#include "core/dynamics/GainRate.h"
#include "core/support/NumberReader.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <numbers>

using namespace gainplane;
using namespace gainplane::testing;

class TypedInputTest : public QObject {
    Q_OBJECT

    using Values = std::vector<std::pair<const char*, double>>;
    using Messages = std::vector<std::pair<std::string, const char*>>;

private slots:
    void readsNumbers() {
        for (const auto& [text, value] : Values{{"1.5", 1.5},
                                                {"1,5", 1.5},
                                                {"1e-3", 1e-3},
                                                {"1/3", 1.0 / 3},
                                                {"−2", -2},
                                                {"\u00A0 +.5 ", 0.5},
                                                {"0,125", 0.125},
                                                {"1.000", 1},
                                                {"1,5E−2", 0.015},
                                                {"-1,5 / 3", -0.5},
                                                {"5e-324", 5e-324},
                                                {"0.0e-999", 0},
                                                {"2.", 2}})
            QVERIFY2(readNumber(text) == value, text);
    }

    void refusesWhatIsNoNumber() {
        for (const auto& [text, cause] : Messages{{"1,000", "ambiguous: write 1000 or 1.000"},
                                                  {"", "needed"},
                                                  {"nan", "character 1"},
                                                  {"inf", "not a number"},
                                                  {"1.5x", "character 4"},
                                                  {"1/0", "divides by zero"},
                                                  {"1e999", "too large"},
                                                  {"1e-999", "too small"},
                                                  {"1e", "not a complete"},
                                                  {"1,000.5", "thousands"},
                                                  {"0x10", "not a number"},
                                                  {"1 2", "not a number"},
                                                  {"1e300/1e-300", "too large"}})
            VERIFY_CONTAINS(errorOf([typed = text] { readNumber(typed); }), cause);
    }

    void readsLists() {
        for (const char* text :
             {"0.7,0.1", "0,7;0,1", "0.7, 0.1", "0,7, 0,1", "(0.7, 0.1)", "0,7 0,1", "7/10,1e-1"})
            QCOMPARE(readNumberList(text, 2), (std::vector{0.7, 0.1}));
        VERIFY_CONTAINS(errorOf([] { readNumberList("0,7,0,1", 2); }), "put ; between");
    }

    void readsPastedMatrices() {
        for (const char* text : {"1\t3,5\r\n0\t-2\r\n", "[1 3.5; 0 -2]", "[[1, 3.5], [0, −2]]", "1,3.5,0,-2",
                                 "1;3,5;0;-2", "1;3,5\n0;-2", "[[ 1.   3.5]\n [ 0.  -2. ]]", "[1, 3.5; 0, -2]",
                                 "{{1,3.5},{0,-2}}", "[1 3.5;\n 0 -2];"})
            QCOMPARE(readTwoByTwo(text), (std::vector{1.0, 3.5, 0.0, -2.0}));
        VERIFY_CONTAINS(errorOf([] { readTwoByTwo("1 2\n3 4\n5 6"); }), "2 rows");
    }

    void evaluatesFormulasAsPeopleWriteThem() {
        for (const auto& [text, value] : Values{{"x**2", 0.25},
                                                {"x²", 0.25},
                                                {"2x", 1},
                                                {"p(x-0.4)", 0.3},
                                                {"ln(x)", -std::numbers::ln2},
                                                {"arctan(2x)", std::numbers::pi / 4},
                                                {"x − δ", 0.1},
                                                {"-x^2", -0.25},
                                                {"2^-x^-1", 0.25},
                                                {"x⁻¹", 2},
                                                {"P·(X − x̄)", 0.75},
                                                {"(1-x)(1+x)", 0.75},
                                                {"sqrt(1-x)^2", 0.5},
                                                {"2e-1x", 0.1},
                                                {"max(x, 1, 2)", 2},
                                                {"sin(πx)", 1},
                                                {"pow(1-x, 3)", 0.125},
                                                {"2(1-x)^2", 0.5},
                                                {"1/x^2", 4},
                                                {"x > 0.4 ? 1 : -1", 1},
                                                {"2.*x", 1},
                                                {"px", 1.5},
                                                {"x^2^3", 1.0 / 256},
                                                {"16^x^2", 2},
                                                {"-(x+1)^2", -2.25},
                                                {"(x-2)^3", -3.375},
                                                {"x^-q*2", 4}})
            VERIFY_NEAR(GainRate(modelOf(dilemma, "G3", text, 3, 0.25))(0.5), value, 1e-14);
    }

    void readsFormulasFromOtherLanguages() {
        for (const auto& [text, value] : Values{{"np.tanh(x)", std::tanh(0.5)},
                                                {"math.exp(-x)*np.pi", std::exp(-0.5) * std::numbers::pi},
                                                {"np.where(x > 0.4, np.maximum(x, 2), 0)", 2},
                                                {"np.clip(4x, 0, 1)", 1},
                                                {"\\tanh(x)", std::tanh(0.5)},
                                                {"\\frac{x}{2}", 0.25},
                                                {"$p \\cdot \\left(x - \\bar{x}\\right)$", 0.75},
                                                {"e^{-2x}", std::exp(-1)},
                                                {"\\sqrt[3]{-16x}", -2},
                                                {"\\operatorname{sgn}(x-\\delta)", 1},
                                                {"|x-0.2|", 0.3},
                                                {"2|x-1|", 1},
                                                {"||x-1|-2|", 1.5},
                                                {"|1-|x-2||", 0.5},
                                                {"|x||x-2|", 0.75},
                                                {"heaviside(x-0.5)", 0.5},
                                                {"np.heaviside(x-0.5, 0)", 0},
                                                {"heav(x-0.5)", 1},
                                                {"0.4<x<0.6", 1},
                                                {"x>0.4 != x>0.7", 1},
                                                {"0.6<x<0.7", 0},
                                                {"0.2<x<0.4", 0},
                                                {"0.6>x>=0.5", 1},
                                                {"x<0.2 || x>0.4", 1},
                                                {"x>0.2 and x<0.4", 0},
                                                {"(x>0.2) & (x<0.6)", 1},
                                                {"asinh(2e8*(x-0.9))", std::asinh(-8e7)},
                                                {"atan2(x, -x)", 0.75 * std::numbers::pi},
                                                {"ceil(x)+floor(-x)", 0}})
            QVERIFY2(std::abs(GainRate(modelOf(dilemma, "G3", text, 3, 0.25))(0.5) - value) < 1e-14, text);
    }

    void refusesBrokenFormulasWithCauseAndPlace() {
        for (const auto& [text, cause] : Messages{{"x=5", "assignment"},
                                                  {"1,5*x", "several expressions"},
                                                  {"x;1", "not several"},
                                                  {"δ*y", "\"y\"; a formula may use"},
                                                  {"δ*y", "character 3"},
                                                  {"(x", "never closed"},
                                                  {"x)", "closes nothing"},
                                                  {"x+", "ends"},
                                                  {"x**", "ends"},
                                                  {"x*/2", "character 3"},
                                                  {"sin x", "brackets"},
                                                  {"treshold", "\"threshold\""},
                                                  {"atan(x,2)", "too many"},
                                                  {"1 2", "operator is missing"},
                                                  {" ", "empty"},
                                                  {std::string(1001, 'x'), "limit is 1000"},
                                                  {"\"x\"", "unexpected character"},
                                                  {"(x<0.2)|(x>0.8)|(x==0.5)", "write ||"},
                                                  {"|x", "never closed"},
                                                  {"|2|x|-1|", "two ways"},
                                                  {"logistic(x)", "a formula may use"},
                                                  {"()", "value is missing"}})
            VERIFY_CONTAINS(errorOf([typed = text] { readPhi(typed); }), cause);
        QCOMPARE(readPhi(" Power "), "power");
    }
};

ENLIST_SUITE(TypedInputTest)
#include "TypedInputTest.moc"
