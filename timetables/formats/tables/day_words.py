"""Running days in words: `Mon-Fri; odd; 2027-03-01..2027-05-31; except 2027-05-03; also 2027-05-08`."""

import datetime
import re
from typing import Any

from timetables.calendars import WEEKDAYS
from timetables.formats.tables.clock import DATE, Clock
from timetables.formats.tables.report import bad
from timetables.i18n import gettext as _
from timetables.model import Calendar

_NAMES = (
    "mon mo monday mondays пн пон понедельник понедельникам",
    "tue tu tues tuesday tuesdays вт вторник вторникам",
    "wed we wednesday wednesdays ср среда средам",
    "thu th thur thurs thursday thursdays чт четверг четвергам",
    "fri fr friday fridays пт пятница пятницам",
    "sat sa saturday saturdays сб суббота субботам",
    "sun su sunday sundays вс воскресенье воскресеньям",
)
_DAYS = {name: day for day, names in enumerate(_NAMES) for name in names.split()}
_DAY = "|".join(_DAYS)
_MOST_EXCEPTIONS = 10_000
_TO = r"\s*(?:\.\.|[-–—]|to|по)\s*"
_TOKEN = re.compile(
    rf"(?P<first>{DATE}){_TO}(?P<last>{DATE})"
    rf"|(?:from|с)\s+(?P<since>{DATE})(?:{_TO}(?P<since_to>{DATE}))?|(?:until|to|по|до)\s+(?P<until>{DATE})"
    rf"|(?P<date>{DATE})|(?P<day>{_DAY})\b\.?(?:{_TO}(?P<to_day>{_DAY})\b)?"
    r"|(?P<mask>[01]{7})\b|(?P<low>[1-7])[-–](?P<high>[1-7])\b|(?P<digits>[1-7]{1,7})\b"
    r"|(?P<daily>daily|every day|ежедневно|ежедн|еж)\b|(?P<never>never|никогда)\b"
    r"|(?P<work>weekdays|workdays|будни|будням|рабочие|рабочим)\b|(?P<rest>weekends?|выходн\w+)\b"
    r"|(?P<odd>odd|нечет\w*)\b|(?P<even>even|чет(?:н\w*)?)\b"
    r"|(?P<without>except|not|кроме)\b|(?P<also>also|также)\b"
    r"|[\s,;./]+|(?:on|only|and|dates|days|по|и|только|дни|дням|числа|числам)\b"
)


def parse_days(text: str, clock: Clock) -> dict[str, Any]:
    """The fields of a calendar; none for every day."""
    low, position = text.lower().replace("ё", "е"), 0
    fields: dict[str, Any] = {}
    days: dict[bool, list[int]] = {True: [], False: []}
    dates: dict[bool, list[datetime.date]] = {True: [], False: []}
    runs, is_pattern, is_never = True, False, False
    refusal = bad(_("“{text}” is neither a calendar nor days such as Mon-Fri, odd or 2027-03-01."), text)
    while position < len(low):
        if not (token := _TOKEN.match(low, position)):
            raise refusal
        position = token.end()
        first = token["first"] or token["since"]
        last = token["last"] or token["since_to"] or token["until"]
        if first or last:
            span = {name: clock.date(end) for name, end in (("first", first), ("last", last)) if end}
            if not runs and first and last:
                dates[False] += _between(span["first"], span["last"])
                if len(dates[False]) > _MOST_EXCEPTIONS:
                    raise refusal
            elif not runs or span.keys() & fields.keys():
                raise refusal
            else:
                fields |= span
        elif token["date"]:
            dates[runs].append(clock.date(token["date"]))
        elif token["odd"] or token["even"]:
            fields["month_days"] = "odd" if bool(token["odd"]) == runs else "even"
        elif token["without"] or token["also"]:
            runs = bool(token["also"])
        elif (named := _weekdays(token)) is not None:
            days[runs] += named
            is_never |= not named
        is_pattern |= bool(token["daily"])
    if days[True] or days[False] or is_never:
        fields["weekdays"] = [
            WEEKDAYS[day]
            for day in range(7)
            if day in (days[True] or range(7 * (not is_never))) and day not in days[False]
        ]
    elif dates[True] and not fields and not is_pattern:
        fields["weekdays"] = []
    return fields | {name: dates[key] for name, key in (("added", True), ("removed", False)) if dates[key]}


def _between(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    return [first + datetime.timedelta(n) for n in range((last - first).days + 1)]


def _weekdays(token: re.Match[str]) -> list[int] | None:
    if token["day"] or token["low"]:
        first = _DAYS[token["day"]] if token["day"] else int(token["low"]) - 1
        last = int(token["high"]) - 1 if token["low"] else _DAYS[token["to_day"] or token["day"]]
        return [(first + n) % 7 for n in range((last - first) % 7 + 1)]
    if token["mask"]:
        return [day for day, digit in enumerate(token["mask"]) if digit == "1"]
    if token["digits"]:
        return [int(digit) - 1 for digit in token["digits"]]
    return {"work": [0, 1, 2, 3, 4], "rest": [5, 6], "never": []}.get(token.lastgroup or "")


def days_in_words(calendar: Calendar) -> str:
    names = dict(
        zip(WEEKDAYS, (_("Mon"), _("Tue"), _("Wed"), _("Thu"), _("Fri"), _("Sat"), _("Sun")), strict=True)
    )
    parts = []
    if calendar.weekdays:
        parts.append(" ".join(names[day] for day in calendar.weekdays))
    elif calendar.weekdays is not None:
        if calendar.added and not (
            calendar.month_days or calendar.first or calendar.last or calendar.removed
        ):
            return " ".join(map(str, calendar.added))
        parts.append(_("Never"))
    if calendar.month_days:
        parts.append(_("Odd dates") if calendar.month_days == "odd" else _("Even dates"))
    parts = parts or [_("Daily")]
    if calendar.first and calendar.last:
        parts.append(f"{calendar.first}..{calendar.last}")
    elif calendar.first:
        parts.append(_("from {first_date}").format(first_date=calendar.first))
    elif calendar.last:
        parts.append(_("until {last_date}").format(last_date=calendar.last))
    if calendar.added:
        parts.append(_("also {listed_dates}").format(listed_dates=" ".join(map(str, calendar.added))))
    if calendar.removed:
        parts.append(_("except {listed_dates}").format(listed_dates=" ".join(map(str, calendar.removed))))
    return "; ".join(parts)
