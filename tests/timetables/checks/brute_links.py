"""The brute-force checker's links, found by looking at every pair of journeys."""

HOUR = 3600


class Links:
    """Reports the links that do not fit, and gives each call and leg its `mates`, itself among them."""

    def __init__(self, trains, journeys, report):
        self.replaces = {train["id"]: train.get("replaces") for train in trains}
        self.journeys, self.report = journeys, report
        for journey in journeys:
            for item in journey.calls + journey.legs:
                item.mates = [item]
        turned = []
        for journey in journeys:
            if link := journey.train.get("turns_into"):
                turned += self.turnround(journey.calls[-1], link)
            for leg in journey.legs:
                if named := getattr(leg.left, "coupled_to", None):
                    self.coupling(leg, named)
            for call in journey.calls:
                for link in getattr(call, "connections", ()):
                    self.connection(call, link)
        for n, (one, first) in enumerate(turned):
            for other, same in turned[:n]:
                if first is same:
                    report("turnround", one.station, [one, other, first])
        for journey in journeys:
            for call in journey.calls:
                call.track = call.track or min((m.named for m in call.mates if m.named), default=None)
                legs = [leg for leg in journey.legs if call is leg.left or call is leg.reached]
                call.length = max(sum(m.journey.train.get("length", 0) for m in leg.mates) for leg in legs)

    def meant(self, call, named, choose, before):
        """For each train that is or replaces `named`: the call that `choose` picks, in its right journey."""

        def stands_for(id):
            return id is not None and (id == named or stands_for(self.replaces[id]))

        for journey in self.journeys:
            if journey.id != call.journey.id and stands_for(journey.id):
                other = choose(journey)
                if 0 <= other.departure - before < 24 * HOUR:
                    yield other

    def too_soon(self, rule, call, other, link):
        if other.departure - call.arrival < link.get("least", 0):
            self.report(rule, call.station, [call, other], [call, other])

    def share_a_track(self, rule, call, other):
        unite(call, other)
        if call.named and other.named and call.named != other.named:
            self.report(rule, call.station, [call, other])

    def turnround(self, call, link):
        for first in self.meant(call, link["train"], lambda j: j.calls[0], call.arrival - 6 * HOUR):
            if first.station != call.station:
                self.report("turnround", call.station, [call, first])
                continue
            self.too_soon("turnround", call, first, link)
            self.share_a_track("turnround", call, first)
            if first.departure >= call.gone:
                call.gone, call.free = first.departure, first.free
            yield call, first

    def coupling(self, leg, named):
        call, place = leg.left, leg.section["id"]

        def choose(journey):
            def rank(other):
                wait = (other.entry - leg.entry + 12 * HOUR) % (24 * HOUR) - 12 * HOUR
                return other.reached.station != leg.reached.station, abs(wait)

            leaving = [other for other in journey.legs if other.left.station == call.station]
            return min(leaving, key=rank).left if leaving else journey.calls[0]

        for left in self.meant(call, named, choose, call.departure - 12 * HOUR):
            other = left.journey.legs[left.index]
            if (left.station, other.reached.station) != (call.station, leg.reached.station):
                self.report("coupling", place, [call, left])
                continue
            unite(leg, other)
            self.share_a_track("coupling", call, left)
            self.share_a_track("coupling", leg.reached, other.reached)
            if leg.entry != other.entry:
                self.report("coupling", place, [call, left], [call, left])
            if leg.exit != other.exit:
                self.report("coupling", place, [call, left], [leg.reached, other.reached])
            if leg.track != other.track:
                self.report("coupling", place, [call, left])

    def connection(self, call, link):
        def boards(other):
            return other.station == call.station and other.stops and not other.technical

        def choose(journey):
            def rank(other):
                wait = (other.departure - call.arrival + 6 * HOUR) % (24 * HOUR) - 6 * HOUR
                spare = wait - link.get("least", 0)
                return not boards(other), spare < 0, abs(spare)

            leaving = [other for other in journey.calls[:-1] if other.station == call.station]
            return min(leaving, key=rank, default=journey.calls[0])

        for other in self.meant(call, link["train"], choose, call.arrival - 6 * HOUR):
            if call.index and boards(call) and boards(other):
                self.too_soon("connection", call, other, link)
            else:
                self.report("connection", call.station, [call, other])


def unite(one, other):
    if not together(one, other):
        mates = one.mates + other.mates
        for mate in mates:
            mate.mates = mates


def together(one, other):
    return one.mates is other.mates
