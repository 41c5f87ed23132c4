"""Times and dates, as people and spreadsheets write them."""

import datetime
import re
from collections.abc import Iterable
from typing import NamedTuple
from zoneinfo import ZoneInfo

from timetables.formats.tables.report import BadCell, bad
from timetables.i18n import gettext as _
from timetables.times import DAY, format_time

_MONTHS = (
    "jan янв|feb фев|mar мар|apr апр|may мая май|jun июн|jul июл|aug авг|sep сен|oct окт|nov ноя|dec дек"
)
_MONTH_NUMBERS = {name: n for n, names in enumerate(_MONTHS.split("|"), 1) for name in names.split()}
_MONTH = rf"(?:{'|'.join(_MONTH_NUMBERS)})[^\W\d]*\.?"
DATE = (
    r"(?:\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]\d{4}|\d\d?/\d\d?/\d\d|\d\d\.\d\d\.\d\d(?![\d.])"
    rf"|\d\d?[ -]{_MONTH}[ -]\d\d(?:\d\d)?|{_MONTH} \d\d?,? \d{{4}})"
)
SLASHED = re.compile(r"(?<![\d/-])(\d\d?)([/-])(\d\d?)\2(?:\d{4}|(?<=/)\d\d)(?![\d/])")
_STAMP = re.compile(rf"({DATE})(?:t|,?\s+)(\d.*?)\s?(z|utc|[+-]\d\d(?::?\d\d)?)?")
_CLOCK = re.compile(
    r"([-−])?(\d{1,4})[:.,hч-]([0-5]\d)(?:[:.]([0-5]\d)(?:[.,](\d+))?)?(½)?"
    r"\s*(?:([ap])\.?m\.?)?\s*(?:\(?([+-]\d\d?)\)?)?"
)
_DECIMAL = re.compile(r"\d{1,5}(?:[.,]\d+)?")
_DAY_FRACTION = re.compile(r"\d{1,5}[.,]\d{4,}")
_SERIAL_DAYS = range(20_000, 80_000)
_SERIAL_ORIGIN = datetime.date(1899, 12, 30)
_YEARS = range(1900, 2200)
# A clock that goes back is taken to pass midnight only if that leaves no longer a gap.
_LONGEST_WRAP = DAY // 2


class Moment(NamedTuple):
    seconds: int
    date: datetime.date | None = None
    # Its day is said, as in 25:10 or 01:10 +1.
    is_fixed: bool = False


