#include "core/io/measurements/MeasurementReader.h"
#include "core/support/Lists.h"
#include "tests/support/Models.h"
#include "tests/support/Suite.h"

#include <filesystem>

using namespace gainplane;
using namespace gainplane::testing;

namespace {

/// What a file gives, in one line: each series as its times and shares; or else the question or the fault.
QString gistOf(const std::string& text, const MeasurementOptions& options = {}) {
    const MeasurementReading reading = readMeasurements(text, "", options);
    if (reading.question)
        return concat("? ", reading.question->what(), " | ", joined(reading.question->answers, " | ")).c_str();
    if (!reading.data)
        return reading.fault.c_str();

    const auto pointsOf = [](const Series& series) {
        return series.name +
               joined(transformed(series.points,
                                  [](const Observation& point) { return concat(point.time, ":", point.share()); }),
                      " ");
    };
    return concat(reading.data->unit, " ", joined(transformed(reading.data->series, pointsOf), "; ")).c_str();
}

/// The shares 0.1, 0.2, 0.4 and 0.8 at these times.
std::string fileWithTimes(const std::vector<std::string>& times, const char* heading = "when") {
    std::string text = concat(heading, ";share\n");
    for (std::size_t i = 0; i < times.size(); ++i)
        text += concat(times[i], ";0.", 1 << i, "\n");
    return text;
}

const char* const plainGist = " 0:0.1 1:0.2 2:0.4 3:0.8";

} // namespace

class MeasurementFileTest : public QObject {
    Q_OBJECT

private slots:
    void manySeriesOfOneLengthShowTheirTimes() {
        std::string text = "series,t,count,total\n";
        for (int row = 0; row < 4000; ++row)
            text += concat("s", row / 4, ",", row % 4, ",", 1 << row % 4, ",10\n");
        VERIFY_CONTAINS(gistOf(text), "s9990:0.1 1:0.2 2:0.4 3:0.8");
    }

