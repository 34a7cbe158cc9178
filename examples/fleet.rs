//! How long a random block takes with one to four cranes. Run it with `cargo run --release --example fleet`.

use premarshal::{Block, Error, Options, solve};

fn main() -> Result<(), Error> {
    let block = Block::generate(1);
    for cranes in 1..=4 {
        let plan = solve(&block, &Options::default().cranes(cranes))?;
        let status = if plan.is_optimal() { "optimal" } else { "best found" };
        println!("cranes: {cranes}, moves: {}, minutes: {}, {status}", plan.moves(), plan.makespan().as_secs() / 60);
    }
    Ok(())
}
