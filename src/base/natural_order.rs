//! The order in which people list names: `G2` before `G10`.

/// What to sort `name` by.
pub fn key(name: &str) -> (Vec<(usize, Vec<u8>)>, String) {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let keyed = |run: &[u8]| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec());
    (runs.map(keyed).collect(), name.into())
}
