"""The commands that take a USRP or Soapy block from one frequency and gain to the next."""

from typing import Optional

Command = dict[str, float]


class Tuner:
    """Keeps track of one radio's frequency, so that it is retuned only when that changes."""

    def __init__(self, lo_offset_hz: float) -> None:
        # A USRP drops its LO offset at any "freq" that does not restate it. Soapy logs an error for that key.
        self._offset = {"lo_offset": lo_offset_hz} if lo_offset_hz else {}
        self._frequency_hz: Optional[float] = None

    def tune(self, frequency_hz: float) -> list[Command]:
        if frequency_hz == self._frequency_hz:
            return []
        self._frequency_hz = frequency_hz
        return [{"freq": frequency_hz, **self._offset}]


class Transmitter:
    """Retunes at the lower of the old gain and the new, so that neither channel is driven above its own.

    Frequency and gain never share a command: a USRP sets the gain first, and Soapy goes by the order of the keys.
    """

    def __init__(self, lowest_gain_db: float, lo_offset_hz: float) -> None:
        self._tuner = Tuner(lo_offset_hz)
        self._lowest_gain_db = lowest_gain_db
        self._gain_db: Optional[float] = None

    def move(self, frequency_hz: float, gain_db: float) -> list[Command]:
        retune = self._tuner.tune(frequency_hz)
        # At the start the sink may be on any channel, at any gain.
        meanwhile_db = self._lowest_gain_db if self._gain_db is None else min(self._gain_db, gain_db)
        return self._set_gain(meanwhile_db) + retune + self._set_gain(gain_db)

    def _set_gain(self, gain_db: float) -> list[Command]:
        if gain_db == self._gain_db:
            return []
        self._gain_db = gain_db
        return [{"gain": gain_db}]
