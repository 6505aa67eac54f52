//! A few neighbouring columns of the factor, packed so that a pass reads them in one stream.
//!
//! First come each column's entries in the panel's own rows. Then come the rows below it, `LANES` at a time, and for
//! each such group one column after another. Zeros fill the last group.

/// How many rows are worked side by side.
pub const LANES: usize = 4;

/// The values that `columns` columns take, of which the first has `rows` entries.
#[inline(always)]
pub fn size(columns: usize, rows: usize) -> usize {
    within(columns) + columns * (rows + 1 - columns).next_multiple_of(LANES)
}

#[inline(always)]
fn within(columns: usize) -> usize {
    columns * (columns - 1) / 2
}

/// Each of `columns` is one entry shorter than the one before.
pub fn pack(columns: &[&[f64]], packed: &mut Vec<f64>) {
    let below = columns.last().map_or(0, |last| last.len());
    columns.iter().for_each(|column| packed.extend(&column[..column.len() - below]));
    for group in (0..below).step_by(LANES) {
        for column in columns {
            let rest = column[column.len() - below + group..].iter().copied();
            packed.extend(rest.chain([0.0; LANES]).take(LANES));
        }
    }
}

/// Column `column`'s entries in the panel's own rows.
#[inline(always)]
fn own_rows<const N: usize>(packed: &[f64], column: usize) -> &[f64] {
    &packed[within(N) - within(N - column)..][..N - 1 - column]
}

#[inline(always)]
fn groups<const N: usize>(packed: &[f64]) -> &[[[f64; LANES]; N]] {
    packed[within(N)..].as_chunks::<LANES>().0.as_chunks::<N>().0
}

/// Solves the first `N` of `vector`, and passes their loads on to the rest.
#[inline(always)]
pub fn eliminate<const N: usize>(packed: &[f64], inverse_diagonal: &[f64], vector: &mut [f64]) {
    let (own, below) = vector.split_at_mut(N);
    let mut solved = [0.0; N];
    for column in 0..N {
        solved[column] = own[column] * inverse_diagonal[column];
        own[column] = solved[column];
        let later = own[column + 1..].iter_mut().zip(own_rows::<N>(packed, column));
        later.for_each(|(sum, value)| *sum -= solved[column] * value);
    }
    for (sums, group) in below.as_chunks_mut::<LANES>().0.iter_mut().zip(groups::<N>(packed)) {
        let mut rest = *sums;
        for column in 0..N {
            (0..LANES).for_each(|lane| rest[lane] -= solved[column] * group[column][lane]);
        }
        *sums = rest;
        // Without this the compiler vectorises across the groups, which takes a shuffle for each value.
        std::hint::black_box(());
    }
}

/// Solves the first `N` of `vector` from the rest.
#[inline(always)]
pub fn substitute<const N: usize>(packed: &[f64], inverse_diagonal: &[f64], vector: &mut [f64]) {
    let (own, below) = vector.split_at_mut(N);
    let mut sums = [[0.0; LANES]; N];
    for (known, group) in below.as_chunks::<LANES>().0.iter().zip(groups::<N>(packed)).rev() {
        for column in 0..N {
            (0..LANES).for_each(|lane| sums[column][lane] += group[column][lane] * known[lane]);
        }
    }
    // And without this it vectorises across the columns.
    let sums = std::hint::black_box(sums);
    for column in (0..N).rev() {
        let [a, b, c, d] = sums[column];
        let later = own_rows::<N>(packed, column).iter().zip(&own[column + 1..]);
        let known = later.fold((a + c) + (b + d), |sum, (value, known)| sum + value * known);
        own[column] = (own[column] - known) * inverse_diagonal[column];
    }
}
