//! A CSV file as a test reads and edits it.

#[derive(Clone)]
pub struct Csv {
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Csv {
    pub fn read(text: &str) -> Self {
        let mut reader = csv::Reader::from_reader(text.trim_start_matches('\u{feff}').as_bytes());
        let head = reader.headers().unwrap().iter().map(String::from).collect();
        Self { head, rows: reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect() }
    }

    pub fn column(&self, name: &str) -> usize {
        self.head.iter().position(|own| own == name).unwrap_or_else(|| panic!("no {name} in {:?}", self.head))
    }

    pub fn cell(&self, row: usize, name: &str) -> &str {
        &self.rows[row][self.column(name)]
    }

    pub fn set(&mut self, row: usize, name: &str, text: &str) {
        let column = self.column(name);
        self.rows[row][column] = text.into();
    }

    /// These columns of each row.
    pub fn cells(&self, names: &[&str]) -> Vec<Vec<String>> {
        (0..self.rows.len()).map(|row| names.iter().map(|name| self.cell(row, name).into()).collect()).collect()
    }

    pub fn text(&self, separator: u8) -> String {
        let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
        std::iter::once(&self.head).chain(&self.rows).for_each(|row| writer.write_record(row).unwrap());
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    }
}