    void tablesAreReadAsPeopleSaveThem_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("plain") << QByteArray("t,x\n0,0.1\n1,0.2\n2,0.4\n3,0.8\n");
        QTest::newRow("no header") << QByteArray("5 0.1\n6 0.2\n7 0.4\n8 0.8");
        QTest::newRow("NumPy") << QByteArray("# t share\n0.0e0 1e-1\n1.0e0 2e-1\n2.0e0 4e-1\n3.0e0 8e-1\n");
        QTest::newRow("German") << QByteArray("\xef\xbb\xbft;Anteil\r\n0;0,1\r\n1;0,2\r\n2;0,4\r\n3;0,8\r\n");
        QTest::newRow("percent signs") << QByteArray("t\tx\r0\t10%\r1\t20 %\r2\t40,0%\r3\t80.00%\r");
        QTest::newRow("percent heading") << QByteArray("t,share (%)\n0,10\n1,20\n2,40\n3,80\n");
        QTest::newRow("total first") << QByteArray("t,sampled,new\n0,10,1\n1,20,4\n2,10,4\n3,5,4\n");
        QTest::newRow("constant total") << QByteArray("t,k,m\n0,1,10\n1,2,10\n2,4,10\n3,8,10\n");
        QTest::newRow("share beside counts")
            << QByteArray("t,a,b,c\n0,1,10,0.1\n1,4,20,0.2\n2,4,10,0.4\n3,4,5,0.8\n");
        QTest::newRow("row names") << QByteArray(",t,x\n0,0,0.1\n1,1,0.2\n2,2,0.4\n3,3,0.8\n");
        QTest::newRow("thousands") << QByteArray(
            "t;count;total\n0;100;1.000\n1;200;1 000\n2;4.000;10.000\n3;800.000;1.000.000\n");
        QTest::newRow("titles, gaps and a sum")
            << QByteArray("A study,,\nby Lee, Kim, and Wu (2019),\n,,\nt,count,total,\n(days),,\n3,8,10\n\n0,1,10\n"
                          "5,NA,10\n6,0,0\n1,2,10\n,,\n2,4,10\nTotal,15,40\nSource: ours\n");
        QTest::newRow("UTF-16") << QByteArray("\xff\xfe") +
                                       QByteArray(reinterpret_cast<const char*>(u"t,x\n0,.1\n1,.2\n2,.4\n3,.8\n"),
                                                  48);
    }

    void tablesAreReadAsPeopleSaveThem() {
        QFETCH(QByteArray, text);
        QCOMPARE(gistOf(text.toStdString()), plainGist);
    }

    void datesBecomeDays() {
        const std::vector<std::vector<std::string>> spellings{
            {"2020-02-27", "2020-02-28", "2020-02-29", "2020-03-01"},
            {"2020/12/30", "2020/12/31", "2021/1/1", "2021/1/2"},
            {"20201230", "20201231", "20210101", "20210102"},
            {"30.12.2020", "31.12.2020", "1.1.2021", "02.01.2021"},
            {"12/30/20", "12/31/20", "1/1/21", "1/2/21"},
            {"30 Dec 2020", "Thu, 31 December 2020", "Jan 1st, 2021", "2-JAN-2021"},
            {"2020-W53-3", "2020-W53-4", "2020-W53-5", "2020-W53-6"},
            {"2020-12-30T12:00:00Z", "2020-12-31 13:00+01:00", "2021-01-01 12:00 PM",
             "2021-01-02T07:00:00.000-0500"}};
        for (const std::vector<std::string>& times : spellings)
            QCOMPARE(gistOf(fileWithTimes(times)), QString("day") + plainGist);
    }

    void weeksMonthsAndYearsKeepTheirLengths() {
        const QString weekly = "day 0:0.1 7:0.2 14:0.4 21:0.8";
        QCOMPARE(gistOf(fileWithTimes({"2020-W52", "2020-W53", "2021W01", "Week 2 2021"})), weekly);
        QCOMPARE(gistOf(fileWithTimes({"2021-11", "2021-12", "2021-13", "2021-14"})), weekly);
        QCOMPARE(gistOf(fileWithTimes({"2021-01", "2021-02", "2021-03", "2021-04"}, "year_week")), weekly);

        const QString monthly = "day 0:0.1 31:0.2 59:0.4 90:0.8";
        QCOMPARE(gistOf(fileWithTimes({"2021-01", "2021M02", "03/2021", "2021/4"})), monthly);
        QCOMPARE(gistOf(fileWithTimes({"Jan-21", "Feb 2021", "March 2021", "Apr-21"})), monthly);
        QCOMPARE(gistOf(fileWithTimes({"2021-Q1", "2021 Q2", "Q3 2021", "2021Q4"})),
                 "day 0:0.1 90:0.2 181:0.4 273:0.8");
        QCOMPARE(gistOf(fileWithTimes({"2010", "2011", "2012", "2013"}, "Year")), QString("year") + plainGist);
        QCOMPARE(gistOf(fileWithTimes({"2008/09", "2009/10", "2010/11", "2011/12"})), QString("year") + plainGist);
    }

    void whatHasTwoReadingsIsAskedAbout() {
        const std::string dates = fileWithTimes({"01/01/2021", "02/01/2021", "03/01/2021", "04/01/2021"});
        VERIFY_CONTAINS(gistOf(dates), "more than one order | --dates day-first | --dates month-first");
        QCOMPARE(gistOf(dates, {.dates = DateOrder::DayFirst}), QString("day") + plainGist);
        VERIFY_CONTAINS(gistOf(dates, {.dates = DateOrder::MonthFirst}), "31:0.2");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"202101", "202102", "202103", "202104"})),
                        "may be a month, a week or a plain number");

        const std::string bare = "t,x\n0,0.5\n1,2.5\n2,10\n3,40\n";
        VERIFY_CONTAINS(gistOf(bare),
                        "? line 3: \"2.5\" in \"x\" lies outside 0 to 1, unless the shares are in percent");
        QCOMPARE(gistOf(bare, {.isPercent = true}), " 0:0.005 1:0.025 2:0.1 3:0.4");
        VERIFY_CONTAINS(gistOf("t,percent\n0,0.1\n1,0.2\n2,0.4\n3,0.8\n"), "may be a share or in percent");
        VERIFY_CONTAINS(
            gistOf("land,t,x\nA,0,.1\nA,1,.2\nA,2,.4\nA,3,.8\nB,0,12.5\n", {.filters = {{"land", "A"}}}),
            "may be in percent, since line 6 has 12.5");

        const std::string grouped = "t;count;total\n0;100;1,000\n1;200;1,000\n2;400;1,000\n3;800;1,000\n";
        VERIFY_CONTAINS(gistOf(grouped), "--decimal point | --decimal comma");
        QCOMPARE(gistOf(grouped, {.decimalMark = DecimalMark::Point}), plainGist);

        const std::string two = "t,new,old\n0,1,9\n1,2,8\n2,4,6\n3,8,2\n";
        VERIFY_CONTAINS(gistOf(two), "--count new --other old");
        QCOMPARE(gistOf(two, {.columns = {{Role::Count, "NEW"}, {Role::Other, "3"}}}), plainGist);
        VERIFY_CONTAINS(gistOf("day,week,x\n0,1,.1\n1,2,.2\n2,3,.4\n3,4,.8\n"), "--time day | --time week");
    }

    void whatOnlyLooksPlainIsAskedAbout() {
        VERIFY_CONTAINS(gistOf("t,variant,share\n1,A,.1\n1,B,.9\n2,A,.2\n2,B,.8\n3,A,.4\n3,B,.6\n"),
                        "parts of one population | --where 'variant=A'");
        VERIFY_CONTAINS(gistOf("t,new,all other\n1,5,95\n2,10,90\n3,20,80\n4,30,70\n"),
                        "--count new --other 'all other'");
        VERIFY_CONTAINS(gistOf("wave,support,n\n1,12,1004\n2,20,998\n3,31,1010\n4,45,1002\n"),
                        "--share support | --count support --total n");
        VERIFY_CONTAINS(gistOf("t,share_lo\n1,.1\n2,.2\n3,.4\n4,.6\n"), "? it is not clear");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"202551", "202552", "202553", "202601"})),
                        "may be a month, a week or a plain number");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"Mar-01", "Mar-08", "Mar-15", "Mar-22"})),
                        "may be a day without its year");
        VERIFY_CONTAINS(gistOf("year,week,x\n2020,52,.1\n2020,53,.2\n2021,1,.4\n2021,2,.6\n",
                               {.columns = {{Role::Time, "week"}}}),
                        "the time is split");
        VERIFY_CONTAINS(
            gistOf("t;count;total;version\n1;100;9.000;1.2\n2;200;9.000;1.2\n3;300;9.000;1.2\n4;500;9.000;1.2\n",
                   {.columns = {{Role::Count, "count"}}}),
            "--decimal point");
    }

    void datesThatLookLikeNumbersAreNotTakenForThem() {
        const std::string days = fileWithTimes({"04.01", "11.01", "18.01", "25.01"});
        VERIFY_CONTAINS(gistOf(days), "or a day and a month, whose year must then be added | --dates numbers");
        QCOMPARE(gistOf(days, {.dates = DateOrder::Numbers}), " 0:0.1 7:0.2 14:0.4 21:0.8");
        QCOMPARE(gistOf(fileWithTimes({"10.50", "11.50", "12.50", "13.50"})), plainGist);
        VERIFY_CONTAINS(gistOf(fileWithTimes({"2020.3", "2020.4", "2021.1", "2021.2"}, "quarter")), "like 2020-Q1");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"51", "52", "1", "2"}, "week")), "a week of another year");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"11", "12", "1", "2"}, "month")), "a month of another year");

        QCOMPARE(gistOf(fileWithTimes({"44200", "44207", "44214", "44221"}, "Week ending")),
                 "day 0:0.1 7:0.2 14:0.4 21:0.8");
        QCOMPARE(gistOf(fileWithTimes({"0", "1", "2", "3"}, "days since week 1")), QString("day") + plainGist);
        QCOMPARE(gistOf("t;x\n998;0,1\n999;0,2\n1.000;0,4\n1.001;0,8\n"), plainGist);
    }

    void totalsAreRecognisedUnderTheirUsualHeadings() {
        QCOMPARE(gistOf("t,successes,trials\n0,5,50\n1,10,50\n2,20,50\n3,40,50\n"), plainGist);
        VERIFY_CONTAINS(gistOf("t,adopters,population\n0,100,1000\n1,202,1010\n2,408,1020\n3,824,1030\n"),
                        "--count adopters --total population");
        VERIFY_CONTAINS(gistOf("wave,yes,n\n1,12,1004\n2,20,998\n3,31,1010\n4,45,1002\n"),
                        "--share yes | --count yes --total n");
    }

    void rowsOfDifferentThingsAreNotPooledSilently() {
        std::string text = "land,kind,t,share\n";
        for (int row = 0; row < 16; ++row)
            text +=
                concat(row < 8 ? "A," : "B,", row % 8 < 4 ? "car," : "van,", row % 4, ",0.", 1 << row % 4, "\n");

        VERIFY_CONTAINS(gistOf(text), "? some rows share a time but differ in \"land\" | --where 'land=A'");
        VERIFY_CONTAINS(
            joined(readMeasurements(text, "", {.columns = {{Role::Series, "land"}}}).warnings, "").c_str(),
            "differ in \"kind\"");
        QCOMPARE(gistOf(text, {.filters = {{"land", "A"}}}),
                 " car0:0.1 1:0.2 2:0.4 3:0.8; van0:0.1 1:0.2 2:0.4 3:0.8");
    }

    void seriesAreToldApartAndFiltered() {
        const std::string text =
            "land,t,count,total\nB,5,1,10\nB,6,2,10\nB,7,4,10\nA,5,5,10\nA,6,6,10\nA,7,7,10\nA,8,8,10\n";
        QCOMPARE(gistOf(text), " A0:0.5 1:0.6 2:0.7 3:0.8; B0:0.1 1:0.2 2:0.4");
        QCOMPARE(gistOf(text, {.filters = {{"land", "a"}}}), " 0:0.5 1:0.6 2:0.7 3:0.8");
        QCOMPARE(gistOf(text, {.filters = {{"land", "B", true}}}), " 0:0.5 1:0.6 2:0.7 3:0.8");
        QCOMPARE(gistOf(text, {.filters = {{"land", "A"}, {"land", "B"}}}), gistOf(text));
        QCOMPARE(gistOf(text, {.columns = {{Role::Series, "none"}}}), " 0:0.1 0:0.5 1:0.2 1:0.6 2:0.4 2:0.7 3:0.8");
        QCOMPARE(gistOf(text, {.filters = {{"land", "AA"}}}), R"(no row has "AA" in "land"; the nearest is "A")");

        const std::string withSum = text + "Both,5,6,20\nBoth,6,8,20\nBoth,7,11,20\n";
        VERIFY_CONTAINS(
            gistOf(withSum),
            "? the series \"Both\" is the sum of the others, so everyone counts twice | --where 'land=Both'");
        QCOMPARE(readMeasurements(withSum, "", {.columns = {{Role::Series, "land"}}}).warnings.size(), 1U);

        const MeasurementOptions byLand{.columns = {{Role::Series, "land"}}};
        QVERIFY(readMeasurements(text, "", byLand).warnings.empty());
        VERIFY_CONTAINS(joined(readMeasurements(text + "b,8,6,10\n", "", byLand).warnings, "").c_str(),
                        "the series \"b\" has a single point");
    }

    void aFaultGetsItsLineAndItsCause() {
        QCOMPARE(gistOf("t,x\n0,0.1\n1,-0.2\n2,0.4\n3,0.8\n"), R"(line 3: "-0.2" in "x" lies outside 0 to 1)");
        QCOMPARE(gistOf("t,x\n0,10%\n1,20%\n2,140%\n3,80%\n"), R"(line 4: "140%" in "x" lies outside 0 to 100 %)");
        QCOMPARE(gistOf("t,count,total\n0,1,10\n1,2,10\n\n2,14,10\n3,8,10\n"),
                 "line 5: the count 14 is above its total, 10");
        QCOMPARE(gistOf("t,x\n0,0.1\n1,0.2\n2,0.4\n"),
                 "lines 2 to 4: there are too few points: 3 points, where a fit needs at least 4");
        VERIFY_CONTAINS(gistOf("t,x\n0,0.1\n1,0.2\n2,0,4\n3,0.8\n"),
                        "line 4: it has 3 cells, and the header has 2");
        VERIFY_CONTAINS(gistOf("t,x\n0,0.1\n1,0.2\n2,0.4\n3,0.8\n4,high\n"),
                        R"(line 6: "high" in "x" is not a number)");
        VERIFY_CONTAINS(gistOf(fileWithTimes({"2021-02-26", "2021-02-27", "2021-02-28", "2021-02-29"})),
                        R"(line 5: "2021-02-29" in "when" is not a date)");
        VERIFY_CONTAINS(gistOf("t,share\n0,0\n1,0\n2,0\n3,0\n"), "the share is always 0");
        VERIFY_CONTAINS(gistOf("t,x\n0,0.1\n", {.columns = {{Role::Time, "time"}}}),
                        R"(there is no column "time"; choose from "t", "x")");
        VERIFY_CONTAINS(gistOf("PK\x03\x04"), "Save it as CSV");
    }

    void theLimitsAreKept() {
        std::string text = "series,t,share\n";
        for (std::size_t row = 0; row < 2 * mostSeries + 2; ++row)
            text += concat(row / 2, ",", row % 2, ",0.5\n");
        QCOMPARE(gistOf(text), "line 2002: there are more than 1000 series, which is the limit");

        for (std::size_t row = 2 * mostSeries + 2; row <= mostObservations; ++row)
            text += "1,1,.5\n";
        QCOMPARE(gistOf(text), "line 100002: there are more than 100000 points, which is the limit");
    }

    void linksAreNotTakenForMeasurements() {
        const auto suggests = [](const std::string& text) {
            return readMeasurements(text, "", {}).suggestsMeasurements();
        };
        QVERIFY(suggests("0,0.1\n1,0.2\n2,0.4\n3,0.8\n") && suggests("date,a,b\n2021-01-01,1,9\n2021-01-02,2,8\n"));
        QVERIFY(!suggests("1,2\n2,3\n3,4\n4,5\n5,6\n") &&
                !suggests("source,target,time\n1,2,5\n2,3,6\n3,4,7\n4,1,9\n"));

        int checked = 0;
        for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/tests/data/networks")) {
            QVERIFY2(!suggests(sourceFile("tests/data/networks/" + file.path().filename().string())),
                     file.path().c_str());
            ++checked;
        }
        QVERIFY(checked > 10);
    }
};

ENLIST_SUITE(MeasurementFileTest)
#include "MeasurementFileTest.moc"
