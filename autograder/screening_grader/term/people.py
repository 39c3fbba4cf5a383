"""Who is who. The senders of every download and the rows of every roster are joined into people."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field

from ..intake import Download
from ..intake.matching import Match, Sender, match
from ..intake.roster import aliases_of
from ..lms.model import RosterRow
from ..names import fold_id, without_zeros
from ..record.history import Event, History
from ..safe import safe_names
from .rules import KeptSheet, Rules


@dataclass(eq=False)
class Person:
    """A student, or a team that hands in as one."""

    id: str = ""
    folder: str = ""  # their name in the results folder and in the gradebook
    team: str = ""
    senders: dict[str, Sender] = field(default_factory=dict)  # by key
    rows: dict[KeptSheet, RosterRow] = field(default_factory=dict)  # the newest roster first

    @property
    def name(self) -> str:
        """The team's name; or else the name on the newest roster that has one; or else the sender's."""
        names = [row.name for row in self.rows.values()] + [sender.name for sender in self.senders.values()]
        return self.team or next(filter(None, names), "")

    @property
    def aliases(self) -> set[str]:
        """Every id, login and email that a roster gives them."""
        return {alias for row in self.rows.values() for alias in row.aliases}

    @property
    def keys(self) -> list[str]:
        """The keys of this person's senders and roster rows, by which they are found in a later run."""
        return [*self.senders, *(key for row in self.rows.values() for key in row.keys)]


class _Groups:
    """Union-find. It refuses a join that would make two rows of the same roster one person."""

    def __init__(self) -> None:
        self._parent: dict[Hashable, Hashable] = {}
        self._lists: dict[Hashable, set[Hashable]] = defaultdict(set)

    def add(self, node: Hashable, listed_in: Hashable) -> None:
        self._lists[self.find(node)].add(listed_in)

    def find(self, node: Hashable) -> Hashable:
        while node in self._parent:
            node = self._parent[node]
        return node

    def join(self, *nodes: Hashable) -> None:
        for other in nodes[1:]:
            small, large = sorted((self.find(nodes[0]), self.find(other)), key=lambda n: len(self._lists[n]))
            if small != large and self._lists[small].isdisjoint(self._lists[large]):
                self._parent[small] = large
                self._lists[large] |= self._lists.pop(small)


