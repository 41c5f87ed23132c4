"""The morning: a team, a line, passenger trains and freight."""

from playwright.sync_api import expect

from tests.browser.day.office import PASSWORD, PEOPLE

SPREADSHEET = """\
Station\tkm\tTracks\tDistrict\tLatitude\tLongitude
Upper\t100\t5\tWest\t56.80\t105.70
Mill\t114,5\t3\tWest\t56.78\t105.93
Orchard\t121\t0\tWest\t56.76\t106.03
Quarry\t131\t3\tWest\t56.73\t106.18
Junction\t148\t5\tWest\t56.70\t106.45
Bridge\t163\t3\tEast\t56.65\t106.68
Lake\t180\t3\tEast\t56.60\t106.94
Lower\t196\t5\tEast\t56.55\t107.18
"""


def start_a_project(office):
    lead = office.lead
    lead.fill({"Name": "Administrator", "User name": "admin", "Password": PASSWORD})
    office.look(lead, "welcome")
    lead.button("Create the administrator").click()
    lead.role("link", "Add people").click()
    for username, name in PEOPLE.items():
        lead.button("Add a person").click()
        lead.fill({"Name": name, "User name": username, "Password": PASSWORD})
        lead.submit("Save")
    office.look(lead, "people")

    lead.role("link", "All projects").click()
    lead.button("New project").click()
    lead.text("Nothing").click()
    lead.fill({"Period from": "1.6.2040", "Period to": "30.6.2040", "Name": "Valley line"})
    for engineer in ("West engineer", "East engineer"):
        lead.choose("Engineers", engineer)
    office.look(lead, "new-project")
    lead.button("Create the project").click()
    lead.wait_until_saved()
    office.project = lead.page.url


def build_the_line(office):
    lead = office.lead
    lead.button("Build the network").click()
    office.look(lead, "four-steps")
    lead.button("Make a line").click()
    lead.fill({"Stations and kilometres": SPREADSHEET})
    office.look(lead, "pasted-line")
    lead.submit("Create the line")
    office.look(lead, "stations")
    lead.button("Add categories").click()
    lead.button("Add passenger, suburban and freight").click()
    lead.button("Fill running times").click()
    office.look(lead, "filling-norms")
    lead.submit("Fill")
    office.look(lead, "norms")
    lead.button("Coordinates").click()
    expect(lead.field("Latitude, Mill")).to_have_value("56.78")
    lead.button("Name the operator").click()
    lead.fill({"Name": "Valley Railway", "Web address": "example.org"})
    office.look(lead, "operator")
    lead.submit("Save")
    lead.commit("Build the line")


def form_the_team(office):
    lead = office.lead
    lead.menu("Valley line", "Goal, stages and team")
    for district in ("West", "East"):
        lead.choose(f"Districts of {district} engineer", district)
    lead.choose("Add someone, as a viewer at first", "Directorate")
    lead.choose("Role of Directorate", "Directorate")
    office.look(lead, "team")
    office.west, office.east, office.directorate = map(office.sign_in, PEOPLE)


def meet_at_the_boundary(office):
    west, east = office.west, office.east
    for engineer, ends, leaves in ((west, "Upper Junction", "08:00"), (east, "Lower Quarry", "07:45")):
        engineer.button("New train").click()
        for label, station in zip(("From", "To"), ends.split(), strict=True):
            engineer.choose(label, station)
        engineer.fill({"Departure time": leaves})
        office.look(engineer, "new-train")
        engineer.submit("Create")
    east.shows("If you and West engineer both commit:", east.tab("Early warnings"))
    office.look(east, "early-warning")

    west.commit("Add train 1")
    east.shows("Opposing trains", east.tab("Conflicts"))
    east.type_time("Departure from Junction", "08:45")
    east.field("Track at Junction").select_option("2")
    east.shows("No conflicts on any date")
    _ask_the_west(office, "Add train 2")


def resolve_a_clash(office):
    west, east = office.west, office.east
    for engineer in (west, east):
        engineer.select_train("2")
    west.type_time("Departure from Junction", "08:50")
    east.type_time("Departure from Lower", "07:55")
    west.commit("Retime train 2")
    east.button("Resolve").click()
    east.role("radio", "Theirs").click()
    office.look(east, "clash")
    east.submit("Apply the choices")
    _ask_the_west(office, "Retime train 2")
    for engineer in (west, east):
        expect(engineer.field("Departure from Lower")).to_have_value("07:55")
        expect(engineer.field("Departure from Junction")).to_have_value("08:50")


def _ask_the_west(office, message):
    west, east = office.west, office.east
    east.button(east.commit_button).click()
    east.fill({"What did you change, and why?": message})
    east.button("Commit to a new branch").wait_for()
    office.look(east, "beyond-the-district")
    east.button("Commit to a new branch").click()
    east.button("Ask to merge").click()
    west.button("Review").click()
    west.button("Accept").wait_for()
    office.look(west, "merge-request")
    west.submit("Accept")
    east.shows("This branch is merged into “main” and archived, so it can only be read.")
    east.button("Go to the timetable").click()
    expect(east.button("Trunk: main")).to_be_visible()


def lay_the_freight(office):
    lead = office.lead
    lead.role("link", "Open the graph").click()
    lead.tab("Planners")
    lead.button("Ask for paths…").click()
    lead.fill({"Pairs of trains": "6"})
    for planner in ("Priority", "Limiting section"):
        lead.field(planner).check()
    lead.field("Time limit for each").select_option("2")
    lead.shows("On an empty line, the limiting section takes about 36 pairs a day.")
    office.look(lead, "asking-for-paths")
    lead.submit("Lay the paths")
    # A fresh install compiles the first planner.
    expect(lead.button("Accept 12 paths")).to_have_count(3, timeout=180_000)
    office.look(lead, "proposals")
    lead.button("Accept 12 paths").first.click()

    # A planner's times vary with the machine, so the path that is moved is one that the panel says has room.
    next(number for number in range(2001, 2013, 2) if _can_leave_earlier(lead, str(number)))
    departure = lead.field("Departure from Upper")
    laid = departure.input_value()
    lead.button("Move 1 min earlier (Alt+←)").click()
    expect(departure).not_to_have_value(laid)
    office.look(lead, "moved-by-hand")
    lead.commit("Lay the freight")
    lead.shows("No conflicts on any date", lead.tab("Conflicts"))


def _can_leave_earlier(screen, number):
    screen.select_train(number)
    room = screen.text("Can move * earlier").or_(screen.text("Can move * or more earlier"))
    room.or_(screen.text("Cannot move earlier")).wait_for()
    return room.count() > 0
