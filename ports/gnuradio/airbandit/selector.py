import math
import secrets
import threading
import time
import weakref
from typing import Optional, Sequence

import pmt
from gnuradio import gr

from .core import CORE
from .messages import read_feedback
from .tuning import Transmitter, Tuner


def _finite_list(values: Sequence[float], name: str) -> list[float]:
    numbers = [float(value) for value in values]
    if not numbers or not all(map(math.isfinite, numbers)):
        raise ValueError(f"{name} must be one or more finite numbers")
    return numbers


class selector(gr.basic_block):
    """Picks a frequency and a gain for each slot. A slot ends with its feedback, or when that is overdue.

    docs/gnuradio.md describes the parameters and the messages.
    """

    def __init__(
        self,
        frequencies_hz: Sequence[float],
        gains_db: Sequence[float],
        max_power_dbm: float = 10.0,
        price_per_mw: float = 0.01,
        cap_bits: float = 4.0,
        timeout_s: float = 0.0,
        strategy: str = "adaptive",
        seed: Optional[int] = None,
        horizon_slots: int = 0,
        reward_range: Optional[Sequence[float]] = None,
        lo_offset_hz: float = 0.0,
        rx_lo_offset_hz: float = 0.0,
        rates: Optional[Sequence[tuple[float, float]]] = None,
    ) -> None:
        gr.basic_block.__init__(self, name="airbandit_selector", in_sig=None, out_sig=None)
        self._frequencies_hz = _finite_list(frequencies_hz, "frequencies_hz")
        self._gains_db = _finite_list(gains_db, "gains_db")
        self._lo_offsets_hz = _finite_list([lo_offset_hz, rx_lo_offset_hz], "the LO offsets")
        self._rates = [_finite_list(rate, "a rate") for rate in rates or []]
        if any(len(rate) != 2 for rate in self._rates):
            raise ValueError("each of rates must be a pair: the least SINR in dB, and the airtime")
        if not 0 <= timeout_s < threading.TIMEOUT_MAX:
            raise ValueError("timeout_s must be 0 or more")
        self._timeout_s = timeout_s
        self._slot = threading.Condition()
        self._running = False
        self._ticket: Optional[int] = None
        self._deadline_s = math.inf
        self._log = gr.logger("airbandit")

        shape = (len(self._frequencies_hz), len(self._gains_db), len(self._rates) or 1)
        seed = secrets.randbits(32) if seed is None else seed
        self._node = CORE.call("node_open_rates", CORE.constant("strategy", strategy), *shape, horizon_slots, seed)
        self._close = weakref.finalize(self, CORE.call, "node_close", self._node)
        try:
            self._set_utility(max_power_dbm, price_per_mw, cap_bits, reward_range)
        except Exception:
            self._close()
            raise

        for port in ("command", "rx_command", "choice"):
            self.message_port_register_out(pmt.intern(port))
        for port, handler in (("sinr", self._on_sinr), ("ack", self._on_ack), ("idle", self._on_idle)):
            self.message_port_register_in(pmt.intern(port))
            self.set_msg_handler(pmt.intern(port), handler)

    def _set_utility(
        self, max_power_dbm: float, price_per_mw: float, cap_bits: float, reward_range: Optional[Sequence[float]]
    ) -> None:
        for level, gain_db in enumerate(self._gains_db):
            CORE.call("node_set_power", self._node, level, max_power_dbm + gain_db - max(self._gains_db))
        for rate, (min_sinr_db, airtime) in enumerate(self._rates):
            CORE.call("node_set_rate", self._node, rate, min_sinr_db, 1, airtime)
        shape, cap, best = ("delivery", 0, 1) if self._rates else ("capped", cap_bits, cap_bits)
        CORE.call("node_set_utility", self._node, CORE.constant("shape", shape), price_per_mw, cap)
        longest = max((airtime for _, airtime in self._rates), default=1)
        low, high = reward_range or (-price_per_mw * 10 ** (max_power_dbm / 10) * longest, best)
        CORE.call("node_set_reward_range", self._node, low, high)

    def limit_channel(self, channel: int, max_level: int) -> None:
        """From the next slot on, allows only gains up to this index on a channel. -1 bars the channel."""
        CORE.call("node_limit_channel", self._node, channel, max_level)

    def diagnostics(self) -> dict[str, int]:
        counters = CORE.constants("diagnostic")
        return {name: CORE.call("node_diagnostic", self._node, number) for name, number in counters.items()}

    def start(self) -> bool:
        with self._slot:
            self._running = True
            self._sink = Transmitter(min(self._gains_db), self._lo_offsets_hz[0])
            self._source = Tuner(self._lo_offsets_hz[1])
            self._begin_slot()
        if self._timeout_s > 0:
            threading.Thread(target=self._watch, daemon=True).start()
        return True

    def stop(self) -> bool:
        with self._slot:
            self._running = False
            self._slot.notify_all()
        return True

    def _begin_slot(self) -> None:
        setting, rate = divmod(CORE.call("node_select", self._node), len(self._rates) or 1)
        channel, level = divmod(setting, len(self._gains_db))
        self._ticket = CORE.call("node_ticket", self._node)
        self._deadline_s = time.monotonic() + self._timeout_s
        frequency_hz, gain_db = self._frequencies_hz[channel], self._gains_db[level]
        choice = {"freq": frequency_hz, "gain": gain_db, "channel": channel, "level": level, "rate": rate}
        outputs = {
            "rx_command": self._source.tune(frequency_hz),
            "command": self._sink.move(frequency_hz, gain_db),
            "choice": [{**choice, "ticket": self._ticket}],
        }
        for port, messages in outputs.items():
            for fields in messages:
                self.message_port_pub(pmt.intern(port), pmt.to_pmt(fields))

    def _end_slot(self, ticket: Optional[int], call: str, *value: float) -> None:
        with self._slot:
            if ticket not in (None, self._ticket):
                raise ValueError(f"ticket {ticket} is not the current slot's, {self._ticket}")
            CORE.call(call, self._node, *value)
            self._begin_slot()

    def _watch(self) -> None:
        """Without this, a link that hears nothing back would stay on its jammed channel for ever."""
        while True:
            with self._slot:
                if not self._running:
                    return
                self._slot.wait(max(self._deadline_s - time.monotonic(), 0))
                if self._running and time.monotonic() >= self._deadline_s:
                    self._end_slot(None, "node_feedback_lost")

    def _on_feedback(self, message: pmt.pmt_base, keys: tuple[str, ...]) -> None:
        try:
            value, ticket = read_feedback(message, keys)
            if value is None:
                self._end_slot(ticket, "node_feedback_lost")
            elif keys[0] == "ack":
                self._end_slot(ticket, "node_feedback_ack", value != 0)
            else:
                self._end_slot(ticket, "node_feedback_sinr", value)
        except ValueError as error:
            self._log.warn(f"ignored a message on {keys[0]}: {error}")

    def _on_sinr(self, message: pmt.pmt_base) -> None:
        self._on_feedback(message, ("sinr", "snr"))

    def _on_ack(self, message: pmt.pmt_base) -> None:
        self._on_feedback(message, ("ack",))

    def _on_idle(self, _message: pmt.pmt_base) -> None:
        self._end_slot(None, "node_feedback_idle")
