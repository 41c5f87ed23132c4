"""Small railML files for tests, written in a few words."""

from timetables.formats import railml
from timetables.formats.imported import Choices
from timetables.times import format_time

NAMESPACE = "http://www.railml.org/schemas/2013"
# From a Monday to the Sunday of the next week.
FORTNIGHT = '<timetablePeriod id="ttp" startDate="2027-03-01" endDate="2027-03-14">{}</timetablePeriod>'


def written(**attributes):
    return "".join(f' {name}="{value}"' for name, value in attributes.items() if value is not None)


def point(text):
    """`B 10:10-10:12` stops, `B 10:10` passes, `B -10:10` and `B 10:10-` stop with one time, `B` has none.

    `00:10+1` has a day offset. What follows a bar is put inside the element.
    """
    text, _, inside = text.partition("|")
    ocp, times, *options = [*text.split(maxsplit=2), ""][:3] if " " in text.strip() else (text.strip(), "")
    arrival, dash, departure = times.partition("-") if "-" in times else ("", "", times)
    given = {}
    for name, time in (("arrival", arrival), ("departure", departure)):
        clock, _, day = time.partition("+")
        given |= {name: f"{clock}:00" if clock else None, f"{name}Day": day or None}
    return (
        f'<ocpTT ocpRef="{ocp}" ocpType="{"stop" if dash else "pass"}" {"".join(options)}>'
        f'<times scope="scheduled"{written(**given)}/>{inside}</ocpTT>\n'
    )


def part(id, route, days=None, inside="", **attributes):
    dates = f'<operatingPeriodRef ref="{days}"/>' if days else ""
    points = "".join(map(point, route.split(",")))
    return (
        f"<trainPart{written(id=id, **attributes)}>{inside}{dates}<ocpsTT>\n{points}</ocpsTT></trainPart>\n"
    )


def train(id, *sequences, type="operational", **attributes):
    """Each sequence is the ids of its parts."""
    inside = "".join(
        f'<trainPartSequence sequence="{n}">'
        + "".join(f'<trainPartRef ref="{ref}" position="{p}"/>' for p, ref in enumerate(parts.split(), 1))
        + "</trainPartSequence>"
        for n, parts in enumerate(sequences, 1)
    )
    return f"<train{written(id=id, type=type, **attributes)}>{inside}</train>\n"


def weekly(id, code, inside="", **attributes):
    day = f'<operatingDay operatingCode="{code}"/>'
    return f"<operatingPeriod{written(id=id, **attributes)}>{day}{inside}</operatingPeriod>"


def track(id, length, crossings="", begin="", end="", switches="", inside="", **attributes):
    """`crossings` is such as `A=0 B=5000`."""
    crossed = "".join(
        f'<crossSection id="{id}{ocp}" ocpRef="{ocp}" pos="{position}"/>'
        for ocp, position in (each.split("=") for each in crossings.split())
    )
    return (
        f"<track{written(id=id, **attributes)}><trackTopology>"
        f'<trackBegin id="{id}b" pos="0">{begin}</trackBegin>'
        f'<trackEnd id="{id}e" pos="{length}">{end}</trackEnd><connections>{switches}</connections>'
        f"<crossSections>{crossed}</crossSections></trackTopology>{inside}</track>\n"
    )


def document(*parts, trains="", operating="", period=None, ocps="", tracks="", lines="", categories=""):
    """It has the points A to E, and a period if it has operating periods."""
    ocps = ocps or "".join(f'<ocp id="{id}" name="Station {id}"/>' for id in "ABCDE")
    period = FORTNIGHT.format("") if period is None and operating else period or ""
    return (
        f'<railml xmlns="{NAMESPACE}" version="2.2">\n<infrastructure id="is"><tracks>{tracks}</tracks>'
        f"<trackGroups>{lines}</trackGroups><operationControlPoints>{ocps}</operationControlPoints>"
        f'</infrastructure>\n<timetable id="tt"><timetablePeriods>{period}</timetablePeriods>'
        f"<operatingPeriods>{operating}</operatingPeriods><categories>{categories}</categories>\n"
        f"<trainParts>{''.join(parts)}</trainParts><trains>{trains}</trains></timetable></railml>"
    )


def read(text, **choices):
    return railml.read(text.encode() if isinstance(text, str) else text, "test.xml", Choices(**choices))


def said(imported):
    return "\n".join(remark.message for remark in imported.remarks)


def route(train):
    """As `A 10:00, B 10:10-10:12, C ~10:20`, where ~ marks an estimate."""
    return ", ".join(
        f"{call.station} {'~' * call.estimated}"
        + "-".join(map(format_time, dict.fromkeys((call.arrives, call.departs))))
        for call in train.calls
    )


def days(timetable, train):
    """The days of the month on which it runs."""
    return [date.day for date in timetable.days.listed(timetable.days.of_train(train))]
