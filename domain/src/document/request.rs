//! The bodies of the document routes.

use std::sync::Arc;

use super::{Document, Format, Secret, Syntax};
use crate::error::shortened;
use crate::json::{self, Args, FromJson};
use crate::keys::UnknownKeys;
use crate::{Error, Json, Locate, Result, code, limits};

#[derive(Debug)]
pub enum DocumentCommand {
    Get(Vec<Secret>),
    Edit(Vec<DocumentEdit>),
}

#[derive(Debug, Clone)]
pub struct DocumentEdit {
    pub secret: Secret,
    pub revision: Revision,
    /// If given, the document must have one of these [versions](super::version).
    pub expected_versions: Option<Vec<String>>,
}

#[derive(Debug, Clone)]
pub enum Revision {
    Set(Arc<Document>),
    Append(Arc<Document>),
    Prepend(Arc<Document>),
    Replace { format: Format, passage: String, replacement: String },
}

type ReadRevision = fn(&mut Args, Format) -> Result<Revision>;

const GET: &str = "get-documents";
const EDITS: [(&str, ReadRevision); 4] = [
    ("create-or-update-documents", |args, format| read_content(args, "content", format).map(Revision::Set)),
    ("create-or-append-documents", |args, format| read_content(args, "content", format).map(Revision::Append)),
    ("delete-documents", |_, _| Ok(Revision::Set(Arc::default()))),
    ("replace-in-documents", |args, format| {
        Ok(Revision::Replace { format, passage: args.required("search")?, replacement: args.required("replace")? })
    }),
];

impl DocumentCommand {
    pub fn read(body: Json, format: Format) -> Result<Self> {
        let mut body = Args::from_json(body)?;
        let name: String = body.required("command")?;
        let read_revision = EDITS.iter().find(|(known, _)| *known == name).map(|(_, read)| read);
        if read_revision.is_none() && name != GET {
            let known = EDITS.map(|(known, _)| known);
            return Err(Error::new(
                code::COMMAND_NOT_FOUND,
                format!("\"{}\" is not a document command.", shortened(&name)),
            )
            .with_hint(format!("The commands are: {GET}, {}.", known.join(", ")))
            .with_suggestion(&name, known.into_iter().chain([GET]))
            .at("command"));
        }

        let items: Vec<Json> = body.required("args")?;
        limits::check_count(items.len(), limits::DOCUMENTS, "documents").at("args")?;
        let items = items.into_iter().enumerate();
        let command = match read_revision {
            None => items.map(|(index, item)| Ok(read_item(item).at(index)?.0)).collect::<Result<_>>().map(Self::Get),
            Some(read_revision) => {
                let read_edit = |item| {
                    let (secret, mut args) = read_item(item)?;
                    let revision = read_revision(&mut args, format)?;
                    let is_ours = matches!(revision, Revision::Replace { .. });
                    args.finish(if is_ours { UnknownKeys::Refuse } else { UnknownKeys::Ignore })?;
                    Ok(DocumentEdit { secret, revision, expected_versions: None })
                };
                items.map(|(index, item)| read_edit(item).at(index)).collect::<Result<_>>().map(Self::Edit)
            }
        };
        command.at("args")
    }
}

/// An item is `{"secret", …}`, or the secret alone.
fn read_item(item: Json) -> Result<(Secret, Args)> {
    if item.is_string() {
        return Ok((Secret::from_json(item)?, Args::default()));
    }
    let mut args = Args::from_json(item)?;
    Ok((args.required("secret")?, args))
}

/// An object is ProseMirror JSON, whatever the format.
pub(super) fn read_content(args: &mut Args, key: &str, format: Format) -> Result<Arc<Document>> {
    let Format::Rich(syntax) = format else {
        return Err(Error::new(code::REQUEST_INVALID, "A document can be read as plain text, but not written so.")
            .with_hint("Write it with the format md, html or json."));
    };
    let document = match args.nullable(key)? {
        Json::String(source) => Document::parse(if source.is_empty() { Syntax::Markdown } else { syntax }, &source),
        content @ Json::Object(_) => Document::from_json(content),
        other => return Err(json::expected(code::DOCUMENT_INVALID, "a string, or for JSON an object", &other).at(key)),
    };
    document.map(Arc::new).map_err(|refusal| Error::from(refusal).at(key))
}

impl Revision {
    /// Reads `{"content"}`.
    pub fn read_whole(body: Json, format: Format) -> Result<Self> {
        read_content(&mut Args::from_json(body)?, "content", format).map(Self::Set)
    }

    /// What `document` becomes.
    pub fn apply(&self, document: &Document) -> Result<Arc<Document>> {
        let revised = match self {
            Self::Set(whole) => document.revised(whole),
            Self::Append(addition) => document.followed_by(addition),
            Self::Prepend(addition) => addition.followed_by(document),
            Self::Replace { format, passage, replacement } => document.with_replaced(*format, passage, replacement),
        };
        Ok(Arc::new(revised?))
    }
}
