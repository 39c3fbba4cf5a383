"""Tie the people of a download to the rows of a roster."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from screening_grader.intake.roster import Roster, aliases_of
from screening_grader.lms import Lms, lms_called
from screening_grader.lms.model import RosterRow
from screening_grader.names import fold_id, squashed, without_zeros, words

_BY_ID, _BY_ALIAS, _BY_NAME, _BY_TYPED_ID = range(4)  # the evidence for a match, from the strongest


@dataclass(frozen=True)
class Sender:
    """A student or a team, as the download calls them."""

    form: str
    user: str
    name: str = ""
    typed_ids: frozenset[str] = frozenset()

    @property
    def lms(self) -> Lms:
        """The LMS that the download came from."""
        return lms_called(self.form)

    @property
    def key(self) -> str:
        """Equal to another sender's key, or to a row's, only for the same person."""
        return self.lms.key(self.user, self.name)

    @property
    def named_by_id(self) -> bool:
        """Whether `user` is the student's own id or login."""
        return self.lms.named_by_id

    def __str__(self) -> str:
        return f"{self.name} ({self.user})" if self.name and self.name != self.user else self.user


@dataclass(frozen=True)
class Match:
    """The rows of the roster that one sender was matched to, or why there are none."""

    rows: tuple[RosterRow, ...] = ()  # who gets the mark; nobody if that is unknown or in doubt
    team: str = ""
    candidates: tuple[RosterRow, ...] = ()  # whom the sender may be, when that is in doubt
    problem: str = ""


def _name_forms(name: str) -> set[str]:
    """The ways to look a name up. Canvas joins the words, starting at the family name, wherever it is."""
    parts = words(name)
    rotations = {"".join(parts[cut:] + parts[:cut]) for cut in range(len(parts))}
    return rotations | {" ".join(sorted(parts))}


class _Index:
    def __init__(self, roster: Roster, senders: list[Sender]) -> None:
        def by(keys: Callable[[RosterRow], Iterable[str]]) -> dict[str, list[RosterRow]]:
            index = defaultdict(list)
            for entry in entries:
                for key in set(keys(entry)) - {""}:
                    index[key].append(entry)
            return index

        entries = {entry.id: entry for entry in roster.entries}.values()
        self.form = roster.form
        self.lms_id = by(lambda entry: [fold_id(entry.lms_id)])
        self.exact = by(lambda entry: [entry.id])
        self.alias = by(aliases_of)
        self.number = by(lambda entry: map(without_zeros, aliases_of(entry)))
        self.name = by(lambda entry: _name_forms(entry.name))
        self.group = by(lambda entry: [fold_id(entry.group)])
        self.squashed_group = by(lambda entry: [squashed(entry.group)])
        # Under blind marking every sender is called by one word, which is nobody's name.
        self.is_blind = (
            len(senders) > 1 and len({s.name for s in senders}) == 1 and not self.named(senders[0])
        )

    def by_id(self, text: str) -> list[RosterRow]:
        return self.exact[text] or self.alias[fold_id(text)] or self.number[without_zeros(fold_id(text))]

    def by_name(self, name: str) -> list[RosterRow]:
        return self.name[" ".join(sorted(words(name)))] or self.name[squashed(name)]

    def named(self, sender: Sender) -> list[RosterRow]:
        return self.by_name(sender.name or sender.user)

    def team(self, sender: Sender) -> list[RosterRow]:
        """The members, if the sender has a group's name and is no student."""
        if (sender.named_by_id and self.by_id(sender.user)) or (
            sender.form != self.form and self.named(sender)
        ):
            return []
        name = sender.name or sender.user
        return self.group[fold_id(name)] or self.squashed_group[squashed(name)]

    def find(self, sender: Sender) -> tuple[int, list[RosterRow]]:
        """The strongest kind of evidence that there is for the sender, and the rows that it fits."""
        if sender.form == self.form and self.lms_id:
            rows = self.lms_id[fold_id(sender.user)]
            return _BY_ID, [row for row in rows if self.is_blind or sender.lms.is_sender(sender.name, row)]
        named, numbered = self.named(sender), self.by_id(sender.user)
        if sender.named_by_id:
            return (
                (_BY_ID if self.exact[sender.user] else _BY_ALIAS, numbered)
                if numbered
                else (_BY_NAME, named)
            )
        # An LMS's inner number can equal somebody else's student id, so the name must agree.
        if found := [e for e in numbered if e in named or (not e.name and sender.lms.exports_number)]:
            return _BY_ID, found
        login, rest = sender.lms.login_and_name(sender.name)
        if found := [
            e for e in self.alias[fold_id(login)] if e in self.by_name(rest) or (not e.name and " " in rest)
        ]:
            return _BY_ALIAS, found
        if len(named) == 1:
            return _BY_NAME, named
        typed = {entry.id: entry for text in sorted(sender.typed_ids) for entry in self.by_id(text)}
        found = [entry for entry in typed.values() if entry in named or not entry.name]
        return (_BY_TYPED_ID, found) if len(found) == 1 else (_BY_NAME, named)


def match(senders: Iterable[Sender], roster: Roster) -> dict[Sender, Match]:
    """Who gets the mark of each sender of one download."""
    senders = list(dict.fromkeys(senders))
    index = _Index(roster, senders)
    teams = {sender: members for sender in senders if (members := index.team(sender))}
    found = {
        sender: (_BY_NAME, teams[sender]) if sender in teams else index.find(sender) for sender in senders
    }
    # `whom` has the teams or students that each sender may be. `claims` has, for each team or student, the
    # evidence of every sender who can be nobody else.
    whom = {
        sender: list({fold_id(r.group): r.group for r in rows}.values())
        if sender in teams
        else [r.id for r in rows]
        for sender, (_, rows) in found.items()
    }
    claims: dict[tuple[bool, str], list[int]] = defaultdict(list)
    for sender, names in whom.items():
        if len(names) == 1:
            claims[sender in teams, names[0]].append(found[sender][0])
    matches = {}
    for sender, (evidence, rows) in found.items():
        names = whom[sender]
        if not rows:
            matches[sender] = Match(
                problem=f"{sender} is not on the roster. The work is graded but left out of the upload "
                "sheet; export the roster again, or enter the mark by hand."
            )
        elif len(names) > 1 or sum(rival <= evidence for rival in claims[sender in teams, names[0]]) > 1:
            doubt = "may be" if len(names) > 1 else "is not the only one who may be"
            matches[sender] = Match(
                candidates=tuple(rows),
                problem=f"Ambiguous: {sender} {doubt} {' or '.join(names)} of the roster. The work is graded "
                "but left out of the upload sheet; enter the mark by hand.",
            )
        elif sender in teams:
            matches[sender] = Match(tuple(rows), names[0])
        elif evidence == _BY_TYPED_ID:
            check = f"{sender} was taken for {names[0]} by the id typed in the notebook. Check it."
            matches[sender] = Match(tuple(rows), problem=check)
        else:
            matches[sender] = Match(tuple(rows), problem=sender.lms.remark(sender.name, rows[0]))
    return matches


def wrong_sheet(senders: Iterable[Sender], roster: Roster) -> str:
    """A warning if the roster is the sheet of another assignment than this download's; otherwise ""."""
    senders = [sender for sender in senders if sender.form == roster.form]
    if not senders or not roster.lms.other_sheet:
        return ""
    index = _Index(roster, senders)
    return "" if any(index.team(s) or index.find(s)[1] for s in senders) else roster.lms.other_sheet
