id: airbandit_selector
label: Airbandit Selector
category: "[Airbandit]"
flags: [python]

parameters:
  - id: frequencies_hz
    label: Frequencies (Hz)
    dtype: real_vector
    default: "[2.405e9, 2.425e9, 2.450e9, 2.475e9]"
  - id: gains_db
    label: Gains (dB)
    dtype: real_vector
    default: "[10, 20]"
  - id: max_power_dbm
    label: Power at Top Gain (dBm)
    dtype: real
    default: "10"
  - id: price_per_mw
    label: Price per mW
    dtype: real
    default: "0.01"
  - id: cap_bits
    label: Cap (bit/s/Hz)
    dtype: real
    default: "4"
  - id: timeout_s
    label: Feedback Timeout (s)
    dtype: real
    default: "0"
  - id: lo_offset_hz
    label: USRP Sink's LO Offset (Hz)
    dtype: real
    default: "0"
    hide: part
  - id: rx_lo_offset_hz
    label: USRP Source's LO Offset (Hz)
    dtype: real
    default: "0"
    hide: part
  - id: rates
    label: Rates [(SINR, Airtime)]
    dtype: raw
    default: None
    hide: part
  - id: strategy
    label: Strategy
    dtype: enum
    options: [adaptive, bewas, bfpls, berts]
    default: adaptive
  - id: seed
    label: Seed
    dtype: raw
    default: None
    hide: part
  - id: horizon_slots
    label: Horizon (slots)
    dtype: int
    default: "0"
    hide: ${ 'all' if strategy == 'adaptive' else 'part' }
  - id: reward_range
    label: Reward Range
    dtype: raw
    default: None
    hide: ${ 'all' if strategy == 'adaptive' else 'part' }

inputs:
  - { domain: message, id: sinr, optional: true }
  - { domain: message, id: ack, optional: true }
  - { domain: message, id: idle, optional: true }

outputs:
  - { domain: message, id: command, optional: true }
  - { domain: message, id: rx_command, optional: true }
  - { domain: message, id: choice, optional: true }

asserts:
  - ${ 1 <= len(frequencies_hz) * len(gains_db) * len(rates or [0]) <= 256 }
  - ${ price_per_mw >= 0 }
  - ${ cap_bits > 0 }
  - ${ timeout_s >= 0 }

templates:
  imports: import airbandit
  make: |-
    airbandit.selector(
        frequencies_hz=${frequencies_hz},
        gains_db=${gains_db},
        max_power_dbm=${max_power_dbm},
        price_per_mw=${price_per_mw},
        cap_bits=${cap_bits},
        timeout_s=${timeout_s},
        strategy='${strategy}',
        seed=${seed},
        horizon_slots=${horizon_slots},
        reward_range=${reward_range},
        lo_offset_hz=${lo_offset_hz},
        rx_lo_offset_hz=${rx_lo_offset_hz},
        rates=${rates})

documentation: |-
  Picks a frequency and a transmit gain for each slot, and learns from the link's feedback.

  It sends one choice at the start, and another after each message on sinr (a number, in dB), ack (true or false) or idle. Connect command to the command port of a USRP or Soapy sink, and rx_command to that of a source. Commands are sent only for what changes, so let choice start each burst.

  A USRP forgets its LO offset when it is retuned by a message: give the offset here. Leave it at 0 for Soapy.

  Set the timeout unless the receiver also reports lost packets: a slot with no feedback by then counts as lost. Seed None draws a fresh seed.

file_format: 1
