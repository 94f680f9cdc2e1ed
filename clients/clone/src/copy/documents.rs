//! Copies documents: those that are new, and those that only the source has changed.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::document::Syntax;
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use crate::content::{Content, Readings};
use crate::limits;
use crate::record::{Digest, Records};
use crate::remote::{Item, Refusal};

/// A document's way from its secret in the source to that in the target.
pub(super) struct Passage {
    holder: Uuid,
    /// In the holder's record.
    key: Digest,
    from: String,
    to: String,
}

impl Passage {
    pub(super) fn new(holder: Uuid, key: Digest, from: &Json, to: &Json) -> Option<Self> {
        Some(Self { holder, key, from: from.as_str()?.to_owned(), to: to.as_str()?.to_owned() })
    }

    /// Of a comment or a view, whose secret is the same on both sides.
    pub(super) fn at_own_secret(holder: Uuid, secret: &Json) -> Option<Self> {
        Self::new(holder, Digest::of(secret)?, secret, secret)
    }
}

/// What the source has given of some documents, by their secrets.
#[derive(Default)]
struct Read {
    contents: HashMap<String, Json>,
    /// Why some are not among them.
    refusal: Option<Refusal>,
}

impl Copier<'_> {
    pub(super) async fn copy_documents(
        &mut self,
        type_name: &str,
        passages: &[Passage],
        records: &mut Records,
    ) -> Result<()> {
        let subject = format!("{type_name}, documents");
        for passages in passages.chunks(limits::DOCUMENTS_AT_A_TIME) {
            let wanted = self.source_documents(type_name, passages, records).await?;
            let secrets = Vec::from_iter(wanted.iter().map(|(passage, _)| passage.to.as_str()));
            let markdown = self.target.documents(&secrets, "md").await?;
            let mut trees = self.target.documents(&secrets, "json").await?;
            let mut html = self.target.documents(&secrets, "html").await?;

            let (mut texts, mut pages, mut taken) = (Vec::new(), Vec::new(), HashMap::new());
            for (Passage { holder, key, to, .. }, there) in wanted {
                let text = markdown.get(to).and_then(Json::as_str).unwrap_or_default();
                let (here, record) = (Readings::new(text, trees.remove(to), html.remove(to)), records.of(*holder));
                let (here, there) = comparable(&here, &there, |digest| record.had(*key, digest));
                if self.takes(record.judge(*key, here.digest(), there.digest()), &subject, *holder) {
                    taken.insert(to.as_str(), (*holder, *key, there.digest()));
                    let writes = if there.syntax == Syntax::Html { &mut pages } else { &mut texts };
                    writes.push(Item { id: *holder, json: json!({ "secret": to, "content": there.json }) });
                }
            }
            for (format, writes) in [("md", texts), ("html", pages)] {
                for (write, refusal) in self.target.put_documents(format, &writes).await? {
                    taken.remove(write.json["secret"].as_str().unwrap_or_default());
                    self.losses().note_gap(type_name, "a document is not copied", write.id, refusal);
                }
            }
            taken.into_values().for_each(|(holder, key, there)| records.of(holder).note(key, there));
        }
        Ok(())
    }

    /// Those that the source gives.
    async fn source_documents<'a>(
        &mut self,
        type_name: &str,
        passages: &'a [Passage],
        records: &mut Records,
    ) -> Result<Vec<(&'a Passage, Readings)>> {
        let secrets = Vec::from_iter(passages.iter().map(|passage| passage.from.as_str()));
        let markdown = self.read_documents(&secrets, "md").await?;
        if let Some(refusal) = &markdown.refusal {
            self.losses().note_unread(format_args!("{type_name}, documents"), refusal);
        }
        let given = Vec::from_iter(secrets.into_iter().filter(|secret| markdown.contents.contains_key(*secret)));
        let mut trees = self.read_documents(&given, "json").await?;
        if let Some(refusal) = &trees.refusal {
            self.losses().note(type_name, format_args!("documents are copied only as Markdown: {refusal}"));
        }

        let mut html = self.read_documents(if self.is_from_ramie { &given } else { &[] }, "html").await?;

        let mut wanted = Vec::new();
        for passage @ Passage { holder, key, from, .. } in passages {
            match (markdown.contents.get(from), trees.contents.remove(from)) {
                // Markdown alone must not replace a copy that may say more.
                (Some(Json::String(_)), None) if !records.of(*holder).was_empty(*key) => {}
                (Some(Json::String(text)), tree) => {
                    wanted.push((passage, Readings::new(text, tree, html.contents.remove(from))));
                }
                (Some(Json::Null), _) => {}
                (Some(_), _) => {
                    self.losses().note_gap(type_name, "a document is not copied", *holder, "its Markdown is not text");
                }
                (None, _) if markdown.refusal.is_some() => {}
                (None, _) => {
                    let why = "it may never have been written";
                    self.losses().note_entity(type_name, "the source left out a document", *holder, why);
                }
            }
        }
        Ok(wanted)
    }

    /// One document that the source can't give must not cost the others.
    async fn read_documents(&self, secrets: &[&str], format: &str) -> Result<Read> {
        let mut read = Read::default();
        if secrets.is_empty() {
            return Ok(read);
        }
        if let Ok(contents) = self.source.documents(secrets, format).await? {
            return Ok(Read { contents, refusal: None });
        }
        let mut refused_in_a_row = 0;
        for secret in secrets {
            match self.source.documents(&[secret], format).await? {
                Ok(contents) => {
                    read.contents.extend(contents);
                    refused_in_a_row = 0;
                }
                Err(refusal) => (read.refusal, refused_in_a_row) = (Some(refusal), refused_in_a_row + 1),
            }
            if refused_in_a_row == limits::REFUSED_DOCUMENTS {
                break;
            }
        }
        Ok(read)
    }
}

/// The document here in the format that it was copied in, if it is still that copy; and what would replace it.
fn comparable(here: &Readings, there: &Readings, was_copied: impl Fn(Digest) -> bool) -> (Content, Content) {
    let wanted = there.fullest();
    let is_copy = |content: &Content| {
        content.digest().is_some_and(|digest| was_copied(digest) || Some(digest) == wanted.digest())
    };
    match [Syntax::Json, Syntax::Html].into_iter().filter_map(|syntax| here.in_syntax(syntax)).find(is_copy) {
        // Markdown would be merged into the copy, and leave it with markup that the source has lost.
        Some(copy) if wanted.syntax == Syntax::Markdown => {
            let wanted = there.in_syntax(copy.syntax).unwrap_or(wanted);
            (copy, wanted)
        }
        Some(copy) => (copy, wanted),
        None => (here.fullest(), wanted),
    }
}
