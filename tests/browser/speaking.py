"""A screen that a test works in English words, whichever language it shows."""

import json
import re
from collections import defaultdict
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po
from playwright.sync_api import expect

from tests.browser.screen import Screen
from timetables.i18n import LOCALES

_FRONT_END = Path(__file__).parents[2] / "frontend/src/locales"
_PLACEHOLDER = re.compile(r"\{\{?(\w+)[^{}]*\}\}?")
_PLURAL = re.compile("_(one|few|many|other)$")
# All that a user can read or hear.
_WORDING = """() => {
  const valuesOf = name =>
    [...document.querySelectorAll(`[${name}]:not([aria-hidden])`)].map(each => each.getAttribute(name));
  const labels = ["aria-label", "placeholder", "title"].flatMap(valuesOf);
  return [document.title, document.body.innerText, ...labels].join(" ");
}"""


class SpeakingScreen(Screen):
    """A `*` in the words stands for any value. `names` has the Russian for what the test itself types."""

    def __init__(self, page, language, names):
        super().__init__(page)
        self.language, self.names = language, names
        self.commit_button = re.compile(
            "|".join(self.words(f"Commit * change{s}").pattern for s in ("", "s"))
        )

    def name(self, english):
        """Text to type, with each name in it translated."""
        if self.language == "en":
            return english
        known = "|".join(map(re.escape, sorted(self.names, key=len, reverse=True)))
        return re.sub(rf"\b({known})\b", lambda found: self.names[found[0]], english)

    def words(self, english, whole=True):
        if not isinstance(english, str):
            return english
        pattern = _literal(english) if self.language == "en" else self._russian(english)
        return re.compile(f"^(?:{pattern})$" if whole else pattern)

    def _russian(self, english):
        catalogue, forms = _catalogue(), [_literal(self.name(english))]
        if english.endswith("…") and english not in catalogue:
            return f"(?:{self._russian(english[:-1])})…"
        for template, (reader, translations) in catalogue.items():
            if template == english or (english not in catalogue and reader.fullmatch(english)):
                values = zip(_PLACEHOLDER.findall(template), reader.fullmatch(english).groups(), strict=True)
                known = {key: self._russian(text) for key, text in values}
                forms += [
                    _pattern(each, lambda key, known=known: known.get(key, ".+")) for each in translations
                ]
        return "|".join(dict.fromkeys(forms))

    def button(self, name, within=None):
        return super().button(self.words(name), within)

    def field(self, label):
        return super().field(self.words(label))

    def choose(self, label, option):
        super().choose(label, self.words(option))

    def menu(self, button, item):
        super().menu(button, self.words(item, whole=False))

    def tab(self, name):
        return super().tab(self.words(name, whole=False))

    def rows(self, list_name):
        return super().rows(self.words(list_name))

    def role(self, role, name):
        return self.page.get_by_role(role, name=self.words(name, whole=False))

    def text(self, english):
        return self.page.get_by_text(self.words(english))

    def fill(self, fields):
        for label, text in fields.items():
            self.field(label).fill(self.name(text))

    def shows(self, english, within=None, timeout=None):
        where = within or self.page.locator("body")
        expect(where).to_contain_text(self.words(english, whole=False), timeout=timeout)

    def commit(self, message):
        super().commit(self.name(message))

    def submit(self, action):
        self.button(action, self.dialog).click()
        expect(self.dialog).to_be_hidden()

    def latin_words(self):
        return set(re.findall("[A-Za-z]{2,}", self.page.evaluate(_WORDING)))


def _literal(text):
    return r"\s".join(re.escape(word).replace(r"\*", ".+") for word in re.split(r"\s", text))


def _pattern(template, value_of, group="?:"):
    parts = _PLACEHOLDER.split(template)
    return "".join(f"({group}{value_of(part)})" if n % 2 else _literal(part) for n, part in enumerate(parts))


@cache
def _catalogue():
    """For each English message of the front end and the server: what reads it, and its Russian forms."""
    russian = defaultdict(list)
    for file in (_FRONT_END / "en").glob("*.json"):
        forms = defaultdict(list)
        for key, text in _leaves(json.loads((_FRONT_END / "ru" / file.name).read_text())):
            forms[key].append(text)
        for key, text in _leaves(json.loads(file.read_text())):
            russian[text] += forms[key]
    with (LOCALES / "ru.po").open("rb") as file:
        for message in read_po(file):
            for text in message.id if message.pluralizable else [message.id]:
                russian[text] += message.string if message.pluralizable else [message.string]
    return {
        text: (re.compile(_pattern(text, lambda key: ".+", group="")), forms)
        for text, forms in russian.items()
        if re.search("[A-Za-z]", _PLACEHOLDER.sub("", text))
    }


def _leaves(tree, path=""):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from _leaves(value, f"{path}{key}.")
        elif isinstance(value, str):
            yield path + _PLURAL.sub("", key), value
