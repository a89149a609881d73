//! Stores a row as its differences from a like one.
//!
//! Where keywords may serve as names, hundreds of states shift nearly the same hundreds of terminals.
//! Sharing those cells shrinks such tables several times over, for a second probe in these rows.

use super::numbers::Cells;

/// A table with fewer cells fits the near caches as it is.
const MIN_TABLE_CELLS: usize = 8192;

const MIN_ROW_CELLS: usize = 16;

/// How many whole rows, the nearest in length, each row is compared with.
const CANDIDATES: usize = 48;

/// For each of `rows`, which come longest first, the whole row that it should fall back on.
pub(super) fn choose_fallbacks(rows: &[&[[usize; 2]]]) -> Vec<Option<usize>> {
    let mut fallbacks = vec![None; rows.len()];
    if rows.iter().map(|row| row.len()).sum::<usize>() < MIN_TABLE_CELLS {
        return fallbacks;
    }
    let mut whole = Vec::new();
    for (index, row) in rows.iter().enumerate().take_while(|it| it.1.len() >= MIN_ROW_CELLS) {
        let mut least = row.len() / 4;
        for &candidate in whole.iter().rev().take(CANDIDATES) {
            let count = count_differences(row, rows[candidate], least);
            if count < least {
                (least, fallbacks[index]) = (count, Some(candidate));
            }
        }
        if fallbacks[index].is_none() {
            whole.push(index);
        }
    }
    fallbacks
}

/// Stops counting at `enough`.
fn count_differences(left: &[[usize; 2]], right: &[[usize; 2]], enough: usize) -> usize {
    let (left_length, right_length) = (left.len(), right.len());
    let (mut in_left, mut in_right, mut count) = (0, 0, 0);
    while in_left < left_length && in_right < right_length && count < enough {
        let (a, b) = (&left[in_left], &right[in_right]);
        count += (a[0] != b[0] || a[1] != b[1]) as usize;
        in_left += (a[0] <= b[0]) as usize;
        in_right += (b[0] <= a[0]) as usize;
    }
    count + (left_length - in_left) + (right_length - in_right)
}

/// The cells that make `fallback` into `row`, whose other columns hold `default`.
pub(super) fn differences(row: &[[usize; 2]], fallback: &[[usize; 2]], default: usize) -> Cells {
    let (mut in_row, mut cells) = (0, Vec::new());
    for &[column, shared] in fallback {
        while in_row < row.len() && row[in_row][0] < column {
            cells.push(row[in_row]);
            in_row += 1;
        }
        let is_filled = in_row < row.len() && row[in_row][0] == column;
        let value = if is_filled { row[in_row][1] } else { default };
        in_row += usize::from(is_filled);
        if value != shared {
            cells.push([column, value]);
        }
    }
    cells.extend_from_slice(&row[in_row..]);
    cells
}
