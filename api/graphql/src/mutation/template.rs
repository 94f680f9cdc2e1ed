//! Markdown with values of the entity in it: `{{Name}}`, `{{Bed.Name}}` and `{{CurrentUser.Email}}`, and for a
//! collection the table `{{Pests:Name, Harm}}`, the list `{- Pests:Name -}` and the line `{= Pests:Name =}`.
//!
//! Whatever names no field is ordinary text.

use std::collections::{BTreeSet, HashMap};

use ramie_domain::document::{Document, Format, Secret};
use ramie_domain::limits::{check_count, check_held};
use ramie_domain::schema::names;
use ramie_domain::value::Kind;
use ramie_domain::{Json, JsonObject, Result};
use serde_json::json;
use uuid::Uuid;

use super::apply::gone;
use super::writer::MutationWriter;
use crate::limits;
use crate::model::{Database, Derived, Member, Model, Shape, camel};
use crate::query::{FROM, LIMIT, SELECT};

const CURRENT_USER: &str = "currentUser";
/// In bytes. Anything longer is text.
const LONGEST_PLACEHOLDER: usize = 4096;

#[derive(Default)]
pub(super) struct Template {
    pieces: Vec<Piece>,
    /// What to select of each entity, and of the caller.
    of_entity: JsonObject,
    of_caller: JsonObject,
}

enum Piece {
    Text(String),
    Own(Cell),
    Callers(Cell),
    Collection { alias: String, layout: Layout, columns: Vec<(String, Cell)> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Table,
    List,
    Line,
}

/// A selected value.
struct Cell {
    alias: String,
    /// It is a document's secret, and stands for its Markdown.
    is_document: bool,
}

type Documents = HashMap<Secret, Document>;

impl Template {
    pub(super) fn new(model: &Model, database: &Database, text: &str) -> Result<Self> {
        let (mut template, mut copied, mut fields) = (Self::default(), 0, 0);
        for (start, _) in text.match_indices('{') {
            let Some((layout, inside, length)) = placeholder(&text[start..]).filter(|_| start >= copied) else {
                continue;
            };
            if let Some(piece) = template.piece(model, database, layout, inside) {
                template.pieces.extend([Piece::Text(text[copied..start].to_owned()), piece]);
                copied = start + length;
                fields += inside.split(['.', ':', ',']).count();
                check_count(fields, limits::TEMPLATE_NAMES, "fields in a template")?;
            }
        }
        template.pieces.push(Piece::Text(text[copied..].to_owned()));
        Ok(template)
    }

    fn piece(&mut self, model: &Model, database: &Database, layout: Layout, inside: &str) -> Option<Piece> {
        let Some((collection, columns)) = inside.split_once(':') else {
            return match inside.split_once('.').filter(|(first, _)| camel(first) == CURRENT_USER) {
                _ if layout != Layout::Table => None,
                Some((_, rest)) => cell(model, &model[model.users?], rest, &mut self.of_caller).map(Piece::Callers),
                None => cell(model, database, inside, &mut self.of_entity).map(Piece::Own),
            };
        };
        let (path, member) = walk(model, database, collection)?;
        let Shape::Many(items) = member.shape else { return None };
        let mut select = JsonObject::new();
        let column = |name: &str| Some((name.trim().to_owned(), cell(model, &model[items], name, &mut select)?));
        let columns = columns.split(',').map(column).collect::<Option<_>>()?;
        let alias = self.of_entity.len().to_string();
        self.of_entity.insert(alias.clone(), json!({ FROM: path, SELECT: select, LIMIT: limits::DEFAULT_PAGE }));
        Some(Piece::Collection { alias, layout, columns })
    }

    /// The text for each entity, read with a few statements for them all.
    pub(super) async fn render(
        &self,
        writer: &mut MutationWriter<'_>,
        database: &Database,
        ids: &[Uuid],
    ) -> Result<Vec<(Uuid, String)>> {
        let rows = read(writer, &database.id, ids, &self.of_entity).await?;
        let my_id = writer.actor.user.id;
        let caller = read(writer, names::USER, &[my_id], &self.of_caller).await?.remove(&my_id).unwrap_or_default();

        let mut secrets = BTreeSet::new();
        for row in rows.values() {
            self.pieces.iter().for_each(|piece| piece.note_secrets(row, &caller, &mut secrets));
        }
        let documents = writer.documents(&Vec::from_iter(secrets)).await?;

        let mut texts = Vec::with_capacity(ids.len());
        for id in ids {
            let (row, mut text) = (rows.get(id).ok_or_else(|| gone(database, *id))?, String::new());
            self.pieces.iter().try_for_each(|piece| piece.write(row, &caller, &documents, &mut text))?;
            writer.count(1, text.len())?;
            texts.push((*id, text));
        }
        Ok(texts)
    }
}

async fn read(
    writer: &mut MutationWriter<'_>,
    from: &str,
    ids: &[Uuid],
    select: &JsonObject,
) -> Result<HashMap<Uuid, Json>> {
    if select.is_empty() {
        return Ok(ids.iter().map(|id| (*id, Json::Null)).collect());
    }
    Ok(writer.read(from, ids, select.clone(), JsonObject::new()).await?.into_iter().collect())
}

/// What is inside the brackets that `text` begins with, and their whole length.
fn placeholder(text: &str) -> Option<(Layout, &str, usize)> {
    let (layout, closing) = match text.get(..2)? {
        "{{" => (Layout::Table, "}}"),
        "{-" => (Layout::List, "-}"),
        "{=" => (Layout::Line, "=}"),
        _ => return None,
    };
    let length = 2 + text[2..].find(['{', '}', '\n'])? + if layout == Layout::Table { 2 } else { 1 };
    let inside = text.get(2..length)?.strip_suffix(closing)?;
    (inside.len() <= LONGEST_PLACEHOLDER).then_some((layout, inside, length))
}

/// Follows names such as `Bed.Keeper` through links to one entity.
fn walk<'m>(model: &'m Model, from: &'m Database, names: &str) -> Option<(Vec<&'m str>, &'m Member)> {
    let (mut path, mut holder, mut last) = (Vec::new(), Some(from), None);
    for name in names.split('.') {
        let member = holder?.members.get(&camel(name)).filter(|_| !name.trim().is_empty())?;
        holder = if let Shape::One(target) = member.shape { Some(&*model[target]) } else { None };
        path.push(member.id.as_str());
        last = Some(&**member);
    }
    Some((path, last?))
}

