//! xlsx files.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Format, Formula, Workbook};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::understood;
use crate::support::*;

/// A cover sheet, the sheet Seeds with a title and a margin, and the sheet Tools.
pub(crate) fn store_book() -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write_column(0, 0, ["Kept by the seed circle", "Printed in May"]).unwrap();
    let seeds = book.add_worksheet().set_name("Seeds").unwrap();
    let [day, moment] = ["dd/mm/yyyy", "m/d/yy h:mm"].map(|shown| Format::new().set_num_format(shown));
    seeds.write(0, 1, "Seed store").unwrap();
    seeds.write_row(2, 1, ["Name", "Code", "Packets", "Grams", "Hardy", "Packed", "Checked"]).unwrap();
    seeds.write_row(3, 1, ["Kale", "007"]).unwrap().write(3, 3, 12).unwrap().write(3, 5, true).unwrap();
    seeds.write(3, 4, Formula::new("=0.1+0.2").set_result("0.30000000000000004")).unwrap();
    seeds.write_with_format(3, 6, 47_931, &day).unwrap().write_with_format(3, 7, 47_931.75, &moment).unwrap();
    seeds.write_row(5, 1, ["=Pea", "12", "3"]).unwrap();
    book.add_worksheet().set_name("Tools").unwrap().write_column(0, 0, ["Name", "Dibber"]).unwrap();
    book.save_to_buffer().unwrap()
}

/// The book with the XML of its sheet Tools changed.
fn with_tools(change: impl Fn(String) -> String) -> Vec<u8> {
    with_sheet(store_book(), 3, change)
}

pub(super) fn with_sheet(book: Vec<u8>, number: u8, change: impl Fn(String) -> String) -> Vec<u8> {
    let (mut original, mut copy) =
        (ZipArchive::new(Cursor::new(book)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..original.len() {
        let (mut part, mut xml) = (original.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut xml).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        copy.start_file(&name, SimpleFileOptions::default()).unwrap();
        copy.write_all(if name.ends_with(&format!("sheet{number}.xml")) { change(xml) } else { xml }.as_bytes())
            .unwrap();
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn a_sheet_is_read_by_its_cells_types() {
    let server = Server::start(Database::Sqlite);
    let report = server.preview("", store_book());
    let expected = json!([
        ["Name", "Code", "Packets", "Grams", "Hardy", "Packed", "Checked"],
        ["text", "text", "int", "decimal", "bool", "date", "date-time"],
        [
            ["Kale", "007", 12, "0.3", true, "2031-03-24", "2031-03-24T18:00:00.000Z"],
            ["=Pea", "12", 3, null, null, null, null]
        ],
    ]);
    assert_eq!(understood(&report), expected);
    assert!(report["notes"][0].as_str().unwrap().ends_with("only \"Seeds\" was read."), "{report}");
    assert_eq!(server.preview("sheet=tools", store_book())["preview"], json!([["Dibber"]]));
    server.refused("sheet=Pots", store_book()).mentions("\"Tools\"").hints("--sheet");
}

#[test]
fn a_workbook_costs_what_it_holds_and_not_what_it_claims() {
    let server = Server::start(Database::Sqlite);
    let vast = with_tools(|xml| xml.replace("A1:A2", "A1:XFD1048576").replace("\"A2\"", "\"A1048576\""));
    assert_eq!(server.preview("sheet=Tools", vast)["preview"], json!([["Dibber"]]));
    let wide = with_tools(|xml| xml.replace("\"A2\"", "\"XFD2\""));
    server.refused("sheet=Tools", wide).states_limit(1000);
    let inflating = with_tools(|xml| xml + &" ".repeat(2 << 20));
    server.refused("", inflating).named("request.error/limit-exceeded").mentions("200 times its size");
}

#[test]
fn a_cell_that_is_merged_downwards_has_its_value_in_each_row() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Bed", "Name"]).unwrap().write_column(1, 1, ["Kale", "Pea", "Rue"]).unwrap();
    sheet.merge_range(1, 0, 2, 0, "North", &Format::new()).unwrap();
    let report = Server::start(Database::Sqlite).preview("", book.save_to_buffer().unwrap());
    assert_eq!(report["preview"], json!([["North", "Kale"], ["North", "Pea"], [null, "Rue"]]));
}
