"""`fixgate review`: 901.2NY(c) and Options 3C Section 3."""

import csv
import io

import pytest
from support.server import fixgate, refusal

AMERICAN, MRX = "nyse-american-options", "nasdaq-mrx"
HEADER = "class,kind,contracts,market_cap,shares,ipo_date,other_exchange,removal,notice_date"
ENOUGH = "150000,50000000000,10000000"


@pytest.fixture
def review(tmp_path):
    def review(venue, rows, current=(), as_of="2027-01-01", header=HEADER):
        (tmp_path / "stats.csv").write_text("\n".join([header, *rows]))
        classes = ["class,kind,extended_from,extended_until", *current]
        (tmp_path / "classes.csv").write_text("\n".join(classes))
        flags = ("--venue", venue, "--as-of", as_of, "--classes", tmp_path / "classes.csv")
        done = fixgate("review", tmp_path / "stats.csv", *flags)
        table = list(csv.DictReader(io.StringIO(done.stdout)))
        assert table, done.stderr
        assert all(row["reason"] for row in table)
        (tmp_path / "next.csv").write_text(done.stdout)
        return {
            row["class"]: f"{row['extended_from']} {row['extended_until']}".strip() for row in table
        }

    return review


@pytest.mark.parametrize(
    ("as_of", "effective"), [("2027-01-01", "2027-02-01"), ("2027-07-01", "2027-08-02")]
)
def test_the_three_criteria_and_the_effective_date(review, tmp_path, as_of, effective):
    rows = [f"A,,{ENOUGH}", "B,,149999,5e10,1e7", "C,,150000,49.9B,1e7", "D,,150000,5e10,9999999"]
    assert review(AMERICAN, rows, as_of=as_of) == {"A": effective, "B": "", "C": "", "D": ""}
    flags = ("--class", "A", "--date", effective, "--classes", tmp_path / "next.csv")
    assert "Early" in fixgate("schedule", "--venue", AMERICAN, *flags).stdout


@pytest.mark.parametrize(("venue", "outcome"), [(AMERICAN, "2027-02-01"), (MRX, "")])
def test_etfs_are_exempt_from_the_market_cap_on_nyse_american_alone(review, venue, outcome):
    assert review(venue, ["XLU,ETF,150000,,1e7"]) == {"XLU": outcome}


def test_a_symbol_that_spells_nothing_is_still_a_symbol(review):
    assert review(MRX, [f"NAN,equity,{ENOUGH}"], ["NA,equity,,"]) == {"NA": "", "NAN": "2027-02-01"}


@pytest.mark.parametrize(("venue", "ranked"), [(AMERICAN, 99), (MRX, 99)])
def test_the_cap_of_100_with_ipos_leavers_and_other_exchanges(review, venue, ranked):
    rows = [f"S{n:03},,{200_000 - n},5e10,1e7" for n in range(105)]
    rows += [
        "IPO,,0,3B,0,2026-12-23",
        "SMALL,,0,2.9B,0,2026-12-23",
        "AWAY,,1,1,1,,yes",
        "OLD,,1,1,1",
    ]
    found = review(venue, rows, ["OLD,equity,2026-08-03,", "NDX,index-am,2026-08-03,"])
    # On NYSE American the leaver takes a place and the IPO does not; on MRX it is the reverse.
    assert [name for name in found if name[1].isdigit() and found[name]] == [
        f"S{n:03}" for n in range(ranked)
    ]
    assert [found[name] for name in ("IPO", "SMALL", "AWAY", "NDX")] == [
        "2026-12-28",
        "",
        "2027-02-01",
        "2026-08-03",
    ]
    assert found["OLD"] == f"2026-08-03 {'2028-06-30' if venue == AMERICAN else '2027-01-31'}"


def test_901_2ny_c_4_requalifying_notice_and_emergency(review):
    current = [
        f"{name},equity,2026-08-03,2027-12-31" for name in ("BACK", "STILL", "IDLE", "OTHER", "NOW")
    ]
    rows = [f"BACK,,{ENOUGH}", "STILL,,1,1,1", "IDLE,,1,1,1,,,inactive,2027-03-01"]
    rows += [f"OTHER,,{ENOUGH},,,other,2027-03-01", f"NOW,,{ENOUGH},,,emergency,2027-03-01"]
    last_days = {name: dates[11:] for name, dates in review(AMERICAN, rows, current).items()}
    assert last_days == {
        "BACK": "",
        "STILL": "2027-12-31",
        "IDLE": "2027-03-07",
        "OTHER": "2027-03-30",
        "NOW": "2027-02-28",
    }


