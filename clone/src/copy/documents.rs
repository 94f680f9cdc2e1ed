//! Copies documents: as Markdown where that says all, and otherwise as ProseMirror JSON.

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::document::{Document, Format, Syntax};
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use crate::limits;
use crate::remote::Item;

/// A document's way from its secret in the source to that in the target.
pub(super) struct Passage {
    holder: Uuid,
    from: String,
    to: String,
}

impl Passage {
    pub(super) fn new(holder: Uuid, from: &Json, to: &Json) -> Option<Self> {
        Some(Self { holder, from: from.as_str()?.to_owned(), to: to.as_str()?.to_owned() })
    }
}

impl Copier<'_> {
    pub(super) async fn copy_documents(&mut self, type_name: &str, passages: &[Passage]) -> Result<()> {
        for passages in passages.chunks(limits::DOCUMENTS_AT_A_TIME) {
            let secrets = Vec::from_iter(passages.iter().map(|passage| passage.from.as_str()));
            let markdown = match self.source.documents(&secrets, "md").await? {
                Ok(markdown) => markdown,
                Err(refusal) => {
                    self.losses().note_unread(format_args!("{type_name}, documents"), refusal);
                    continue;
                }
            };
            let mut trees = self.source.documents(&secrets, "json").await?.unwrap_or_else(|refusal| {
                self.losses().note(type_name, format_args!("documents are copied only as Markdown: {refusal}"));
                Default::default()
            });

            let mut writes = Vec::new();
            for Passage { holder, from, to } in passages {
                match markdown.get(from) {
                    Some(content @ (Json::String(_) | Json::Null)) => {
                        let markdown = content.as_str().unwrap_or_default();
                        let tree = trees.remove(from).and_then(|tree| richer_than(markdown, tree));
                        writes.push(Item {
                            id: *holder,
                            json: json!({ "secret": to, "content": tree.unwrap_or(markdown.into()) }),
                        });
                    }
                    Some(_) => self.losses().note_gap(
                        type_name,
                        "a document is not copied",
                        *holder,
                        "its Markdown is not text",
                    ),
                    None => self.losses().note_entity(
                        type_name,
                        "the source left out a document",
                        *holder,
                        "it may never have been written",
                    ),
                }
            }
            for (write, refusal) in self.target.put_documents(&writes).await? {
                self.losses().note_gap(type_name, "a document is not copied", write.id, refusal);
            }
        }
        Ok(())
    }
}

/// The tree, if Ramie can hold it and would not make the very same of the Markdown.
fn richer_than(markdown: &str, tree: Json) -> Option<Json> {
    let tree = match tree {
        Json::String(text) => text.parse().ok()?,
        tree => tree,
    };
    let implied = || Document::parse(Syntax::Markdown, markdown).ok()?.render(Format::JSON).ok()?.parse::<Json>().ok();
    (tree.is_object() && implied().as_ref() != Some(&tree) && Document::from_json(tree.clone()).is_ok()).then_some(tree)
}
