# The link's part of the ABI, in the form of ../abi.yaml.

constants:
  SENDER_BYTES: 108 # In every node's snapshot. A multiple of 4.
  RECEIVER_BYTES: 28

errors:
  notSender: { id: -22, doc: "the node has not been made the sending end of a link" }
  badHeader: { id: -23, doc: "the header is of another version, or was not written for this band" }

diagnostics:
  unsureMisses: { id: 9, doc: "A sender's misses that taught nothing, since the receiver may have been elsewhere" }

functions:
  sender_open:
    params: { node: i32, link_id: i32 }
    part: sender
    doc: Makes a node the sending end of a link. Both ends are given the same link_id, any 32 bits. Called again, it keeps what the node has learned and looks for the receiver anew
  sender_select:
    params: { node: i32 }
    part: sender
    doc: Once in every slot, in place of node_select. The action to send with now. A feedback call follows, node_feedback_idle if nothing was sent
  sender_header:
    params: { node: i32 }
    part: sender
    doc: The header to carry in this slot's packet, from 0 to 2^31 - 1
  sender_busy:
    params: { node: i32 }
    part: sender
    doc: Listen-before-talk found the channel busy, so this slot's packet was not sent. Report a loss next
  link_header_bytes:
    params: { channels: i32, rates: i32 }
    part: receiver
    doc: How many bytes, from the lowest up, a header of such a band fills. At most 4
  receiver_open:
    params: { channels: i32, rates: i32, link_id: i32 }
    part: receiver
    doc: Opens the receiving end of a link, which needs no node. Returns its handle
  receiver_listen:
    params: { receiver: i32 }
    part: receiver
    doc: Once in every slot. Where to listen, as channel * rates + rate
  receiver_heard:
    params: { receiver: i32, header: i32 }
    part: receiver
    doc: This slot's packet arrived, with that header. Send the ACK only if it is not refused
  receiver_close:
    params: { receiver: i32 }
    part: receiver
    doc: Frees a receiver
