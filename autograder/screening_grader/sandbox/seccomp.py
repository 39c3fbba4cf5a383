"""Linux's seccomp: no sockets, no access to other processes, and a new process only if the grader agrees.

Namespaces would do some of this, but containers and recent Ubuntu deny them to ordinary users. The kernel's
own limit on processes does not apply to root. A filter works in all of these cases.
"""

import ctypes
import errno
import os
import platform
import re
import signal
import struct
import sys
from functools import cache

from .landlock import call, scopes_signals

# Each call's number on (x86-64, ARM64).
_Calls = dict[str, tuple[int, int | None]]
# fmt: off
_REFUSED: _Calls = {
    "socket": (41, 198), "ptrace": (101, 117), "process_vm_readv": (310, 270),
    "process_vm_writev": (311, 271), "pidfd_getfd": (438, 438), "unshare": (272, 97), "setns": (308, 268),
    "truncate": (76, 45), "open_by_handle_at": (304, 265), "bpf": (321, 280), "perf_event_open": (298, 241),
    "userfaultfd": (323, 282), "syslog": (103, 116), "add_key": (248, 217), "request_key": (249, 218),
    "keyctl": (250, 219), "inotify_add_watch": (254, 27), "fanotify_init": (300, 262),
    "shmget": (29, 194), "shmat": (30, 196), "shmctl": (31, 195), "semget": (64, 190), "semop": (65, 193),
    "semctl": (66, 191), "semtimedop": (220, 192), "msgget": (68, 186), "msgsnd": (69, 189),
    "msgrcv": (70, 188), "msgctl": (71, 187), "mq_open": (240, 180), "mq_unlink": (241, 181),
    "setpriority": (141, 140), "ioprio_set": (251, 30), "sched_setparam": (142, 118),
    "sched_setscheduler": (144, 119), "sched_setattr": (314, 274), "seccomp": (317, 277),
}
# Libraries do without these when told that the kernel lacks them.
_ABSENT: _Calls = {
    "io_uring_setup": (425, 425), "clone3": (435, 435), "openat2": (437, 437), "memfd_create": (319, 279),
    "memfd_secret": (447, 447),
}
# These report success and do nothing, so that functions such as shutil.copy() still work. Landlock does not
# protect a file's mode, owner or dates. A process must stay in its process group, to be killed with it.
_IGNORED: _Calls = {
    "chmod": (90, None), "fchmod": (91, 52), "fchmodat": (268, 53), "fchmodat2": (452, 452),
    "chown": (92, None), "fchown": (93, 55), "lchown": (94, None), "fchownat": (260, 54),
    "utime": (132, None), "utimes": (235, None), "futimesat": (261, None), "utimensat": (280, 88),
    "setxattr": (188, 5), "lsetxattr": (189, 6), "fsetxattr": (190, 7), "removexattr": (197, 14),
    "lremovexattr": (198, 15), "fremovexattr": (199, 16), "fallocate": (285, 47),
    "setsid": (112, 157), "setpgid": (109, 154), "sched_setaffinity": (203, 122),
}
_STARTS: _Calls = {"clone": (56, 220), "fork": (57, None), "vfork": (58, None)}
_SIGNALS: _Calls = {
    "kill": (62, 129), "tkill": (200, 130), "tgkill": (234, 131), "rt_sigqueueinfo": (129, 138),
    "rt_tgsigqueueinfo": (297, 240), "pidfd_send_signal": (424, 424),
}
_OTHERS: _Calls = {
    "socketpair": (53, 199), "prlimit64": (302, 261), "prctl": (157, 167), "ioctl": (16, 29),
    "fcntl": (72, 25), "open": (2, None), "openat": (257, 56),
}
# fmt: on
_NUMBERS = _REFUSED | _ABSENT | _IGNORED | _STARTS | _SIGNALS | _OTHERS
_LAST_KNOWN = 452
_MACHINES = {"x86_64": (0, 0xC000003E), "aarch64": (1, 0xC00000B7)}

_LOAD, _AND, _IF_EQUAL, _IF_ABOVE, _RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
_ALLOW, _ASK, _ERROR = 0x7FFF0000, 0x7FC00000, 0x00050000
_REFUSE = _ERROR | errno.EPERM
_ALL_BITS = 0xFFFFFFFF

_PR_SET_PDEATHSIG, _PR_SET_DUMPABLE, _PR_SET_CHILD_SUBREAPER, _PR_SET_NO_NEW_PRIVS = 1, 4, 36, 38
_CAP_DAC_READ_SEARCH = 1 << 2
_F_SETOWN, _F_SETOWN_EX, _F_SETLEASE = 8, 15, 1024
# TCGETS, TCGETS2, TIOCGWINSZ, FIONREAD, FIONBIO, FIONCLEX and FIOCLEX. Others can change a file's flags.
_HARMLESS_IOCTLS = [0x5401, 0x802C542A, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451]
_NOTIFY_RECEIVE, _NOTIFY_SEND = 0xC0502100, 0xC0182101

