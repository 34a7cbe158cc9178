//! Reads a printed report, whose columns line up under their names and may have blank cells.

use super::grid::Grid;
use super::inventory::is_column_name;
use crate::files::InputError;

/// The character positions at which columns start, if the lines under the column names line up.
pub(super) fn cuts(head: &str) -> Option<Vec<usize>> {
    let names = |line: &str| line.split_whitespace().filter(|word| is_column_name(word)).count();
    let header = head.lines().rev().max_by_key(|line| names(line)).filter(|line| names(line) > 1)?;
    let inked = |line: &str| line.chars().map(|c| c != ' ').collect::<Vec<bool>>();
    let below = head.lines().skip_while(|&line| line != header).skip(1);
    let is_data = |line: &&str| line.split_whitespace().count() > 1 && line.contains(|c: char| c.is_ascii_digit());
    let lines: Vec<Vec<bool>> = below.filter(is_data).map(inked).collect();
    let header = inked(header);
    let ink = |at: usize| lines.iter().filter(|line| line.get(at) == Some(&true)).count();
    // A footer may run across a gutter.
    let is_gutter: Vec<bool> = (0..header.len()).map(|at| !header[at] && ink(at) * 10 <= lines.len()).collect();
    let starts: Vec<usize> = (0..header.len()).filter(|&at| !is_gutter[at] && (at == 0 || is_gutter[at - 1])).collect();
    let has_data = |start: usize| (start..header.len()).take_while(|&at| !is_gutter[at]).any(|at| ink(at) > 0);
    // One space also parts the words of a name, and then only one of them has cells beneath it.
    let is_cut = |pair: &&[usize]| is_gutter[pair[1] - 2] || (has_data(pair[0]) && has_data(pair[1]));
    let cuts: Vec<usize> = starts.windows(2).filter(is_cut).map(|pair| pair[1]).collect();
    (!cuts.is_empty()).then_some(cuts)
}

/// A word belongs to the column in which it ends, so that a long one is never cut in two.
pub(super) fn read(text: &str, cuts: &[usize]) -> Result<Grid, InputError> {
    let mut grid = Grid::default();
    for (number, line) in (1..).zip(text.lines()) {
        let mut cells: Vec<(usize, String)> = Vec::new();
        let mut end = 0;
        for word in line.split(' ') {
            end += word.chars().count() + 1;
            if word.is_empty() {
                continue;
            }
            let column = cuts.partition_point(|&cut| cut + 1 < end);
            match cells.last_mut().filter(|(last, _)| *last == column) {
                Some((_, cell)) => cell.extend([" ", word]),
                None => cells.push((column, word.into())),
            }
        }
        cells.iter().try_for_each(|(column, cell)| grid.push(number, *column as u32, cell))?;
    }
    Ok(grid)
}
