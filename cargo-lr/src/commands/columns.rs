//! Lines up cells in columns.

use std::io::{self, Write};

/// A cell wider than this pushes the rest of its own row aside, and leaves its column as it is.
const WIDEST_CELL: usize = 80;

pub fn write(rows: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            let length = cell.chars().count();
            if length <= WIDEST_CELL {
                *width = length.max(*width);
            }
        }
    }
    for row in rows {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
