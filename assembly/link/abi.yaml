# The link's part of the ABI, in the form of ../abi.yaml.

constants:
  SENDER_BYTES: 128 # In every node's snapshot. A multiple of 4.
  RECEIVER_BYTES: 32
