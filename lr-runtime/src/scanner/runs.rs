//! How direct code reads: one byte, or a whole run of bytes from one set.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = ONES * 0x80;

/// The byte at `position`. At the end it is `0xff`, which UTF-8 never uses.
#[inline(always)]
#[must_use]
pub fn peek(bytes: &[u8], position: usize) -> u8 {
    if position < bytes.len() { bytes[position] } else { 0xff }
}

/// An entry of a table of little-endian `u16`.
#[inline(always)]
#[must_use]
pub fn table_entry(table: &[u8], index: usize) -> usize {
    usize::from(u16::from_le_bytes(table.as_chunks().0[index]))
}

/// A set of bytes that holds either all or none of those beyond ASCII.
#[derive(Debug)]
pub struct Run {
    /// 1 for each member.
    pub members: &'static [u8; 256],
    pub ranges: &'static [(u8, u8, u8)],
    pub beyond_ascii: bool,
}

impl Run {
    /// The first position from `position` on that holds no member.
    #[inline(always)]
    #[must_use]
    pub fn end(&self, bytes: &[u8], mut position: usize) -> usize {
        while let Some(&chunk) = bytes.get(position..).and_then(<[u8]>::first_chunk) {
            let word = u64::from_le_bytes(chunk);
            let low = word & !HIGH_BITS;
            let mut inside = 0;
            for &(fold, first, last) in self.ranges {
                let low = low | (ONES * u64::from(fold));
                inside |=
                    (low + ONES * u64::from(0x80 - first)) & !(low + ONES * u64::from(0x7f - last));
            }
            let stops = if self.beyond_ascii { inside & !word } else { !inside | word } & HIGH_BITS;
            if stops != 0 {
                return position + stops.trailing_zeros() as usize / 8;
            }
            position += 8;
        }
        while position < bytes.len() && self.members[usize::from(bytes[position])] != 0 {
            position += 1;
        }
        position
    }
}
