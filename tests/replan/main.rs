//! Planning again, through the command.

mod desk;
mod nights;
mod table;
mod true_yard;
