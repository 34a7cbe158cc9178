//! The controls and figures that every screen shares.

pub mod board;
mod button;
mod caption;
mod choices;
mod codes;
mod copy_field;
mod data_table;
mod download;
pub mod drag;
mod drawing;
mod entry;
mod fields;
mod figure;
mod file_picker;
mod icon;
mod movable;
mod panels;
mod press;

pub use button::{button, confirming_button};
pub use caption::Caption;
pub use choices::{Checkbox, Segmented, Select};
pub use codes::with_codes_kept;
pub use copy_field::copy_field;
pub use data_table::DataTable;
pub use download::{SAVED_EVENT, file_stem, save_file, save_png, save_svg, save_table};
pub use drawing::{Chart, Shapes, scene_point, use_size, view_box};
pub use entry::{FieldSubject, focus_invalid_field, focus_invalid_input};
pub use fields::{Entered, NumberField, OptionalNumberField, TextField};
pub use figure::{ChartTools, Figure, FoldsChartTools};
pub use file_picker::{file_button, file_input, files_in};
pub use icon::{Icon, icon};
pub use movable::{SpecialCounts, count_special, movable_classes};
pub use panels::{Dialog, Fold, FoldedIf, Kept};
pub use press::end_entries_on_release;

/// An id that no other element has, for tying a label or a message to its control.
pub fn unique_id() -> String {
    use std::sync::atomic::{AtomicUsize, Ordering};
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("id-{}", NEXT.fetch_add(1, Ordering::Relaxed))
}