class People:
    """Everyone in the term, each with one id.

    An id given in an earlier run is kept. The caller stores `new_ids` in the history.
    """

    def __init__(self, history: History, downloads: Sequence[Download], rules: Rules) -> None:
        self._groups = _Groups()
        self._people: dict[Hashable, Person] = defaultdict(Person)
        # By (module, sender's key): the rows of a team's members, and the match with each roster.
        self._teams: dict[tuple[str, str], tuple[KeptSheet, Match]] = {}
        self.matches: dict[tuple[KeptSheet, str], Match] = {}
        stored = [pair for fact in history.live(Event.IDS) for pair in fact["ids"]]
        same = [keys for fact in history.live(Event.IDS) for keys in fact.data.get("same", ())]
        self._join(downloads, rules, stored, same)
        self.all = list(self._people.values())
        self.new_ids: list[tuple[str, str]] = []
        self.by_id: dict[str, Person] = {}
        self._give_ids(stored)
        folders = safe_names([student_id for _, student_id in (*stored, *self.new_ids)])
        folders |= {i: name for fact in history.live(Event.IDS) for i, name in fact.data.get("folders", ())}
        for person in self.all:
            person.folder = folders[person.id]
        # Where a later roster showed two people to be one: the folder no longer used, and whose it is now.
        self.merged = {folders[i]: person for i, person in self.by_id.items() if i != person.id}

    def sender(self, module: str, key: str) -> Person:
        """The person or team that sent a module's work under this sender's key."""
        return self._people[self._groups.find(self._node(module, key))]

    def listed(self, sheet: KeptSheet, row: RosterRow) -> Person:
        """The person on this row of a roster."""
        return self._people[self._groups.find((sheet, row.id))]

    def members(self, module: str, key: str) -> list[Person]:
        """Who gets the mark for what this sender handed in."""
        if team := self._teams.get((module, key)):
            return [self.listed(team[0], row) for row in team[1].rows]
        return [self.sender(module, key)]

    def called(self, texts: Iterable[str]) -> list[Person]:
        """The people with one of these ids, logins or emails; if there are none, with one as their name."""
        texts = list(texts)
        if exact := [self.by_id[text] for text in texts if text in self.by_id]:
            return exact[:1]
        wanted = {without_zeros(fold_id(text)) for text in texts} - {""}
        by_alias = [person for person in self.all if wanted & _labels(person)]
        return by_alias or [person for person in self.all if fold_id(person.name) in wanted]

    def _node(self, module: str, key: str) -> str:
        """A sender's node in `_Groups`. A team needs its own, as Canvas gives it one member's number."""
        team = self._teams.get((module, key))
        return f"team:{team[1].team}" if team and any(key in row.keys for row in team[1].rows) else key

    def _join(
        self, downloads: Sequence[Download], rules: Rules, stored: list[list[str]], same: list[list[str]]
    ) -> None:
        groups, sheets = self._groups, rules.rosters()
        senders: dict[str, Sender] = {}
        matched: dict[KeptSheet, list[tuple[str, str]]] = defaultdict(list)
        for download in downloads:
            modules = sorted({*download.modules, *(attempt.module for attempt in download.attempts)})
            own = {sheet for module in download.modules for sheet in rules.rosters(module)}
            for sheet in (sheet for sheet in sheets if sheet in own):
                for sender, found in match(download.senders, sheet.roster).items():
                    self.matches[sheet, sender.key] = found
                    for module in modules if found.team else ():
                        self._teams.setdefault((module, sender.key), (sheet, found))
                    if found.rows and not found.team:
                        matched[sheet].append((sender.key, found.rows[0].id))
            senders |= {self._node(modules[0], sender.key): sender for sender in download.senders}
        teams = {self._node(*key): found.team for key, (_, found) in self._teams.items()}
        rows = {(sheet, row.id): row for sheet in sheets for row in sheet.roster.entries}
        for sheet, row_id in rows:
            groups.add((sheet, row_id), sheet)
        for keys in same:
            groups.join(*(key for key in keys if key not in teams))
        for sheet in sheets:  # the newest first, so that it wins where two disagree
            for row in sheet.roster.entries:
                groups.join((sheet, row.id), *row.keys)
            for key, row_id in matched[sheet]:
                if key not in teams:
                    groups.join((sheet, row_id), key)
        self._join_by_label(senders, rows, stored)
        for node, sender in sorted(senders.items()):
            person = self._people[groups.find(node)]
            person.senders[node] = sender
            person.team = teams.get(node, person.team)
        for (sheet, row_id), row in rows.items():
            self._people[groups.find((sheet, row_id))].rows[sheet] = row

    def _join_by_label(
        self,
        senders: dict[str, Sender],
        rows: dict[tuple[KeptSheet, str], RosterRow],
        stored: list[list[str]],
    ) -> None:
        """Join a folder named by an id to the person with that id, as for work that was sent by email."""
        find = self._groups.find
        listed = {find(node) for node in rows}
        present = listed | {find(node) for node in senders}
        given: dict[str, list[Hashable]] = defaultdict(list)
        known: dict[str, list[Hashable]] = defaultdict(list)
        for key, student_id in stored:
            given[student_id] += [key] if find(key) in present else []
        for node, label in [*((n, s.user) for n, s in senders.items()), *((n, n[1]) for n in rows)]:
            known[label].append(node)
        for node, sender in sorted(senders.items()):
            if sender.named_by_id and find(node) not in listed:
                for labels in (given, known):
                    if others := {find(other) for other in labels[sender.user]} - {find(node)}:
                        self._groups.join(node, *(others if len(others) == 1 else ()))
                        break

    def _give_ids(self, stored: list[list[str]]) -> None:
        for key, student_id in stored:
            if (person := self._people.get(self._groups.find(key))) and student_id not in self.by_id:
                self.by_id[student_id] = person
                person.id = person.id or student_id
        taken, known = {student_id for _, student_id in stored}, {tuple(pair) for pair in stored}
        # Those on a roster come first, so that a sender who is not on it cannot take their id.
        for person in sorted(self.all, key=lambda person: not person.rows):
            is_new = not person.id
            if is_new:
                person.id = next(i for i in _possible_ids(person) if i not in taken)
                taken.add(person.id)
                self.by_id[person.id] = person
            keys = list(person.senders) or (person.keys[:1] if is_new else [])
            self.new_ids += [(key, person.id) for key in keys if (key, person.id) not in known]


def _labels(person: Person) -> set[str]:
    found = {fold_id(person.id)}.union(*map(aliases_of, person.rows.values()))
    return set(map(without_zeros, found))


def _possible_ids(person: Person) -> Iterable[str]:
    row, senders = next(iter(person.rows.values()), None), list(person.senders.values())
    if row:
        # Keep the spelling of the folder or login, so that giving a roster does not change the id.
        own = set(map(without_zeros, aliases_of(row)))
        wanted = next(
            (s.user for s in senders if s.named_by_id and without_zeros(fold_id(s.user)) in own), row.id
        )
    else:
        wanted = person.team or senders[0].user
    yield wanted
    if not row and not senders[0].named_by_id:
        yield f"{senders[0].form}-{wanted}"
    yield from (f"{wanted}-{copy}" for copy in range(2, 1_000_000))
