//! One version of the schema, with the queries that have been compiled for it.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use quick_cache::Weighter;
use quick_cache::sync::Cache;
use ramie_domain::access::Rights;
use ramie_domain::command::QueryArgs;
use ramie_domain::query::{self, Params};
use ramie_domain::schema::Schema;
use ramie_domain::{Actor, Result};
use ramie_store::{CompiledQuery, Store};

const CACHED_USER_SCHEMAS: usize = 64;
const CACHED_QUERIES: usize = 1024;
const CACHED_BYTES: u64 = 8 << 20;

/// Compiled queries live and die with their schema, so a batch that fails leaves none behind.
pub struct Snapshot {
    schema: Schema,
    queries: Cache<Vec<u8>, Arc<CompiledQuery>, ByTextLength>,
    user_schemas: Cache<Arc<Rights>, Arc<Snapshot>>,
    derived: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

#[derive(Clone)]
struct ByTextLength;

impl Weighter<Vec<u8>, Arc<CompiledQuery>> for ByTextLength {
    fn weight(&self, shape: &Vec<u8>, query: &Arc<CompiledQuery>) -> u64 {
        (shape.len() + query.text_bytes()) as u64
    }
}

impl Snapshot {
    pub(crate) fn new(schema: Schema) -> Self {
        Self {
            schema,
            queries: Cache::with_weighter(CACHED_QUERIES, CACHED_BYTES, ByTextLength),
            user_schemas: Cache::new(CACHED_USER_SCHEMAS),
            derived: Mutex::default(),
        }
    }

    /// The schema as the actor sees it, with the queries that were compiled for users with their rights.
    pub fn schema_for(self: &Arc<Self>, actor: &Actor) -> Arc<Self> {
        if actor.is_admin() {
            return self.clone();
        }
        self.user_schemas.get(&actor.rights).unwrap_or_else(|| {
            let user_schema = Arc::new(Self::new(self.schema.seen_with(&actor.rights)));
            self.user_schemas.insert(actor.rights.clone(), user_schema.clone());
            user_schema
        })
    }

    /// The one `T` that lives and dies with this schema. It is made when it is first asked for, and others wait
    /// meanwhile.
    pub fn derived<T: Any + Send + Sync>(&self, derive: impl FnOnce(&Schema) -> T) -> Arc<T> {
        let mut derived = self.derived.lock().unwrap_or_else(PoisonError::into_inner);
        derived.iter().find_map(|known| known.clone().downcast().ok()).unwrap_or_else(|| {
            let made = Arc::new(derive(&self.schema));
            derived.push(made.clone());
            made
        })
    }

    pub(crate) fn prepare(&self, store: &Store, args: &QueryArgs, params: &Params<'_>) -> Result<Arc<CompiledQuery>> {
        let shape = query::shape(args);
        if let Some(prepared) = self.queries.get(&shape) {
            return Ok(prepared);
        }
        let plan = query::plan(&self.schema, &args.query, params)?;
        let prepared = Arc::new(store.compile(plan));
        if prepared.plan().is_reusable {
            self.queries.insert(shape, prepared.clone());
        }
        Ok(prepared)
    }
}

impl std::ops::Deref for Snapshot {
    type Target = Schema;

    fn deref(&self) -> &Schema {
        &self.schema
    }
}