@pytest.mark.parametrize(
    "text",
    [
        "H2 2026 statistics\n\nSymbol;Contracts per day;Market Cap;Shares per day\n"
        "a;150,000;$50B;10M\nb;149,999;$1.2T;10,000,000",
        "class;contracts;market_cap;shares\nA;150.000;50,0 bn;10.000.000\n"
        "B;149.999;5E+10;10 000 000",
        'class,contracts,market_cap,shares\nA,"150,000","$50,000,000,000.00",10 million\n'
        "B,149k,50B,10m",
    ],
)
def test_statistics_as_spreadsheets_save_them(review, text):
    assert review(MRX, [], header=text) == {"A": "2027-02-01", "B": ""}


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        (
            "class;contracts;market_cap;shares\nA;150.000;5;5",
            (),
            "row 2, contracts: '150.000' could be",
        ),
        (
            "class,contracts,market_cap,shares\nA,lots,5,5",
            (),
            "row 2, contracts: 'lots' is not a number",
        ),
        ("class,contracts,market_cap,shares\n**A**,1,1,1", (), "class: '**A**' is not a symbol"),
        ("class,contracts,market_cap,shares\nA\0,1,1,1", (), r"class: 'A\x00' is not a symbol"),
        ("class,contracts,shares\nA,1,1", (), "'market_cap' is missing"),
        (HEADER, ("--as-of", "2026-12-31"), "2026-07-01 or 2027-01-01"),
        (HEADER, ("--venue", "cboe-edgx"), "has no eligibility review"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, flags, said):
    (tmp_path / "s.csv").write_text(text)
    venue = () if "--venue" in flags else ("--venue", MRX)
    assert said in refusal("review", tmp_path / "s.csv", *venue, "--as-of", "2027-01-01", *flags)


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_an_ipo_that_another_exchange_trades_keeps_its_early_start(review, venue):
    assert review(venue, ["IPO,,0,5B,0,2026-12-16,yes"]) == {"IPO": "2026-12-18"}


HUNDRED = [f"S{n:03},,{200_000 - n},5e10,1e7" for n in range(100)]
ALL_IN = [f"S{n:03},equity,2026-08-03," for n in range(100)]


@pytest.mark.parametrize(
    ("row", "dates"),
    [
        ("IPO,,1,4B,1,2026-11-10", "2026-11-12 2028-12-31"),
        ("IPO,,1,1B,1,2026-11-10", "2026-11-12 2028-12-31"),
        ("IPO,,9e6,9e10,9e7,2026-11-10", "2026-11-12"),
        ("IPO,,1,4B,1,2026-11-10,,other,2027-09-01", "2026-11-12 2027-09-30"),
    ],
)
def test_901_2ny_c_1_a_waived_class_never_takes_one_of_the_100_places(review, row, dates):
    found = review(AMERICAN, [*HUNDRED, row], [*ALL_IN, "IPO,equity,2026-11-12,"], "2027-07-01")
    assert found.pop("IPO") == dates
    assert set(found.values()) == {"2026-08-03"}


def test_a_class_that_won_its_place_after_its_ipo_keeps_it_while_it_leaves(review):
    current = [*ALL_IN[:99], "OLD,equity,2026-08-03,"]
    assert review(AMERICAN, [*HUNDRED, "OLD,,1,4B,1,2021-03-01"], current)["S099"] == ""


@pytest.mark.parametrize("first", ["NEW,,0,4B,0,2026-11-10", "NEW,,1,1,1,,yes"])
@pytest.mark.parametrize("later", [["NEW,,1,1,1"], []])
def test_the_classes_file_remembers_who_is_outside_the_cap(review, tmp_path, first, later):
    review(AMERICAN, [*HUNDRED, first], ALL_IN)
    (tmp_path / "stats.csv").write_text("\n".join([HEADER, *HUNDRED, *later]))
    for as_of in ("2027-07-01", "2028-01-01"):
        flags = ("--venue", AMERICAN, "--as-of", as_of, "--classes", tmp_path / "next.csv")
        done = fixgate("review", tmp_path / "stats.csv", *flags)
        assert "101 of 101 classes are designated; 100 count" in done.stderr
        (tmp_path / "next.csv").write_text(done.stdout)


@pytest.mark.parametrize(
    ("last", "starts"),
    [
        ("S099,equity,2026-08-03,", ["2027-02-01", "2027-02-01"]),
        ("S099,equity,2026-08-03,2026-12-11", ["2026-12-14", "2027-02-01"]),
        ("S099,equity,,", ["2026-11-12", "2027-02-01"]),
    ],
)
def test_options_3c_section_3_an_ipo_waits_for_one_of_the_100_places(review, last, starts):
    ipos = ["IPO1,,9,4B,0,2026-11-10", "IPO2,,0,4B,0,2026-11-20"]
    found = review(MRX, [*HUNDRED, *ipos], [*ALL_IN[:99], last])
    assert [found["IPO1"], found["IPO2"]] == starts
    spells = [[*dates.split(), "9999"][:2] for dates in found.values() if dates]
    assert max(sum(a <= day <= b for a, b in spells) for day, _ in spells) == 100
