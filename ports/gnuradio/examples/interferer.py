#!/usr/bin/python3
"""A link that moves away from an interferer, on samples and with no hardware.

    selector -> transmitter -> + -> receiver -> selector
                               ^
            noise, and an interferer that changes channel

The transmitter sends a burst for each choice, as a framer in front of a USRP or Soapy sink would. The receiver measures
SINR from the samples alone. Every 300 slots the interferer jumps onto the channel that the link is using.
"""

import argparse
import json
import threading

import airbandit
import numpy as np
import pmt
from gnuradio import analog, blocks, filter, gr, pdu

SAMPLE_RATE_HZ = 1e6
CENTRE_HZ = 915e6
FREQUENCIES_HZ = [CENTRE_HZ + offset_hz for offset_hz in (-375e3, -125e3, 125e3, 375e3)]
GAINS_DB = [0.0, 6.0, 12.0]
SAMPLES_PER_SYMBOL = 16
PILOTS = np.exp(0.5j * np.pi * (np.random.default_rng(1).integers(4, size=128) + 0.5))
BURST_SAMPLES = len(PILOTS) * SAMPLES_PER_SYMBOL
SPELLS = 4
SPELL_SLOTS = 300
#: The interferer listens for so many slots before it jumps.
LISTENING_SLOTS = 20


def carrier(frequency_hz: float) -> np.ndarray:
    return np.exp(2j * np.pi * (frequency_hz - CENTRE_HZ) / SAMPLE_RATE_HZ * np.arange(BURST_SAMPLES))


class Transmitter(gr.basic_block):
    """Sends one QPSK burst for each choice. Its frequency and gain travel with it, as tags."""

    def __init__(self) -> None:
        gr.basic_block.__init__(self, name="transmitter", in_sig=None, out_sig=None)
        self.message_port_register_in(pmt.intern("choice"))
        self.message_port_register_out(pmt.intern("burst"))
        self.set_msg_handler(pmt.intern("choice"), self.send)

    def send(self, choice: pmt.pmt_base) -> None:
        tuning = pmt.to_python(choice)
        samples = 10 ** (tuning["gain"] / 20) * np.repeat(PILOTS, SAMPLES_PER_SYMBOL) * carrier(tuning["freq"])
        self.message_port_pub(pmt.intern("burst"), pmt.cons(choice, pmt.to_pmt(samples.astype(np.complex64))))


class Chaser(gr.basic_block):
    """Sends the interferer's carrier, a slot at a time."""

    def __init__(self) -> None:
        gr.basic_block.__init__(self, name="chaser", in_sig=None, out_sig=None)
        self.channels = [0]
        self.heard: list[int] = []
        self.message_port_register_in(pmt.intern("choice"))
        self.message_port_register_out(pmt.intern("carrier"))
        self.set_msg_handler(pmt.intern("choice"), self.send)

    def send(self, choice: pmt.pmt_base) -> None:
        if len(self.heard) == SPELL_SLOTS:
            self.channels.append(int(np.bincount(self.heard[-LISTENING_SLOTS:]).argmax()))
            self.heard.clear()
        self.heard.append(pmt.to_python(choice)["channel"])
        samples = carrier(FREQUENCIES_HZ[self.channels[-1]]).astype(np.complex64)
        self.message_port_pub(pmt.intern("carrier"), pmt.cons(pmt.make_dict(), pmt.to_pmt(samples)))


class Receiver(gr.basic_block):
    """Tunes to a burst, fits the known symbols to it, and takes what is left as noise and interference."""

    def __init__(self) -> None:
        gr.basic_block.__init__(self, name="receiver", in_sig=None, out_sig=None)
        self.log: list[dict[str, float]] = []
        self.finished = threading.Event()
        self.message_port_register_in(pmt.intern("burst"))
        self.message_port_register_out(pmt.intern("sinr"))
        self.set_msg_handler(pmt.intern("burst"), self.measure)

    def measure(self, burst: pmt.pmt_base) -> None:
        tuning = pmt.to_python(pmt.car(burst))
        baseband = pmt.to_python(pmt.cdr(burst)) * carrier(tuning["freq"]).conj()
        symbols = baseband.reshape(-1, SAMPLES_PER_SYMBOL).mean(axis=1)
        fit = np.mean(symbols * PILOTS.conj())
        sinr_db = float(10 * np.log10(abs(fit) ** 2 / np.mean(abs(symbols - fit * PILOTS) ** 2)))
        self.log.append({"channel": FREQUENCIES_HZ.index(tuning["freq"]), "gainDb": tuning["gain"], "sinrDb": sinr_db})
        if len(self.log) == SPELLS * SPELL_SLOTS:
            self.finished.set()
        else:
            self.message_port_pub(pmt.intern("sinr"), pmt.from_double(sinr_db))


