//! Opening a text file, a workbook or XML as blocks of lines.

pub(crate) mod point_file;
mod workbook;
mod xml_table;
