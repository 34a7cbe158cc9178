//! A chart's data, or any other rows of text.

use std::sync::Arc;

#[derive(Clone)]
pub struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub row_count: usize,
    row: Arc<dyn Fn(usize) -> Vec<String> + Send + Sync>,
}

impl Table {
    pub fn new(title: impl Into<String>, head: &[impl AsRef<str>], rows: Vec<Vec<String>>) -> Self {
        Self::lazy(title, head, rows.len(), move |index| rows[index].clone())
    }

    /// Rows are written only when asked for, so a long table costs no more than the page of it that is shown.
    pub fn lazy(
        title: impl Into<String>,
        head: &[impl AsRef<str>],
        row_count: usize,
        row: impl Fn(usize) -> Vec<String> + Send + Sync + 'static,
    ) -> Self {
        let head = head.iter().map(|name| name.as_ref().to_owned()).collect();
        Self { title: title.into(), head, row_count, row: Arc::new(row) }
    }

    pub fn row(&self, index: usize) -> Vec<String> {
        (self.row)(index)
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> + '_ {
        (0..self.row_count).map(|index| self.row(index))
    }
}
