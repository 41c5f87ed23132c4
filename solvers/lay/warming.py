"""Compiles the kernel, or loads it from disk: `python -m solvers.lay.warming`."""

from functools import cache

import numpy as np

from solvers.lay.annealing import HOT, Bench, Run
from solvers.lay.kernel.anneal import lay_each
from solvers.lay.tables import Tables
from solvers.paths.finder import Finder
from timetables.model import Category, Document, Request, Section, Station
from timetables.times import Time
from timetables.timetable import Timetable


@cache
def warm_up() -> None:
    request = Request(id="r", number="1", category="c", from_="a", to="b", earliest=Time(0), latest=Time(0))
    document = Document(
        format="nitka/1",
        name="",
        timezone="UTC",
        categories=(Category(id="c", name="", kind="freight"),),
        stations=(Station(id="a", name=""), Station(id="b", name="")),
        sections=(Section(id="s", from_="a", to="b"),),
        requests=(request,),
    )
    tables = Tables([request], Finder(Timetable.from_document(document)), 0, 0, lambda work: None)
    plan, trains = tables.empty_plan(), np.arange(1)
    lay_each(tables.model, plan, tables.desk(), trains)
    Run(tables, trains, plan, heat=HOT, work=0, seed=[0]).advance(Bench(tables), 0)


if __name__ == "__main__":
    warm_up()
