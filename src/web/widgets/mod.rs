//! The controls and figures that every screen shares.

pub mod board;
mod button;
mod caption;
mod copy_field;
mod data_table;
mod download;
pub mod drag;
mod drawing;
mod fields;
mod figure;
mod file_picker;
mod icon;
mod movable;
mod panels;

pub use button::{button, confirming_button};
pub use caption::Caption;
pub use copy_field::copy_field;
pub use data_table::DataTable;
pub use download::{SAVED_EVENT, file_stem, save_file, save_png, save_svg, save_table};
pub use drawing::{Chart, Shapes, scene_point, use_size, view_box};
pub use fields::{
    Checkbox, Entered, NumberField, OptionalNumberField, Segmented, Select, TextField, focus_invalid_field,
};
pub use figure::{ChartTools, Figure, FoldsChartTools};
pub use file_picker::{file_button, file_input, files_in};
pub use icon::{Icon, icon};
pub use movable::{SpecialCounts, count_special, movable_classes};
pub use panels::{Dialog, Fold, FoldedIf, Kept};

/// An id that no other element has, for tying a label or a message to its control.
pub fn unique_id() -> String {
    use std::sync::atomic::{AtomicUsize, Ordering};
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("id-{}", NEXT.fetch_add(1, Ordering::Relaxed))
}