class Clock:
    """Reads the times and dates of one table."""

    def __init__(self, texts: Iterable[str], times: Iterable[str], date_order: str | None) -> None:
        pairs = [(int(a), int(b)) for text in texts for a, _mark, b in SLASHED.findall(text)]
        self.has_slashed_dates = bool(pairs)
        orders = {"dmy" if a > 12 else "mdy" for a, b in pairs if max(a, b) > 12}
        self._order = date_order or (orders.pop() if len(orders) == 1 else None)
        # Time cells that lost their format are fractions of a day; 0.25 is then 06:00, not 00:25.
        self._in_fractions = any(_DAY_FRACTION.fullmatch(text) for text in times)
        self.zone = "UTC"
        self.met_offsets = False
        self._known: dict[str, Moment] = {}

    def date(self, text: str) -> datetime.date:
        low = re.sub(r"[t ]0?0:00(:00)?(\.0+)?z?$|\s?г\.?$", "", text[:60].lower())
        try:
            if low.isdecimal() and int(low) in _SERIAL_DAYS:
                return _SERIAL_ORIGIN + datetime.timedelta(int(low))
            if re.fullmatch(r"\d{8}", low):
                low = f"{low[:4]}-{low[4:6]}-{low[6:]}"
            if re.fullmatch(DATE, low) and (date := datetime.date(*self._date_parts(low))).year in _YEARS:
                return date
        except ValueError:
            pass
        raise bad(_("“{text}” is not a date. Write YYYY-MM-DD or DD.MM.YYYY."), text)

    def _date_parts(self, text: str) -> tuple[int, int, int]:
        parts = re.findall(r"\d+", text)
        if name := re.search(_MONTH, text):
            parts.insert(1, str(_MONTH_NUMBERS[name[0][:3]]))
        elif len(parts[0]) == 4:
            parts.reverse()
        elif "." not in text and int(parts[0]) != int(parts[1]):
            if self._order is None:
                message = _("In “{text}” the day or the month may come first. Choose, or write YYYY-MM-DD.")
                raise bad(message, text)
            if self._order == "mdy":
                parts[:2] = parts[1], parts[0]
        day, month, year = map(int, parts)
        return year + 2000 * (year < 100), month, day

    def moment(self, text: str) -> Moment:
        if (known := self._known.get(text)) is None:
            known = self._known[text] = self._moment(text)
        return known

    def _moment(self, text: str) -> Moment:
        low = text[:60].lower()
        if self._in_fractions and _DECIMAL.fullmatch(low):
            days, seconds = divmod(round(float(low.replace(",", ".")) * DAY), DAY)
            if days in _SERIAL_DAYS:
                return Moment(seconds, self.date(str(days)))
            if days < 7:
                return Moment(days * DAY + seconds, is_fixed=days > 0)
        elif stamp := _STAMP.fullmatch(low):
            return self._stamp(stamp, text)
        elif time := _time(low):
            return time
        if re.fullmatch(r"\d\d?[.,]\d", low):
            raise bad(_("“{text}” may be hours and minutes or a decimal number. Write HH:MM."), text)
        raise bad(_("“{text}” is not a time. Write HH:MM or HH:MM:SS."), text)

    def _stamp(self, stamp: re.Match[str], text: str) -> Moment:
        if (time := _time(stamp[2])) is None:
            raise bad(_("“{text}” is not a time. Write HH:MM or HH:MM:SS."), text)
        # A spreadsheet saves a bare time with the first day of its era.
        if era := re.fullmatch(r"1899-12-3[01]|3[01]\.12\.1899|1900-01-0(\d)|0(\d)\.01\.1900", stamp[1]):
            days = int(era[1] or era[2] or 0)
            return Moment(time.seconds + days * DAY, is_fixed=days > 0)
        date = self.date(stamp[1])
        if not (offset := stamp[3]):
            return Moment(time.seconds, date)
        self.met_offsets = True
        digits = re.sub(r"\D", "", offset).ljust(4, "0")
        ahead = (int(digits[:2]) * 3600 + int(digits[2:]) * 60) * (-1 if offset[0] == "-" else 1)
        midnight = datetime.datetime.combine(date, datetime.time(), datetime.UTC)
        local = (midnight + datetime.timedelta(seconds=time.seconds - ahead)).astimezone(ZoneInfo(self.zone))
        return Moment(local.hour * 3600 + local.minute * 60 + local.second, local.date())


def _time(text: str) -> Moment | None:
    if re.fullmatch(r"[012]?\d[0-5]\d½?", text):
        text = re.sub(r"(\d\d½?)$", r":\1", text)
    if not (found := _CLOCK.fullmatch(text)):
        return None
    sign, hours, minutes, seconds, fraction, half, noon, days = found.groups()
    if noon and not 1 <= int(hours) <= 12:
        return None
    hour = int(hours) % 12 + 12 * (noon == "p") if noon else int(hours)
    total = hour * 3600 + int(minutes) * 60 + int(seconds or 0) + 30 * bool(half) + ((fraction or "0") >= "5")
    total = (-total if sign else total) + int(days or 0) * DAY
    return Moment(total, is_fixed=bool(days) or not 0 <= total < DAY)


def looks_like_time(text: str) -> bool:
    return bool(re.search(r"\d:[0-5]\d|^\D{0,2}\d\d?[.,-][0-5]\d\b|^[012]\d[0-5]\d$|^0[.,]\d{4}", text[:60]))


class Timeline:
    """Counts the successive times of one journey from the start of its service day."""

    def __init__(self, date: datetime.date | None, longest_wrap: int = _LONGEST_WRAP) -> None:
        self.date = date
        self.has_wrapped = False
        self._longest_wrap = longest_wrap
        self._last: int | None = None

    def next(self, moment: Moment) -> int:
        time, last = moment.seconds, self._last
        if moment.date:
            self.date = self.date or moment.date
            time += (moment.date - self.date).days * DAY
        elif last is not None and time < last and not moment.is_fixed:
            gap = (time - last) % DAY
            if gap <= self._longest_wrap:
                time, self.has_wrapped = last + gap, True
        if last is not None and time < last:
            message = _("Time runs backwards from {last} to {time}. For the next day, write +1 after it.")
            raise BadCell(message.format(last=format_time(last), time=format_time(time)))
        self._last = time
        return time
