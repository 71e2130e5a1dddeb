#include "core/table/TextDecoding.h"
#include "core/table/TextTable.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

using namespace gainplane;
using namespace gainplane::testing;

class TableTest : public QObject {
    Q_OBJECT

private slots:
    void decodesWideAndWindowsText() {
        using namespace std::string_view_literals;
        Warnings warnings;
        for (const std::string_view bytes :
             {"\xFF\xFEx\0\xC6\x03\x35\xD8\x65\xDC"sv, "\0x\x03\xC6\xD8\x35\xDC\x65"sv,
              "x\0\0\0\xC6\x03\0\0\x65\xD4\x01\0"sv, "\0\0\xFE\xFF\0\0\0x\0\0\x03\xC6\0\x01\xD4\x65"sv})
            QCOMPARE(decodeText(bytes, warnings), "xφ\U0001D465");
        QVERIFY(warnings.empty());

        // Half a unit, half a surrogate pair, and a number beyond Unicode.
        for (const std::string_view bytes : {"x\0y\0z"sv, "x\0\x35\xD8"sv, "x\0\0\0\0\0\x11\0"sv})
            VERIFY_CONTAINS(errorOf([&] { decodeText(bytes, warnings); }), "is damaged");

        QCOMPARE(decodeText("\x80 \x81 \x96 \x9F \xFC φ", warnings), "€ \uFFFD – Ÿ ü φ");
        QCOMPARE(warnings.size(), 1U);
    }

    void splitsCellsAsTheyWereMeant() {
        QCOMPARE((TextLine{1, " a ,\"b, \"\"c\"\"\",,d,, # note"}).cells(','), (Row{"a", "b, \"c\"", "", "d"}));
        QCOMPARE((TextLine{1, "(0, 1)\t (2, (3, 4)) {'a': 1, 'b': 2} #note"}).cells(' '),
                 (Row{"(0, 1)", "(2, (3, 4))", "{'a': 1, 'b': 2}"}));
        QCOMPARE((TextLine{1, "(open;5\" disk;#tag"}).cells(';'), (Row{"(open", "5\" disk", "#tag"}));
    }

    void readsNumbersOfEveryOrigin() {
        for (const auto& [cell, value] :
             {std::pair{"1,5", 1.5}, {"+1.E-05", 1e-5}, {"2.5D+01", 25.0}, {"−3", -3.0}})
            QCOMPARE(numberIn(cell), std::optional(value));
        for (const char* cell : {"", "1,000.5", "nan", "inf", "1d2", "1e999", "2020-12-14"})
            QVERIFY2(!numberIn(cell), cell);
    }

    void findsTheTableInAFileOfMeasurements() {
        Warnings warnings;
        const std::string text =
            decodeLines("Adoption in 10 trials;;\r\nSmith; Jones "
                        "(2018);\r\n\r\nweek;r\xe9gion;share\r\n1;Nord;0,25\r\n;;\r\n2;Nord;NA\r\n3;Nord;0,5\r\n",
                        warnings);
        TextTable table(text, {});
        table.takeHeader(table.rowsOfWordsOverNumbers() - 1, true);

        QCOMPARE(table.header(), (Row{"week", "région", "share"}));
        QVERIFY(table.size() == 3 && table.line(2).number == 8 && numberIn(table.row(0)[2]) == 0.25 &&
                warnings.size() == 1);
        QVERIFY(table.taken() == (TableOptions{Separator::Semicolon, 3, true}));
        QCOMPARE(table.describe(), "with a header, below 2 title lines");
    }

    void recognisesSeparators() {
        for (const auto& [text, separator] : {std::pair{"a b,c d\ne,f\n", Separator::Comma},
                                              {"a,1;b\nc;2,5\n", Separator::Semicolon},
                                              {"1\t2\n3 4\n5\t6\n", Separator::Space},
                                              {"1\t2\tby post\n3\t4\t\n", Separator::Tab},
                                              {"sep=;\na,b;c\n", Separator::Semicolon},
                                              {"sp|P1 sp|P2\nsp|P2 sp|P3\n", Separator::Space}})
            QVERIFY2(TextTable(text, {}).separator() == separator, text);
    }
};

ENLIST_SUITE(TableTest)
#include "TableTest.moc"
