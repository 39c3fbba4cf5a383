"""Write the history of a results folder of format 1, which kept only the latest state.

Nothing of format 1 is removed, and the gradebook's marks and comments are not touched.
"""

import csv
import hashlib
import json
from collections import defaultdict
from datetime import datetime
from typing import Any

from ..intake import Attempt, Download, FileRecord
from ..intake.files import kept_name
from ..intake.matching import Sender
from .folder import ResultsFolder
from .history import Event, History
from .ledger import Ledger

Entry = dict[str, Any]  # one student and one module


def migrate(folder: ResultsFolder) -> None:
    """Write the history from what the gradebook holds. The caller then writes the new format's number."""
    if (unfinished := folder.root / "history").exists():  # of an upgrade that was cut short
        unfinished.rename(
            folder.root / f"unused-history-{len(list(folder.root.glob('unused-history-*'))) + 1}"
        )
    history = History(folder.root)
    with Ledger(folder.gradebook) as ledger, ledger.transaction():
        rows = ledger.db.execute(
            "SELECT entry FROM screening_ledger WHERE entry NOT NULL ORDER BY module, student"
        )
        entries: list[Entry] = [json.loads(text) for (text,) in rows]
        keys: dict[str, list[str]] = defaultdict(list)
        for key, student_id in ledger.recall("identities", {}).items():
            keys[student_id].append(key)
        senders = [_sender(entry, keys[entry["student_id"]]) for entry in entries]
        for entry, sender in zip(entries, senders, strict=True):
            entry["sender"] = sender
            keys[entry["student_id"]].append(sender.key)
        ids = [(key, student_id) for student_id, own in keys.items() for key in dict.fromkeys(own)]
        folders = sorted({(entry["student_id"], entry["folder"]) for entry in entries})
        history.add(Event.IDS, ids=ids, same=list(keys.values()), folders=folders)
        root = ledger.recall("course", "")
        text = f"Graded with {f'the course in {root}' if root else 'the packaged course'}."
        history.add(Event.COURSE, text, root=root, modules=ledger.recall("course_modules", []))

        downloads = ledger.recall("downloads", [])
        for stored in downloads:
            values = _options(stored["options"])
            text = f"Options of {', '.join(stored['modules'])}, from before the upgrade."
            history.add(Event.OPTIONS, text, modules=stored["modules"], values=values, download="")
        listed = {module for stored in downloads for module in stored["modules"]}
        for stored in reversed(downloads):
            # Work on a module that no download was for is put with the latest download.
            strays = {entry["module"] for entry in entries} - listed if stored is downloads[-1] else set()
            stored["entries"] = [e for e in entries if e["module"] in {*stored["modules"], *strays}]
        placed = {}
        for stored in downloads:
            download = _download(stored, folder)
            text = f"The work on {', '.join(download.modules)} from before the upgrade."
            history.add(Event.DOWNLOAD, text, id="", **download.as_json())
        for entry in entries:
            file = entry.get("kept", "").partition(".")[0]
            placed[f"{entry['folder']}/{entry['module']}"] = [file] * bool(file)
            # The marks stand until the next `grade`, which grades again as after any upgrade.
            ledger.db.execute(
                "UPDATE screening_ledger SET basis = ? WHERE basis NOT NULL AND student = ? AND module = ?",
                [json.dumps({"file": file}), entry["folder"], entry["module"]],
            )
        ledger.db.execute("UPDATE screening_ledger SET basis = NULL WHERE entry IS NULL")
        ledger.remember("placed", {slot: files for slot, files in placed.items() if files})
        ledger.remember("upload_modules", downloads[-1]["modules"] if downloads else [])


def _sender(entry: Entry, keys: list[str]) -> Sender:
    """The sender as the download named them, so that the same download is recognised if graded again."""
    form, _, origin = entry["origin"].partition(":")
    if form == "moodle":
        name, _, user = origin.removesuffix("_assignsubmission_file").rpartition("_")
        return Sender(form, user, name)
    for key in keys:
        form, _, user = key.partition(":")
        if form in ("canvas", "blackboard", "brightspace"):
            return Sender(form, user, entry["name"])
    return Sender("folder", entry["student_id"], entry["name"])


def _options(stored: dict[str, Any]) -> dict[str, Any]:
    """A download's options as the history stores them. All are stated, so that none is inherited."""
    values = {name: value for name, value in stored.items() if name != "roster_encoding"}
    for name in ("roster", "extensions"):
        if path := stored[name]:
            encoding = stored["roster_encoding"] if name == "roster" else None
            # It counts as older than any sheet that is given from now on.
            values[name] = {"path": path, "encoding": encoding, "saved": 0}
    return values


def _download(stored: dict[str, Any], folder: ResultsFolder) -> Download:
    records = {
        (r["student_id"], r["module"]): r for r in stored["files"] if r["fate"] in ("graded", "unreadable")
    }
    attempts: list[Attempt] = []
    senders: dict[str, list[Sender]] = {}
    for entry in stored["entries"]:
        path = folder.submitted(entry["folder"], entry["module"])
        is_listed = entry["status"] == "missing" and entry["aliases"] and not entry["notes"]
        if not is_listed:
            senders[entry["student_id"]] = senders.get(entry["student_id"], []) + [entry["sender"]]
        if entry["status"] == "missing" or not path.is_file():
            continue
        if data := path.read_bytes():
            entry["kept"] = kept_name(hashlib.sha256(data).digest(), path.name)
            folder.keep(entry["kept"], lambda: data)
        late = entry["lateness"]["note"]
        notes = [note for note in entry["notes"] if note != late]
        problem = (notes or ["The file is empty."])[0] if entry["status"] == "unreadable" or not data else ""
        record = records.get((entry["student_id"], entry["module"]), {})
        is_flagged = late.startswith("Flagged late by the LMS")
        attempts.append(
            Attempt(
                entry["sender"].key,
                entry["module"],
                record.get("path", path.name),
                entry.get("kept", ""),
                path.stat().st_mtime,
                problem=problem,
                time=datetime.fromisoformat(entry["submitted"]) if entry["submitted"] else None,
                late=is_flagged if is_flagged or entry["origin"].startswith("canvas:") else None,
                origin=entry["origin"],
                stray=entry["stray"],
                doubts=notes[bool(problem) :],
            )
        )
    kept = {(attempt.path, attempt.module): attempt.kept for attempt in attempts}
    files = [
        FileRecord(
            r["path"],
            r["fate"],
            r["reason"],
            senders[r["student_id"]][0].key if r["student_id"] in senders else "",
            r["module"],
            kept.get((r["path"], r["module"]), ""),
        )
        for r in stored["files"]
    ]
    everyone = list(dict.fromkeys(sender for own in senders.values() for sender in own))
    return Download("before the upgrade", stored["modules"], everyone, attempts, files, [])


def written_marks(folder: ResultsFolder) -> dict[tuple[str, str], tuple[str, float]]:
    """The mark and the late penalty that grades.csv holds, by (module, student id)."""
    try:
        with (folder.root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return {
                (row["module"], row["student_id"]): (
                    f"{row['score']} of {row['max_score']}",
                    float(row["late_penalty"]),
                )
                for row in csv.DictReader(file)
                if row["score"]
            }
    except (OSError, ValueError, KeyError, TypeError, csv.Error):  # deleted, or saved anew from a spreadsheet
        return {}
