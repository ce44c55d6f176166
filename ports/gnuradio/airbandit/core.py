"""The exported C core, through ctypes. Signatures and constants are read from its header, so they cannot drift."""

import ctypes
import re
import threading
from pathlib import Path

_FOLDER = Path(__file__).parent
_C_TYPES = {
    "int32_t": ctypes.c_int32,
    "airbandit_node": ctypes.c_int32,
    "uint32_t": ctypes.c_uint32,
    "float": ctypes.c_float,
}


class CoreError(ValueError):
    """The core refused a call, which then changed nothing."""


class Core:
    def __init__(self) -> None:
        if not (_FOLDER / "libairbandit.so").exists():
            raise ImportError(f"{_FOLDER} has no libairbandit.so: run `make install` with ports/gnuradio/Makefile")
        header = (_FOLDER / "airbandit.h").read_text(encoding="utf-8")
        self._constants = {name: int(value) for name, value in re.findall(r"AIRBANDIT_(\w+) = (-?\d+)", header)}
        self._library = ctypes.CDLL(str(_FOLDER / "libairbandit.so"))
        for result, name, parameters in re.findall(r"^(\w+) (airbandit_node_\w+)\((.*)\);", header, re.MULTILINE):
            function = getattr(self._library, name)
            function.restype = _C_TYPES[result]
            function.argtypes = [_C_TYPES[parameter.split()[0]] for parameter in parameters.split(",")]
        self._library.airbandit_error_name.restype = ctypes.c_char_p
        # The core is not reentrant, and each block has a thread. A finaliser may close a node while the lock is held.
        self._lock = threading.RLock()
        self.call("init")

    def constants(self, kind: str) -> dict[str, int]:
        """One of the header's enumerations, by lower-case name."""
        prefix = f"{kind.upper()}_"
        return {name[len(prefix) :].lower(): value for name, value in self._constants.items() if name.startswith(prefix)}

    def constant(self, kind: str, name: str) -> int:
        known = self.constants(kind)
        if name not in known:
            raise ValueError(f'there is no {kind} "{name}". The choices are: {", ".join(known)}')
        return known[name]

    def call(self, name: str, *arguments: float) -> int:
        with self._lock:
            result = getattr(self._library, f"airbandit_{name}")(*arguments)
        if result < 0:
            raise CoreError(f"{name} was refused: {self._library.airbandit_error_name(result).decode()}")
        return result


CORE = Core()