# ctypes is slow to make a type, so these are made once and not in every fork.
_CapabilityHeader, _CapabilitySets = ctypes.c_uint32 * 2, ctypes.c_uint32 * 6


class _Filter(ctypes.Structure):
    _fields_ = [("length", ctypes.c_ushort), ("program", ctypes.c_char_p)]


def expected() -> bool:
    """Whether this system should have all that the filter needs (Linux 5.5 or later, 64 bits)."""
    if sys.platform != "linux" or platform.machine() not in _MACHINES or sys.maxsize < 2**32:
        return False
    return [int(part) for part in re.findall(r"\d+", platform.release())[:2]] >= [5, 5]


def _op(code: int, value: int, if_true: int = 0, if_false: int = 0) -> bytes:
    return struct.pack("HBBI", code, if_true, if_false, value)


def _by_argument(index: int, values: list[int], match: int, other: int, mask: int = _ALL_BITS) -> bytes:
    tests = b"".join(_op(_IF_EQUAL, value, len(values) - place) for place, value in enumerate(values))
    return _op(_LOAD, 16 + 8 * index) + _op(_AND, mask) + tests + _op(_RETURN, other) + _op(_RETURN, match)


@cache
def _number(name: str) -> int | None:
    return _NUMBERS[name][_MACHINES[platform.machine()][0]]


def _rule(name: str, body: bytes) -> bytes:
    number = _number(name)
    return b"" if number is None else _op(_IF_EQUAL, number, 0, len(body) // 8) + body


@cache
def common_rules() -> bytes:
    """The part of the filter that is the same for every process."""
    absent = _ERROR | errno.ENOSYS
    program = _op(_LOAD, 4) + _op(_IF_EQUAL, _MACHINES[platform.machine()][1], 1) + _op(_RETURN, absent)
    program += _op(_LOAD, 0) + _op(_IF_ABOVE, _LAST_KNOWN, 0, 1) + _op(_RETURN, absent)
    for calls, action in ((_REFUSED, _REFUSE), (_ABSENT, absent), (_IGNORED, _ERROR), (_STARTS, _ASK)):
        program += b"".join(_rule(name, _op(_RETURN, action)) for name in calls)
    by_argument = {
        # asyncio needs a stream pair; a datagram pair could send to any address.
        "socketpair": _by_argument(1, [1], _ALLOW, _REFUSE, mask=0xF),
        "prlimit64": _by_argument(0, [0], _ALLOW, _REFUSE),
        "prctl": _by_argument(0, [_PR_SET_PDEATHSIG, _PR_SET_DUMPABLE], _REFUSE, _ALLOW),
        "ioctl": _by_argument(1, _HARMLESS_IOCTLS, _ALLOW, _ERROR | errno.ENOTTY),
        "fcntl": _by_argument(1, [_F_SETOWN, _F_SETOWN_EX, _F_SETLEASE], _REFUSE, _ALLOW),
    }
    # Early Landlock lets a file that is not opened for writing be emptied.
    for name, flags in (("open", 1), ("openat", 2)):
        by_argument[name] = _by_argument(flags, [os.O_TRUNC, os.O_TRUNC | 3], _REFUSE, _ALLOW, os.O_TRUNC | 3)
    return program + b"".join(_rule(name, body) for name, body in by_argument.items())


def adopt_orphans() -> None:
    """Become the parent of any descendant whose own parent ends, so as to be able to wait for it."""
    call("prctl", _PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def drop_privileges() -> None:
    """Give up root's capabilities permanently, and have this process killed when its parent ends."""
    header, sets = _CapabilityHeader(0x20080522, 0), _CapabilitySets()
    call("capget", header, sets)
    # Root may need this capability to read a Python in a user's home folder. Landlock still applies.
    kept = sets[1] & _CAP_DAC_READ_SEARCH
    call("capset", header, struct.pack("6I", kept, kept, 0, 0, 0, 0))
    call("prctl", _PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
    call("prctl", _PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)


def enforce() -> int:
    """Filter this process and its descendants. Returns the descriptor for `answer_start`."""
    program = common_rules()
    if not scopes_signals():
        own = _by_argument(0, [0, os.getpid(), -os.getpid() & _ALL_BITS], _ALLOW, _REFUSE)
        for name in _SIGNALS:
            program += _rule(name, _op(_RETURN, _REFUSE) if name == "pidfd_send_signal" else own)
    program += _op(_RETURN, _ALLOW)
    header = _Filter(len(program) // 8, program)
    set_filter, with_listener = 1, 8
    return call("syscall", _number("seccomp"), set_filter, with_listener, ctypes.byref(header))


def answer_start(listener: int) -> None:
    """Let through one waiting request to start a process or thread."""
    request = ctypes.create_string_buffer(80)
    try:
        call("ioctl", listener, _NOTIFY_RECEIVE, request)
        go_ahead = request.raw[:8] + struct.pack("qiI", 0, 0, 1)
        call("ioctl", listener, _NOTIFY_SEND, go_ahead)
    except (FileNotFoundError, InterruptedError):  # The process that asked was interrupted, or has ended.
        pass
