//! The filter of `query-views` and `query-folders`, as a query.

use serde_json::json;
use uuid::Uuid;

use crate::command::QueryArgs;
use crate::json::{self, Args, FromJson};
use crate::query::builder::{self, Expr, Op, Query, field, path};
use crate::schema::{EntityType, names};
use crate::{Json, Locate, Result, code};

/// Each field must have one of its values.
#[derive(Debug, Default)]
pub struct Filter(Vec<(&'static str, Json)>);

impl FromJson for Filter {
    fn from_json(json: Json) -> Result<Self> {
        let (mut args, mut filter) = (Args::from_json(json)?, Self::default());
        filter.add(names::ID, args.optional::<Vec<Uuid>>("ids")?);
        filter.add(names::PUBLIC_ID, public_ids(&mut args)?);
        filter.add(names::PRIVATE, args.optional::<bool>("isPrivate")?.map(|flag| vec![flag]));
        if let Some(container) = args.optional("container")? {
            filter.add_container(container).at("container")?;
        }
        Ok(filter)
    }
}

impl Filter {
    fn add(&mut self, field: &'static str, values: Option<Vec<impl serde::Serialize>>) {
        self.0.extend(values.map(|values| (field, json!(values))));
    }

    fn add_container(&mut self, mut container: Args) -> Result<()> {
        let kind: Json = container.required("type")?;
        match kind.as_str() {
            Some("entity" | "object") => {
                self.add(names::CONTAINER_ENTITY_TYPE, Some(vec![container.required::<Uuid>("typeId")?]));
                self.add(names::CONTAINER_ENTITY_ID, public_ids(&mut container)?);
            }
            Some("app") => {
                self.add(names::CONTAINER_TYPE, Some(vec!["app"]));
                self.add(names::CONTAINER_APP, container.optional::<Uuid>("id")?.map(|id| vec![id]));
            }
            _ => return Err(json::expected(code::ARGS_INVALID, "\"entity\" or \"app\"", &kind).at("type")),
        }
        Ok(())
    }

    /// Selects every primitive and to-one field, by rank. What is private is its creator's alone.
    pub fn query(&self, entity_type: &EntityType) -> QueryArgs {
        let select = entity_type.single_fields().map(|field| match field.link() {
            Some(_) => Expr::part(&field.name, names::ID),
            None => Expr::name(&field.name),
        });
        let is_own = path([names::CREATED_BY, names::ID]).is_caller();
        Query::of(&entity_type.name)
            .select(Expr::list(select))
            .filter(builder::Filter::any(vec![field(names::PRIVATE).test(Op::IsNot, true), is_own]))
            .filters(self.0.iter().map(|(name, values)| field(name).test(Op::In, values)))
            .ascending(field(names::RANK))
            .into_args()
    }
}

/// Strings, though numbers are taken too.
fn public_ids(args: &mut Args) -> Result<Option<Vec<String>>> {
    let text = |id: Json| if let Json::String(id) = id { id } else { id.to_string() };
    Ok(args.optional::<Vec<Json>>("publicIds")?.map(|ids| ids.into_iter().map(text).collect()))
}
