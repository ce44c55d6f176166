/** The CRC-32 of zlib and Ethernet over whole words. It goes bit by bit, as a table would cost 1 KiB of RAM. */
export function crc32(address: usize, bytes: i32): u32 {
  let crc: u32 = 0xffffffff;
  for (let offset = 0; offset < bytes; offset += 4) {
    crc ^= load<u32>(address + offset);
    for (let bit = 0; bit < 32; bit++) crc = (crc >> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
