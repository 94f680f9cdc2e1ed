//! The spaces of one user's schema. Each gets its GraphQL schema when it is first asked for, and loses it with
//! that schema.

use std::collections::BTreeSet;
use std::sync::Arc;

use async_graphql::parser::types::ExecutableDocument;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use ramie_domain::error::shortened;
use ramie_domain::schema::Schema;
use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::{Engine, Snapshot, off_thread};
use tokio::sync::OnceCell;

use crate::limits;
use crate::model::{self, Model};
use crate::request;
use crate::schema::SpaceSchema;

const CACHED_DOCUMENTS: usize = 256;
const CACHED_TEXT_BYTES: u64 = 512 << 10;

const NOT_IN_A_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'-').remove(b'.').remove(b'~');

pub struct ListedSpace {
    pub name: String,
    /// How a URL names it, with nothing left to escape.
    pub segment: String,
}

/// The spaces in which the actor sees a database.
pub async fn list_spaces(engine: &Engine, actor: &Actor) -> Result<Vec<ListedSpace>> {
    let spaces = engine.schema_for(actor).await?.derived(Spaces::new);
    let listed = |entry: &Entry| {
        let has_its_slug = spaces.find(&entry.slug).is_some_and(|found| found.name == entry.name);
        let segment = utf8_percent_encode(if has_its_slug { &entry.slug } else { &entry.name }, NOT_IN_A_PATH);
        ListedSpace { name: entry.name.clone(), segment: segment.to_string() }
    };
    Ok(spaces.0.iter().map(listed).collect())
}

struct Spaces(Vec<Entry>);

struct Entry {
    name: String,
    slug: String,
    space: OnceCell<Arc<Space>>,
}

fn slug(name: &str) -> String {
    name.replace([' ', '~'], "_")
}

impl Spaces {
    fn new(user_schema: &Schema) -> Self {
        let names = BTreeSet::from_iter(model::root_types(user_schema).map(|entity_type| entity_type.space()));
        let entry = |name: &str| Entry { name: name.to_owned(), slug: slug(name), space: OnceCell::new() };
        Self(names.into_iter().map(entry).collect())
    }

    fn find(&self, given: &str) -> Option<&Entry> {
        let by = |matches: &dyn Fn(&Entry) -> bool| self.0.iter().find(|entry| matches(entry));
        by(&|entry| entry.name == given)
            .or_else(|| by(&|entry| entry.slug == given))
            .or_else(|| by(&|entry| entry.slug.to_lowercase() == slug(given).to_lowercase()))
    }
}

pub(crate) struct Space {
    pub(crate) model: Model,
    pub(crate) schema: SpaceSchema,
    /// Those that are valid, by their text.
    documents: Cache<String, Arc<ExecutableDocument>, ByTextLength>,
}

#[derive(Clone)]
struct ByTextLength;

impl Weighter<String, Arc<ExecutableDocument>> for ByTextLength {
    fn weight(&self, text: &String, _: &Arc<ExecutableDocument>) -> u64 {
        text.len() as u64
    }
}

impl Space {
    pub(crate) async fn named(user_schema: &Arc<Snapshot>, given: &str) -> Result<Arc<Self>> {
        let spaces = user_schema.derived(Spaces::new);
        let entry = spaces.find(given).ok_or_else(|| {
            Error::new(code::SPACE_NOT_FOUND, format!("\"{}\" space was not found.", shortened(given)))
                .with_hint("The spaces are listed at /api/graphql.")
                .with_suggestion(given, spaces.0.iter().map(|entry| entry.slug.as_str()))
        })?;
        let build = || {
            let (user_schema, name) = (user_schema.clone(), entry.name.clone());
            off_thread(move || Self::new(&user_schema, &name).map(Arc::new))
        };
        entry.space.get_or_try_init(build).await.cloned()
    }

    fn new(user_schema: &Schema, name: &str) -> Result<Self> {
        let model = Model::new(user_schema, name);
        let documents = Cache::with_weighter(CACHED_DOCUMENTS, CACHED_TEXT_BYTES, ByTextLength);
        Ok(Self { schema: SpaceSchema::new(&model)?, model, documents })
    }

    /// Parses and validates a request's text, or says all that is wrong with it.
    pub(crate) async fn document(self: &Arc<Self>, text: &str) -> Result<Arc<ExecutableDocument>, Vec<Error>> {
        if let Some(document) = self.documents.get(text) {
            return Ok(document);
        }
        ramie_admission::keep(text.len() * limits::MEMORY_FOR_BYTE).await.map_err(|error| vec![error])?;
        let (space, text) = (self.clone(), text.to_owned());
        let read = move || {
            let document = Arc::new(request::parse(&text).map_err(|error| vec![error])?);
            space.schema.validate(&document)?;
            space.documents.insert(text, document.clone());
            Ok(document)
        };
        off_thread(|| Ok(read())).await.map_err(|error| vec![error])?
    }
}