/// Adds the value that `names` lead to to `select`. A link stands for its target's title.
fn cell(model: &Model, from: &Database, names: &str, select: &mut JsonObject) -> Option<Cell> {
    let (mut path, member) = walk(model, from, names)?;
    let is_document = matches!(member.shape, Shape::RichText | Shape::Derived(Derived::Document(_)));
    match member.shape {
        Shape::Value(Kind::Location | Kind::Json) | Shape::Many(_) => return None,
        Shape::Derived(_) if !is_document => return None,
        Shape::Value(_) | Shape::Derived(_) => {}
        Shape::RichText => path.push(names::DOCUMENT_SECRET),
        Shape::One(target) => path.push(&model[target].members.values().find(|title| title.field.is_title)?.id),
    }
    let alias = select.len().to_string();
    select.insert(alias.clone(), path.into());
    Some(Cell { alias, is_document })
}

fn items<'r>(row: &'r Json, alias: &str) -> &'r [Json] {
    row[alias].as_array().map_or(&[], Vec::as_slice)
}

impl Piece {
    fn note_secrets(&self, row: &Json, caller: &Json, secrets: &mut BTreeSet<Secret>) {
        match self {
            Self::Text(_) => {}
            Self::Own(cell) => secrets.extend(cell.secret(row)),
            Self::Callers(cell) => secrets.extend(cell.secret(caller)),
            Self::Collection { alias, columns, .. } => {
                for item in items(row, alias) {
                    secrets.extend(columns.iter().filter_map(|(_, cell)| cell.secret(item)));
                }
            }
        }
    }

    fn write(&self, row: &Json, caller: &Json, documents: &Documents, text: &mut String) -> Result<()> {
        match self {
            Self::Text(literal) => *text += literal,
            Self::Own(cell) => *text += &cell.text(row, documents)?,
            Self::Callers(cell) => *text += &cell.text(caller, documents)?,
            Self::Collection { alias, layout, columns } => {
                if *layout == Layout::Table {
                    let headings = Vec::from_iter(columns.iter().map(|(heading, _)| heading.as_str()));
                    *text += &format!("\n| {} |\n|{}\n", headings.join(" | "), " --- |".repeat(columns.len()));
                }
                for (index, item) in items(row, alias).iter().enumerate() {
                    for (column, (_, cell)) in columns.iter().enumerate() {
                        *text += &layout.lay_out(&cell.text(item, documents)?, index, column, columns.len());
                        check_held(text.len())?;
                    }
                }
            }
        }
        check_held(text.len())
    }
}

impl Layout {
    /// One value of a collection's item, with what goes around it.
    fn lay_out(self, value: &str, item: usize, column: usize, columns: usize) -> String {
        let value = value.trim();
        match self {
            Self::Table => {
                let end = if column + 1 == columns { "|\n" } else { "" };
                format!("| {} {end}", value.replace('|', "\\|").replace(['\r', '\n'], " "))
            }
            Self::List if column == 0 => {
                format!("{}* {}", if item == 0 { "" } else { "\n" }, value.replace('\n', "\n  "))
            }
            Self::Line if column == 0 => format!("{}{value}", if item == 0 { "" } else { ", " }),
            Self::List | Self::Line => format!(" {value}"),
        }
    }
}

impl Cell {
    fn secret(&self, row: &Json) -> Option<Secret> {
        row[&self.alias].as_str().filter(|_| self.is_document).and_then(Secret::new)
    }

    fn text(&self, row: &Json, documents: &Documents) -> Result<String> {
        if self.is_document {
            let document = self.secret(row).and_then(|secret| documents.get(&secret));
            return Ok(document
                .map(|document| document.render(Format::MARKDOWN))
                .transpose()?
                .unwrap_or_default()
                .into());
        }
        let plain = |value: &Json| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        Ok(match &row[&self.alias] {
            Json::Null => String::new(),
            range @ Json::Object(_) => format!("{} – {}", plain(&range["start"]), plain(&range["end"])),
            value => plain(value),
        })
    }
}
