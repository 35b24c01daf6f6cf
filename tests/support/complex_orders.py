"""Complex and cross orders, as each venue's specification and the FIX standard lay them out."""

from decimal import Decimal
from typing import NamedTuple

AMERICAN, ARCA, MRX = VENUES = ("nyse-american-options", "nyse-arca-options", "nasdaq-mrx")
COMP_IDS = {AMERICAN: "AMXO", ARCA: "ARCO", MRX: "MCRY"}
NOW = "60=20261221-15:00:00"


class Leg(NamedTuple):
    strike: int
    side: int
    ratio: object = 1
    expiry: str = "20280121"
    symbol: str = "AAPL"
    cfi: str = "OC"


SPREAD = (Leg(200, 1), Leg(210, 2, 2))


def mirror(legs):
    return [leg._replace(side=3 - leg.side) for leg in legs]


def legs_of(legs, layout):
    """`layout` is a venue, or else the standard's."""
    entries = []
    for number, leg in enumerate(legs, 1):
        series = f"608={leg.cfi}|611={leg.expiry}|612={leg.strike}|623={leg.ratio}|624={leg.side}"
        if layout == MRX:
            entries.append(f"654={number}|564=O|600={leg.symbol}|{series}")
        elif layout in VENUES:
            entries.append(f"600={leg.symbol}|564=O|{series}|654={number}")
        else:
            entries.append(f"600={leg.symbol}|{series}|564=O|654={number}")
    return "|".join([f"555={len(legs)}", *entries])


def _with(text, changes):
    """A tag with no value is left out."""
    fields = dict(field.split("=") for field in f"{text}|{changes}".split("|") if field)
    return "|".join(f"{tag}={value}" for tag, value in fields.items() if value)


def multileg(venue, name, changes="", legs=SPREAD, standard=False):
    """With OrigClOrdID(41) among the changes, it is a replace."""
    kind = "AC" if "41=" in changes.replace("20041=", "") else "AB"
    head = f"35={kind}|11={name}" if venue == MRX else f"35={kind}|115=FIRM|11={name}"
    own = f"|{NOW}" if venue == MRX else "|167=MLEG|386=1|336=2"
    text = f"{head}|38=10|40=2|44=1.50|59=0|204=0{own}" + "|54=B|55=AAPL" * standard
    return f"{_with(text, changes)}|{legs_of(legs, None if standard else venue)}"


def cross(venue, kind="C", changes="", legs=None, names=("X1", "X2"), price="4"):
    first, second = names
    if venue == MRX:
        text = f"35={'As' if legs else 's'}|38=5|40=2|44={price}|{NOW}|548=X|9373={kind}"
        if legs:
            sides = f"11={first}|204=0|11={second}|204=0|{legs_of(legs, venue)}"
        else:
            text += "|55=AAPL|541=20280121|201=1|202=200"
            sides = f"11={first}|54=1|77=O|204=0|11={second}|54=2|77=O|204=0"
    else:
        text = f"35={'As' if legs else 's'}|115=FIRM|38=5|59=3|386=1|336=2|548=X|9202={kind}"
        if legs:
            text += "|167=MLEG"
            sides = (
                f"11={first}|40=2|44={price}|203=E|204=0|{legs_of(legs, venue)}|11={second}|40=2"
                f"|44={-Decimal(price)}|203=C|204=0|{legs_of(mirror(legs), venue)}"
            )
        else:
            text += "|55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
            both = f"40=2|44={price}|77=O"
            sides = f"54=1|11={first}|{both}|203=E|204=0|54=2|11={second}|{both}|203=C|204=0"
    return f"{_with(text, changes)}|552=2|{sides}"


def standard_cross(venue, changes="", legs=None):
    """Its price and type come straight after the sides, as the standard has them."""
    head = "35=s|548=X|549=1|550=0" + ("" if venue == MRX else "|386=1|336=2")
    series = "" if legs else "|541=20280121|201=1|202=200"
    sides = "552=2|54=1|11=X1|1=BUYER|38=5|77=O|54=2|11=X2|38=5|77=C"
    tail = f"40=2|44=4|55=AAPL{series}|{NOW}" + (f"|{legs_of(legs, None)}" if legs else "")
    return f"{_with(head, changes)}|{sides}|{tail}"


def single(venue, name, changes=""):
    head = "35=D|541=20280121" if venue == MRX else "35=D|115=FIRM|167=OPT|200=202801|205=21"
    own = NOW if venue == MRX else "386=1|336=2"
    text = f"{head}|11={name}|55=AAPL|201=1|202=200|54=1|38=1|40=2|44=1|59=0|77=O|204=0|{own}"
    return _with(text, changes)
