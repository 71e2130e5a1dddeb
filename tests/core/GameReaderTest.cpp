#include "core/io/GameReader.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

namespace {

constexpr Game prisoners{3, 0, 5, 1};

} // namespace

class GameReaderTest : public QObject {
    Q_OBJECT

private slots:
    void readsTheDilemmaHoweverItIsWritten() {
        for (const char* text :
             {"(3,3) (0,5)\n(5,0) (1,1)",
              "(3, 3)\t(0, 5)\r\n(5, 0)\t(1, 1)\r\n",
              "(3,3) (0,5) (5,0) (1,1)",
              "(3;3) (0;5); (5;0) (1;1)",
              "3/3 0/5\n5/0 1/1",
              "3, 3\t0, 5\n5, 0\t1, 1",
              "[[(3,3),(0,5)],[(5,0),(1,1)]]",
              "3,3,0,5\n5,0,1,1",
              "T=5, R=3, P=1, S=0",
              "s = 0; p = 1; t = 5; r = 3",
              "R: 3\nS: 0\nT: 5\nP: 1",
              "$T=5,R=3,P=1,S=0$",
              "(T, R, P, S) = (5, 3, 1, 0)",
              "d=1 c=5 b=0 a=3",
              "\\begin{pmatrix} 3 & 0 \\\\ 5 & 1 \\end{pmatrix}",
              "$$A = \\left[\\begin{array}{cc}\n\\frac{6}{2} & 0 \\\\[2pt]\n5 & 1{,}0\n\\end{array}\\right]$$",
              "\\begin{pmatrix}(3,3)&(0,5)\\\\(5,0)&(1,1)\\end{pmatrix}",
              "\\begin{bmatrix}3&5\\\\0&1\\end{bmatrix}^T",
              "np.array([[3, 0], [5, 1]])",
              "A = numpy.array([[3., 0.],\n  [5., 1.]], dtype=float)",
              "np.array([[3, 5], [0, 1]]).T",
              "np.matrix('3 0; 5 1')",
              "A = [3, 0; 5, 1];",
              "```python\nA = np.array([[3,0],[5,1]])  # PD\n```",
              "T=5 > R=3 > P=1 > S=0",
              "matrix(nrow=2, data=c(3,0,5,1), byrow=T,)",
              "\\begin{pmatrix}3&0\\\\5&1\\end{pmatrix}.",
              "[3 5; 0 1]'",
              "matrix(c(3,5,0,1),2,2)",
              "m <- matrix(c(3, 0, 5, 1), nrow = 2, byrow = TRUE)",
              "t(matrix(c(3,0,5,1), ncol=2))",
              "rbind(c(3,0), c(5,1))",
              "cbind(c(3,5), c(0,1))",
              "     [,1] [,2]\n[1,]    3    0\n[2,]    5    1",
              "   0  1\n0  3  0\n1  5  1"}) {
            GameReading reading;
            QVERIFY2(errorOf([&] { reading = readGame(text); }).isEmpty() && reading.game == prisoners,
                     (text + reading.describe()).c_str());
        }
    }

