"""Reading feedback from the shapes of message that GNU Radio's blocks send."""

import math
from typing import NamedTuple, Optional

import pmt


class Feedback(NamedTuple):
    #: None stands for a lost packet.
    value: Optional[float]
    #: The slot that the sender meant, if it said.
    ticket: Optional[int]


def _number(value: pmt.pmt_base) -> Optional[float]:
    if pmt.is_null(value):
        return None
    number = pmt.to_python(value) if pmt.is_bool(value) or pmt.is_number(value) else None
    if not isinstance(number, (int, float)) or not math.isfinite(number):
        raise ValueError(f"{value} is no finite real number")
    return float(number)


def read_feedback(message: pmt.pmt_base, keys: tuple[str, ...]) -> Feedback:
    """Takes a bare value, a (name . value) pair, or a dict or PDU that has the value under one of `keys`."""
    if pmt.is_pair(message) and pmt.is_uniform_vector(pmt.cdr(message)):
        fields = pmt.car(message)
    elif pmt.is_pair(message) and pmt.is_symbol(pmt.car(message)):
        return Feedback(_number(pmt.cdr(message)), None)
    elif pmt.is_pair(message):
        fields = message
    else:
        return Feedback(_number(message), None)

    key = next((key for key in map(pmt.intern, keys) if pmt.is_dict(fields) and pmt.dict_has_key(fields, key)), None)
    if key is None:
        raise ValueError(f"it has no key {' or '.join(keys)}")
    ticket = _number(pmt.dict_ref(fields, pmt.intern("ticket"), pmt.PMT_NIL))
    return Feedback(_number(pmt.dict_ref(fields, key, pmt.PMT_NIL)), None if ticket is None else int(ticket))
