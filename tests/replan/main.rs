//! Planning again, through the command.

mod changes;
mod desk;
mod nights;
mod table;
mod ticks;
mod true_yard;
