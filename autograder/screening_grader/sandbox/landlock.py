"""Linux's Landlock: which files a process may open, and which processes it may signal."""

import ctypes
import os
import struct
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

_CREATE, _ADD_RULE, _RESTRICT = 444, 445, 446
_EXECUTE, _WRITE_FILE, _READ_FILE, _LIST, _REFER, _TRUNCATE = 1, 2, 4, 8, 1 << 13, 1 << 14
_ON_FILES = _EXECUTE | _WRITE_FILE | _READ_FILE | _TRUNCATE
READ = _EXECUTE | _READ_FILE | _LIST
_SCOPE_SOCKETS_AND_SIGNALS = 3


@cache
def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None, use_errno=True)


def call(function: str, *arguments: object) -> int:
    """Call the C library, raising OSError on failure."""
    widened = [ctypes.c_long(item) if isinstance(item, int) else item for item in arguments]
    result = getattr(_libc(), function)(*widened)
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result


@cache
def version() -> int:
    """The kernel's Landlock version, or 0 if it has none."""
    try:
        return call("syscall", _CREATE, None, 0, 1)
    except OSError:
        return 0


def scopes_signals() -> bool:
    """Whether Landlock can stop signals to processes outside the sandbox."""
    return version() >= 6


def read_rules(readable: Iterable[Path], forbidden: Iterable[Path]) -> list[tuple[str, int]]:
    """Rules that allow `readable` less `forbidden`; where they nest, the inner path decides."""
    closed = set(forbidden)
    return [rule for path in readable if path.exists() for rule in _around(path, closed)]


def _around(path: Path, closed: set[Path]) -> Iterator[tuple[str, int]]:
    # Landlock can only allow, so a folder with something forbidden inside is allowed entry by entry.
    if path in closed:
        return
    inside = {other for other in closed if other.is_relative_to(path)}
    if not inside:
        yield str(path), READ
        return
    yield str(path), _LIST
    for entry in path.iterdir():
        if not entry.is_symlink():
            yield from _around(entry, inside)


def ruleset(rules: Iterable[tuple[str, int]], writable: Iterable[str]) -> int:
    """Build a set of rules, with full access to the `writable` paths. Returns a descriptor for `enforce`."""
    handled = (_REFER - 1) | (_REFER if version() >= 2 else 0) | (_TRUNCATE if version() >= 3 else 0)
    attributes = struct.pack("QQQ", handled, 0, _SCOPE_SOCKETS_AND_SIGNALS if scopes_signals() else 0)
    descriptor = call("syscall", _CREATE, attributes, len(attributes), 0)
    for path, access in [*rules, *((path, handled) for path in writable)]:
        try:
            target = os.open(path, os.O_PATH)
        except OSError:
            continue
        try:
            call("syscall", _ADD_RULE, descriptor, 1, struct.pack("=Qi", access, target), 0)
        except OSError:  # Not a folder.
            call("syscall", _ADD_RULE, descriptor, 1, struct.pack("=Qi", access & _ON_FILES, target), 0)
        finally:
            os.close(target)
    return descriptor


def enforce(descriptor: int) -> None:
    """Restrict this process and its descendants, in addition to any rules already in force."""
    call("syscall", _RESTRICT, descriptor, 0)
    os.close(descriptor)
