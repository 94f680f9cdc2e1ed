//! Reads one sheet of an xlsx workbook, a cell at a time. So the size that a sheet claims costs nothing.

use std::borrow::Cow;
use std::io::BufReader;
use std::ops::ControlFlow;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use chrono::{NaiveDate, NaiveTime, TimeDelta};
use ramie_domain::Result;
use ramie_domain::error::shortened;

use super::archive::damaged;
use super::header::SAMPLE_ROWS;
use super::merged::MergedCells;
use super::{Input, Visit, archive};
use crate::fault::{NO_RESULT, invalid};
use crate::{Cell, Row, Setting, comparable, limits};

const MILLIS_IN_A_DAY: f64 = 86_400_000.0;

pub(super) struct Workbook {
    book: Xlsx<BufReader<Box<dyn Input>>>,
    sheet: String,
    /// Whether it was written by a program that works out no formulas, and may have stored 0 for their results.
    awaits_calculation: bool,
    merged: MergedCells,
}

impl Workbook {
    /// Opens the wanted sheet or else the first visible one that holds a table, and returns its first rows.
    pub(super) fn open(
        input: Box<dyn Input>,
        wanted: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Result<(Self, Vec<Row>)> {
        let mut input = BufReader::new(input);
        let has_merged_cells = archive::check_size(&mut input)?;
        let awaits_calculation = archive::awaits_calculation(&mut input)?;
        let mut workbook = Self {
            book: Xlsx::new(input).map_err(damaged)?,
            sheet: String::new(),
            awaits_calculation,
            merged: MergedCells::default(),
        };
        let mut sheets = workbook.book.sheets_metadata().to_vec();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        let names = Vec::from_iter(sheets.iter().map(|sheet| format!("\"{}\"", sheet.name))).join(", ");
        let has_others = wanted.is_none() && sheets.len() > 1;
        sheets.retain(|sheet| match wanted {
            Some(wanted) => comparable(&sheet.name) == comparable(wanted),
            None => sheet.visible == SheetVisible::Visible,
        });
        if let (Some(wanted), []) = (wanted, sheets.as_slice()) {
            let message = format!("There is no sheet \"{}\", only {}.", shortened(wanted), shortened(&names));
            return Err(Setting::SHEET.settles(invalid(message)));
        }

        // A cover sheet may come before the table.
        let mut best = (Vec::new(), "");
        for sheet in &sheets {
            workbook.sheet.clone_from(&sheet.name);
            let sample = workbook.sample()?;
            let is_table = sample.iter().filter(|row| row.filled().nth(1).is_some()).nth(1).is_some();
            if is_table || sample.len() > best.0.len() {
                best = (sample, &sheet.name);
            }
            if is_table {
                break;
            }
        }
        let (sample, name) = best;
        if sample.is_empty() {
            return Err(invalid("The sheet is empty."));
        }
        let note = || format!("Of the sheets {}, only \"{name}\" was read.", shortened(&names));
        notes.extend(has_others.then(note));
        if has_merged_cells {
            workbook.merged = MergedCells::new(workbook.book.merge_cells_by_sheet_name(name).map_err(damaged)?);
        }
        Ok((Self { sheet: name.to_owned(), ..workbook }, sample))
    }

    fn sample(&mut self) -> Result<Vec<Row>> {
        let (mut rows, mut bytes) = (Vec::new(), 0);
        self.read(&mut |row| {
            rows.extend((!row.is_blank()).then(|| row.clone()));
            bytes += row.bytes();
            let has_enough = rows.len() == SAMPLE_ROWS || bytes > limits::ROW_BYTES;
            Ok(if has_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        Ok(rows)
    }

    pub(super) fn read(&mut self, visit: Visit<'_>) -> Result<()> {
        let counts_from_1904 = self.book.has_1904_epoch();
        let mut cells = self.book.worksheet_cells_reader(&self.sheet).map_err(damaged)?;
        let (mut row, mut bytes, mut fill_merged) = (Row::default(), 0, self.merged.filler());
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (number, column) = (u64::from(cell.pos.0) + 1, cell.pos.1 as usize);
            if number != row.number {
                fill_merged(&mut row)?;
                // Many cells can share one long string.
                bytes += row.bytes() as u64;
                archive::check(bytes <= limits::WORKBOOK_BYTES, "The sheet's text takes", limits::WORKBOOK_BYTES)?;
                if visit(&mut row)?.is_break() {
                    return Ok(());
                }
                row.begin(number);
            }
            let lacks_result = cell.formula.is_some() && is_no_result(&cell.value, self.awaits_calculation);
            match read_cell(&cell.value, counts_from_1904) {
                _ if lacks_result => row.set(column, Cell::Unknown(NO_RESULT))?,
                Cell::Empty => {}
                cell => row.set(column, cell.map(AsRef::as_ref))?,
            }
        }
        fill_merged(&mut row)?;
        visit(&mut row).map(drop)
    }
}

/// Of a formula. One whose result is the empty text has a string.
fn is_no_result(value: &DataRef<'_>, awaits_calculation: bool) -> bool {
    match value {
        DataRef::Empty => true,
        DataRef::Float(number) => awaits_calculation && *number == 0.0,
        DataRef::DateTime(moment) => awaits_calculation && moment.as_f64() == 0.0,
        _ => false,
    }
}

fn read_cell<'a>(value: &'a DataRef<'_>, counts_from_1904: bool) -> Cell<Cow<'a, str>> {
    let typed = |text: &'a str| if text.is_empty() { Cell::Empty } else { Cell::Typed(text.into()) };
    match value {
        DataRef::Empty => Cell::Empty,
        DataRef::SharedString(text) => typed(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => typed(text),
        DataRef::Int(number) => Cell::Number(number.to_string().into()),
        DataRef::Float(number) if number.is_finite() => Cell::Number(as_shown(*number).to_string().into()),
        DataRef::Float(number) => Cell::Text(number.to_string().into()),
        DataRef::Bool(flag) => Cell::Bool(if *flag { "true" } else { "false" }.into()),
        DataRef::DateTime(moment) => read_moment(moment, counts_from_1904),
        DataRef::Error(error) => Cell::Unknown(error.to_string().into()),
    }
}

/// A spreadsheet shows 15 digits. The rest of a fraction is the noise of its arithmetic.
fn as_shown(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}

fn read_moment(moment: &ExcelDateTime, counts_from_1904: bool) -> Cell<Cow<'static, str>> {
    let days = moment.as_f64();
    let millis = (days * MILLIS_IN_A_DAY).round() as i64;
    if moment.is_duration() || (0.0..1.0).contains(&days) {
        let (sign, seconds) = (if millis < 0 { "-" } else { "" }, millis.unsigned_abs() / 1000);
        let clock = format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
        return Cell::Text(match millis.unsigned_abs() % 1000 {
            0 => clock.into(),
            fraction => format!("{clock}.{fraction:03}").into(),
        });
    }
    let day_zero = match counts_from_1904 {
        true => NaiveDate::from_ymd_opt(1904, 1, 1),
        // Spreadsheets count a 29 February 1900, which there never was.
        false => NaiveDate::from_ymd_opt(1899, 12, if (1.0..60.0).contains(&days) { 31 } else { 30 }),
    };
    let at =
        day_zero.and_then(|day| day.and_time(NaiveTime::MIN).checked_add_signed(TimeDelta::try_milliseconds(millis)?));
    match at {
        Some(at) if at.time() == NaiveTime::MIN => Cell::Date(at.date().to_string().into()),
        Some(at) => Cell::Date(format!("{}T{}", at.date(), at.time()).into()),
        None => Cell::Text(days.to_string().into()),
    }
}
