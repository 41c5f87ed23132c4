"""The people of one working day, each in a browser of their own. The railway is invented."""

import os
from pathlib import Path

from tests.browser.speaking import SpeakingScreen

PASSWORD = "a long enough phrase"
PEOPLE = {"west": "West engineer", "east": "East engineer", "directorate": "Directorate"}
RUSSIAN = {
    "Administrator": "Администратор",
    "West engineer": "Инженер Запада",
    "East engineer": "Инженер Востока",
    "Directorate": "Дирекция",
    "Valley line": "Долинная линия",
    "Valley Railway": "Долинная дорога",
    "Station": "Станция",
    "km": "км",
    "Tracks": "Путей",
    "District": "Участок",
    "Latitude": "Широта",
    "Longitude": "Долгота",
    "West": "Запад",
    "East": "Восток",
    "Upper": "Верхняя",
    "Mill": "Мельница",
    "Orchard": "Сады",
    "Quarry": "Карьер",
    "Junction": "Узловая",
    "Bridge": "Мостовая",
    "Lake": "Озёрная",
    "Lower": "Нижняя",
    "Track renewal": "Ремонт пути",
    "Build the line": "Построить линию",
    "Add train": "Добавить поезд",
    "Retime train": "Сдвинуть поезд",
    "Lay the freight": "Проложить грузовые",
    "The year's timetable": "График на год",
    "Train 1 must leave later": "Поезд 1 должен отправляться позже",
    "Station boards": "Табло",
}
# What a Russian screen may show in Latin letters: names of products, formats and keys, and typed data.
LATIN = {
    *("Nitka", "English", "GTFS", "railML", "Excel", "CSV", "JSON", "PDF", "SVG", "API", "UIC", "UTC"),
    *("Ctrl", "Alt", "Del", "Esc", "Shift", "main", "nitka", "admin", *PEOPLE),
}


class Office:
    def __init__(self, new_screen, server, language):
        self.new_screen, self.server, self.language = new_screen, server, language
        self.lead = self._arrive()
        self.west = self.east = self.directorate = self.project = None
        self._seen = 0

    def sign_in(self, username):
        screen = self._arrive()
        screen.fill({"User name": username, "Password": PASSWORD})
        screen.button("Sign in").click()
        screen.role("link", "Valley line").first.click()
        screen.wait_until_saved()
        return screen

    def look(self, screen, what):
        """Nothing sticks out or is left untranslated. A picture goes to the folder NITKA_SCREENSHOTS."""
        page = screen.page
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), what
        if self.language == "ru":
            assert screen.latin_words() <= LATIN, (what, screen.latin_words() - LATIN)
        if folder := os.environ.get("NITKA_SCREENSHOTS"):
            self._seen += 1
            page.wait_for_timeout(1000)
            page.screenshot(path=Path(folder) / f"{self.language}-{self._seen:02}-{what}.png")

    def _arrive(self):
        page = self.new_screen(locale=self.language).page
        # Russian is the longer, so it gets the smaller screen.
        if self.language == "ru":
            page.set_viewport_size({"width": 1280, "height": 720})
        page.goto(self.server.url)
        return SpeakingScreen(page, self.language, RUSSIAN)