    void headingsNameTheActions() {
        for (const char* text :
             {"\tStay quiet\tTalk\nStay quiet\t3\t0\nTalk\t5\t1", ",Stay quiet,Talk\nStay quiet,3,0\nTalk,5,1",
              ";Stay quiet;Talk\r\nStay quiet;3,0;0\r\nTalk;5;1",
              "||Stay quiet|Talk|\n|---|:-:|---|\n| **Stay quiet** | 3, 3 | 0, 5 |\n| **Talk** | 5, 0 | 1, 1 |",
              "\t\tPlayer 2\n\t\tStay quiet\tTalk\nPlayer 1\tStay quiet\t(3,3)\t(0,5)\n\tTalk\t(5,0)\t(1,1)",
              "Stay quiet 3 0\nTalk 5 1", "Stay quiet\tTalk\n3\t0\n5\t1",
              "\tTalk\tStay quiet\nStay quiet\t0\t3\nTalk\t1\t5",
              R"(\begin{tabular}{c|cc} & Stay quiet & Talk \\ \hline
\text{Stay quiet} & 3 & 0 \\ Talk & 5 & 1 \end{tabular})",
              "matrix(c(3,5,0,1), 2, dimnames=list(c(\"Stay quiet\", \"Talk\"), NULL))"}) {
            GameReading reading;
            const QString error = errorOf([&] { reading = readGame(text); });
            QVERIFY2(reading.game == prisoners && reading.actions[0] == "Stay quiet" &&
                         reading.actions[1] == "Talk",
                     qPrintable(text + error + reading.describe().c_str()));
        }
        QCOMPARE(readGame("T=5 R=3 P=1 S=0").actions[0], "cooperate");
    }

    void givesBothReadingsOfWhatIsAmbiguous() {
        for (const char* text : {"3,3 0,5\n5,0 1,1", "3,3 0,5 5,0 1,1", "\tC\tD\nC\t3,3\t0,5\nD\t5,0\t1,1",
                                 "  C D\nC 3,3 0,5\nD 5,0 1,1"}) {
            const QString error = errorOf([text] { readGame(text); });
            VERIFY_CONTAINS(error, "pairs of payoffs: [3 0; 5 1]");
            VERIFY_CONTAINS(error, "decimal commas: [3.3 0.5; 5 1.1]");
        }
        VERIFY_CONTAINS(errorOf([] { readGame("3/3 1/4\n4/1 2/2"); }), "as fractions: [1 0.25; 4 1]");
    }

    void keepsWhatHasOneReading() {
        QCOMPARE(readGame("1,5; 2,5; 0,5; 3,5").describe(), "with decimal commas: [1.5 2.5; 0.5 3.5]");
        QCOMPARE(readGame("1,05 2,5\n0,5 3,5").describe(), "with decimal commas: [1.05 2.5; 0.5 3.5]");
        QCOMPARE(readGame("1/2,1/4,3/4,1/5").describe(), "as fractions: [0.5 0.25; 0.75 0.2]");
        QCOMPARE(readGame("-1,-1 -3,0\n0,-3 -2,-2").describe(), "as pairs of payoffs: [-1 -3; 0 -2]");
        QCOMPARE(readGame("(1,5; 1,5) (0; 2,5)\n(2,5; 0) (1; 1)").describe(),
                 "as pairs of payoffs: [1.5 0; 2.5 1]");
        QCOMPARE(readGame("matrix(c(1,2,6,3),2,2)").describe(), "as R, which fills by column: [1 6; 2 3]");
        QCOMPARE(readGame("1,3,0,2").how, "");
    }

    void refusesWithTheRealReason() {
        for (const auto& [text, cause] : {std::pair{"(2,1) (0,0)\n(0,0) (1,2)", "not symmetric"},
                                          {"2/1 0/0\n0/0 1/2", "not symmetric"},
                                          {"2\\begin{pmatrix}3&0\\\\5&1\\end{pmatrix}", "multiply"},
                                          {"\\begin{pmatrix}1\\frac{1}{2}&0\\\\5&1\\end{pmatrix}", "not a number"},
                                          {"T=5, R=3, P=1", "S is missing"},
                                          {"T=5, T=3, P=1, S=0", "twice"},
                                          {"matrix(c(1,2,3,4,5,6), 3, 2)", "2 rows"},
                                          {"reshape([1 2 3 4], 2, 2)", "\"reshape\""},
                                          {"\\begin{pmatrix} \\alpha & 0 \\\\ 5 & 1 \\end{pmatrix}", "alpha"},
                                          {"\tA\tB\nA\t1\t2\nB\t3\t4\nC\t5\t6", "has 3"},
                                          {"T=5e9, R=3, P=1, S=0", "at most 1e6"}})
            VERIFY_CONTAINS(errorOf([typed = text] { readGame(typed); }), cause);
    }

    void pairsThatAreNotSymmetricAreAmbiguousToo() {
        for (const auto& [text, other] : {std::pair{"2,1 0,0; 0,0 1,2", "decimal commas: [2.1 0; 0 1.2]"},
                                          {"1,5\t2,5\n0,5\t3,5", "decimal commas: [1.5 2.5; 0.5 3.5]"},
                                          {"1/2 1/4; 3/4 1/5", "fractions: [0.5 0.25; 0.75 0.2]"}}) {
            const QString error = errorOf([typed = text] { readGame(typed); });
            VERIFY_CONTAINS(error, other);
            VERIFY_CONTAINS(error, "as pairs of payoffs, the game is not symmetric");
        }
    }

    void readsBothOfGambitsLayouts() {
        QCOMPARE(readGame("NFG 1 R \"A \\\"dilemma\\\"\"\n{ \"One\" \"Two\" } { 2 2 }\n\n3 3 5 0 0 5 1/2 0.5\n")
                     .describe(),
                 "as Gambit's strategic form: [3 0; 5 0.5]");

        const GameReading outcomes = readGame(R"(NFG 1 R "" { "1" "2" }
            { { "stag" "hare" } { "hare" "stag" } } "a comment"
            { { "" 4, 4 } { "alone" 0, 3 } { "" 3, 0 } }
            2 0 1 3)");
        QVERIFY(outcomes.game == (Game{4, 0, 3, 0}) && outcomes.actions == (ActionNames{"stag", "hare"}));
    }

    void refusesGambitsOtherGamesByName() {
        for (const auto& [text, cause] :
             {std::pair{R"(NFG 1 R "" { "A" "B" } { 2 2 } 2 1 0 0 0 0 1 2)", "not symmetric"},
              {R"(NFG 1 R "" { "A" "B" } { 3 2 } 1 1)", "3 and 2 strategies"},
              {R"(NFG 1 R "" { "A" "B" "C" } { 2 2 2 })", "3 players"},
              {"NFG 1 R \"\" { \"A\" \"B\" } { 2 2 }\n1 1 2", "line 2: a payoff is missing"},
              {R"(NFG 1 R "" { "A" "B" } { 2 2 } { { "" 1, 1 } } 1 1 1 2)", "no outcome 2"},
              {R"(EFG 2 R "" { "A" "B" })", "game tree"}})
            VERIFY_CONTAINS(errorOf([typed = text] { readGame(typed); }), cause);
    }
};

ENLIST_SUITE(GameReaderTest)
#include "GameReaderTest.moc"