class Flowgraph(gr.top_block):
    def __init__(self, seed: int) -> None:
        gr.top_block.__init__(self, "airbandit example")
        self.selector = airbandit.selector(FREQUENCIES_HZ, GAINS_DB, price_per_mw=0.05, cap_bits=6, seed=seed)
        self.transmitter = Transmitter()
        self.chaser = Chaser()
        self.receiver = Receiver()
        to_stream = pdu.pdu_to_tagged_stream(gr.types.complex_t, "packet_len")
        to_bursts = pdu.tagged_stream_to_pdu(gr.types.complex_t, "packet_len")
        air = blocks.add_cc()

        self.msg_connect(self.selector, "choice", self.transmitter, "choice")
        self.msg_connect(self.transmitter, "burst", to_stream, "pdus")
        self.connect(to_stream, (air, 0))
        self.connect(analog.noise_source_c(analog.GR_GAUSSIAN, 1.0, 1), (air, 1))
        self.connect(self.interferer(), (air, 2))
        self.connect(air, to_bursts)
        self.msg_connect(to_bursts, "pdus", self.receiver, "burst")
        self.msg_connect(self.receiver, "sinr", self.selector, "sinr")

    def interferer(self) -> gr.basic_block:
        """Noise of one channel's width, on the chaser's carrier."""
        to_stream = pdu.pdu_to_tagged_stream(gr.types.complex_t, "carrier_len")
        shape = filter.fir_filter_ccf(1, filter.firdes.low_pass(1, SAMPLE_RATE_HZ, 60e3, 40e3))
        mixer = blocks.multiply_cc()
        self.msg_connect(self.selector, "choice", self.chaser, "choice")
        self.msg_connect(self.chaser, "carrier", to_stream, "pdus")
        self.connect(to_stream, (mixer, 0))
        self.connect(analog.noise_source_c(analog.GR_GAUSSIAN, 10.0, 2), shape, (mixer, 1))
        return mixer


def print_spells(log: list[dict[str, float]], interferer_channels: list[int]) -> None:
    print("Slots        Interferer   Share of slots on channel 0, 1, 2, 3   Mean SINR")
    for first in range(0, len(log), SPELL_SLOTS // 2):
        part = log[first : first + SPELL_SLOTS // 2]
        shares = np.bincount([slot["channel"] for slot in part], minlength=len(FREQUENCIES_HZ)) / len(part)
        interferer = interferer_channels[first // SPELL_SLOTS]
        sinr_db = np.mean([slot["sinrDb"] for slot in part])
        columns = "".join(f"{share:9.0%}" for share in shares)
        print(f"{first:4} to {first + len(part) - 1:4} {interferer:10}   {columns}   {sinr_db:6.1f} dB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--json", action="store_true", help="print every slot as JSON")
    options = parser.parse_args()

    flowgraph = Flowgraph(options.seed)
    flowgraph.start()
    finished = flowgraph.receiver.finished.wait(timeout=300)
    flowgraph.stop()
    flowgraph.wait()
    log, interferer_channels = flowgraph.receiver.log, flowgraph.chaser.channels
    if not finished:
        raise SystemExit(f"the flowgraph stalled after {len(log)} slots")
    if options.json:
        print(json.dumps({"spellSlots": SPELL_SLOTS, "interfererChannels": interferer_channels, "slots": log}))
    else:
        print_spells(log, interferer_channels)


if __name__ == "__main__":
    main()
