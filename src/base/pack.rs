//! The container of embedded data: a count, end offsets, then zlib blocks.

/// Unpacks one block, so that a look-up never pays for the whole file.
pub(crate) fn block(pack: &[u8], index: usize) -> Option<Vec<u8>> {
    let word = |at: usize| -> Option<usize> { Some(u32::from_le_bytes(*pack.get(4 * at..)?.first_chunk()?) as usize) };
    let count = word(0).filter(|count| index < *count)?;
    let start = if index == 0 { 0 } else { word(index)? };
    let packed = pack.get(4 * (count + 1)..)?.get(start..word(index + 1)?)?;
    miniz_oxide::inflate::decompress_to_vec_zlib(packed).ok()
}
