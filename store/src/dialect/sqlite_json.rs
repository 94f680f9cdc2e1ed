//! `ramie_json(template, values…)`, which makes a row's JSON in one call.
//!
//! With SQLite's own `json_quote` and `concat`, each value would be copied into a text of its own first.

use ramie_domain::value::text::write_as_json;
use rusqlite::functions::Context;
use rusqlite::types::{ToSqlOutput, ValueRef};
use rusqlite::{Error, Result, ToSql};
use sea_orm::sea_query::Expr;

use super::{call, literal};

pub(crate) const FUNCTION: &str = "ramie_json";
/// About what a short value takes. The text grows if it must.
const VALUE_BYTES: usize = 48;

/// The arguments of a call. In the template, `%s` is JSON text, `%q` a text to be quoted, and `%%` a percent sign.
/// Either hole takes an integer or a null as well.
#[derive(Default)]
pub(super) struct Template {
    text: String,
    values: Vec<Expr>,
}

impl Template {
    pub(super) fn push_literal(&mut self, json: &str) {
        self.text += &json.replace('%', "%%");
    }

    pub(super) fn push_json(&mut self, json: Expr) {
        self.text += "%s";
        self.values.push(json);
    }

    pub(super) fn push_quoted(&mut self, text: Expr) {
        self.text += "%q";
        self.values.push(text);
    }

    pub(super) fn into_call(self) -> Expr {
        call(FUNCTION, [literal(self.text)].into_iter().chain(self.values))
    }
}

/// Text that is made of valid text, and so needs no check.
pub(crate) struct Filled(Vec<u8>);

impl ToSql for Filled {
    fn to_sql(&self) -> Result<ToSqlOutput<'_>> {
        Ok(ToSqlOutput::Borrowed(ValueRef::Text(&self.0)))
    }
}

pub(crate) fn fill(call: &mut Context<'_>) -> Result<Filled> {
    let mut arguments = (0..call.len()).map(|index| call.get_raw(index));
    let mut template = arguments.next().ok_or(Error::InvalidQuery)?.as_bytes()?;
    let mut json = Vec::with_capacity(template.len() + arguments.len() * VALUE_BYTES);
    while let Some(start) = memchr::memchr(b'%', template) {
        json.extend_from_slice(&template[..start]);
        let (hole, rest) = template[start + 1..].split_first().ok_or(Error::InvalidQuery)?;
        match hole {
            b'%' => json.push(b'%'),
            _ => write_value(&mut json, arguments.next().ok_or(Error::InvalidQuery)?, *hole == b'q')?,
        }
        template = rest;
    }
    json.extend_from_slice(template);
    Ok(Filled(json))
}

fn write_value(json: &mut Vec<u8>, value: ValueRef<'_>, is_quoted: bool) -> Result<()> {
    match value {
        ValueRef::Null => json.extend_from_slice(b"null"),
        ValueRef::Integer(number) => {
            serde_json::to_writer(json, &number).map_err(|cause| Error::UserFunctionError(cause.into()))?
        }
        text if is_quoted => write_as_json(text.as_str()?, json),
        text => json.extend_from_slice(text.as_bytes()?),
    }
    Ok(())
}
