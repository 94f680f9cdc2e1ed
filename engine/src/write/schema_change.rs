//! Carries out a schema batch: checks it against the data, changes tables and catalog, and fills what is new.

use std::collections::BTreeSet;
use std::sync::Arc;

use ramie_domain::command::SchemaCommand;
use ramie_domain::json;
use ramie_domain::schema::{
    Authority, DefaultValue, Field, FieldRole, Guard, Schema, SchemaDiff, Seed, Uniqueness, names,
};
use ramie_domain::value::Value;
use ramie_domain::write::{Assignment, Edit, WorkingSet};
use ramie_domain::{Actor, Error, JsonObject, Result, code};

use super::Transaction;
use crate::Snapshot;
use crate::views::views_and_folders;

impl Transaction {
    pub async fn change_schema(
        &mut self,
        actor: &Actor,
        commands: &[SchemaCommand],
        authority: Authority,
    ) -> Result<()> {
        let before = self.snapshot();
        let change = match authority {
            Authority::Server => before.apply(commands, authority)?,
            Authority::User => before.view(actor).apply_as(actor, commands)?,
        };
        // What follows from the change is the server's doing.
        let actor = &Actor::admin(actor.user);
        if change.schema.version() == before.version() {
            return Ok(());
        }
        self.require_schema_lock()?;
        let after = Arc::new(Snapshot::new(change.schema));
        let diff = SchemaDiff { before: &before, after: &after };

        self.flush().await?;
        for guard in change.guards {
            self.check_guard(&before, guard).await?;
        }
        let mut orphans = self.orphaned_components(diff).await?;
        orphans.extend(self.orphaned_views(diff).await?);

        self.session().change_tables(diff).await?;
        self.session().save_catalog(before.catalog(), after.catalog()).await?;
        (self.snapshot, self.set) = (after.clone(), WorkingSet::default());

        self.delete_if_present(actor, &orphans).await?;
        self.end_grants_on_lost_spaces(&before).await?;
        self.create_seeds(actor, change.seeds, change.spaces).await?;
        self.flush().await?;
        for field in after.fields() {
            let earlier = before.get_field(field.key);
            if earlier != Some(field) {
                self.enforce(actor, &after, earlier, field).await?;
            }
        }
        // Filling has outdated the held rows, and the counters of ranks.
        self.set = WorkingSet::default();
        Ok(())
    }

    async fn check_guard(&mut self, schema: &Schema, guard: Guard) -> Result<()> {
        match guard {
            Guard::NoEntities(type_key) if self.session().any_entity(type_key).await?.is_some() => {
                let name = schema[type_key].name.as_str();
                Err(Error::new(
                    code::TYPE_HAS_ENTITIES,
                    format!("\"{name}\" database can't be deleted: it has entities."),
                )
                .with_data("type", name)
                .with_hint("Set \"delete-entities?\" to delete them with it."))
            }
            Guard::NoValues(field) if self.has_values(schema, &schema[field]).await? => {
                Err(refusal(schema, &schema[field], code::FIELD_HAS_VALUES, "can't be deleted: it has values.")
                    .with_hint("Set \"delete-values?\" to delete them with it."))
            }
            Guard::NoEntities(_) | Guard::NoValues(_) => Ok(()),
        }
    }

    async fn has_values(&mut self, schema: &Schema, field: &Field) -> Result<bool> {
        match field.secrets() {
            Some(_) => self.has_documents(schema, field).await,
            None => Ok(self.session().any_entity_with(field).await?.is_some()),
        }
    }

    /// The components of deleted types, and the files and comments of deleted fields, which nothing could reach again.
    async fn orphaned_components(&mut self, diff: SchemaDiff<'_>) -> Result<Vec<Edit>> {
        let mut deletions = Vec::new();
        for field in Vec::from_iter(diff.reversed().created_fields()) {
            let Some(link) = field.link().filter(|link| link.is_component) else { continue };
            let Some(held) = diff.after.get_type(link.target) else { continue };
            let is_attachment = [names::FILE, names::COMMENT].contains(&held.name.as_str());
            if !is_attachment && diff.after.get_type(field.holder).is_some() {
                continue;
            }
            let mut orphans = BTreeSet::from_iter(self.session().all_targets(field.holder, link).await?);
            // Each goes only with the last of its holders.
            let staying =
                diff.after.holding_fields(held.key).filter(|other| diff.before.get_field(other.key).is_some());
            for (other, link) in Vec::from_iter(staying.filter_map(|other| Some((other, other.link()?)))) {
                for still_held in self.session().all_targets(other.holder, link).await? {
                    orphans.remove(&still_held);
                }
            }
            deletions.extend(orphans.into_iter().map(|id| Edit::delete(held.key, id)));
        }
        Ok(deletions)
    }

    /// The views and folders on the entities of deleted types.
    async fn orphaned_views(&mut self, diff: SchemaDiff<'_>) -> Result<Vec<Edit>> {
        let deleted = Vec::from_iter(diff.reversed().created_types().map(|deleted| Value::Uuid(deleted.id)));
        if deleted.is_empty() {
            return Ok(Vec::new());
        }
        let found = views_and_folders(self.session(), diff.before, names::CONTAINER_ENTITY_TYPE, deleted).await?;
        Ok(found.iter().map(|(type_key, row)| Edit::delete(*type_key, row.entity.id)).collect())
    }

    async fn delete_if_present(&mut self, actor: &Actor, deletions: &[Edit]) -> Result<()> {
        self.load(deletions).await?;
        for deletion in deletions {
            if self.set.find(deletion.type_key, deletion.id).is_some() {
                self.apply(actor, deletion).await?;
            }
        }
        Ok(())
    }

    async fn create_seeds(&mut self, actor: &Actor, mut seeds: Vec<Seed>, mut spaces: BTreeSet<String>) -> Result<()> {
        let schema = self.snapshot();
        let apps = schema.type_named(names::APP)?;
        let name = apps.field_named(names::NAME)?;
        spaces.retain(|space| schema.types().any(|entity_type| entity_type.space() == space));
        if !spaces.is_empty() {
            let values = spaces.iter().cloned().map(Value::Text).collect();
            for app in self.session().entities_by_value(&schema, name, Uniqueness::Exact, values).await? {
                spaces.remove(app[name].as_text().unwrap_or_default());
            }
        }
        let app = |space: String| Seed {
            holder: apps.key,
            entity: JsonObject::from_iter([(names::NAME.to_owned(), space.into())]),
        };
        seeds.extend(spaces.into_iter().map(app));

        let create = |seed: &Seed| {
            Edit::create(&schema[seed.holder], actor, &seed.entity)?.with_defaults(&schema, actor, self.now())
        };
        let edits: Vec<Edit> = seeds.iter().map(create).collect::<Result<_>>()?;
        self.apply_all(actor, &edits).await
    }

    /// Makes the stored entities agree with a field that is new or has new rules, or fails.
    async fn enforce(&mut self, actor: &Actor, schema: &Schema, before: Option<&Field>, field: &Field) -> Result<()> {
        let becomes_required = field.is_required && !before.is_some_and(|before| before.is_required);
        let needs_filling = before.is_none() || becomes_required;
        if needs_filling || before.is_some_and(|before| before.default != field.default) {
            for value in
                self.default_values(actor, schema, field).await?.iter().filter(|_| needs_filling).collect::<Vec<_>>()
            {
                self.session().fill(field, value).await?;
            }
        }
        if before.is_none() && field.role == Some(FieldRole::Rank) {
            self.session().fill_ranks(field).await?;
        }

        if becomes_required && let Some(id) = self.session().any_entity_without(field).await? {
            return Err(refusal(
                schema,
                field,
                code::REQUIRED_FAILED,
                &format!("can't be required: entity {id} has no value."),
            )
            .with_data("id", id.to_string())
            .with_hint("Give the field a default value, or give each entity a value first."));
        }
        let may_repeat = (needs_filling && field.default.is_some())
            || before.is_some_and(|before| before.uniqueness != field.uniqueness);
        if let Some(uniqueness) = field.uniqueness.filter(|_| may_repeat)
            && let Some(keys) = self.session().any_duplicates(field, uniqueness).await?
            && let [one, other] = self.session().entities_by_key(&schema[field.holder], keys).await?.as_slice()
        {
            let value = json::describe(&one[field].to_json());
            let fault =
                format!("can't be unique: entities {} and {} both have {value}.", one.entity.id, other.entity.id);
            return Err(refusal(schema, field, code::UNIQUE_FAILED, &fault));
        }
        Ok(())
    }

    /// The field's default, or of a collection each of its default items. They must exist.
    async fn default_values(&mut self, actor: &Actor, schema: &Schema, field: &Field) -> Result<Vec<Value>> {
        let default = match &field.default {
            None => return Ok(Vec::new()),
            // The first admin is made after the built-in types.
            Some(DefaultValue::Caller) => return Ok(vec![Value::Link(actor.user)]),
            Some(default) => default,
        };
        match (Assignment::for_default(field, default, actor, self.now())?, field.link()) {
            (Assignment::Value(value), _) => Ok(vec![value]),
            (_, None) => Ok(Vec::new()),
            (assignment, Some(link)) => {
                let found = self.session().entities_by_id(&schema[link.target], assignment.targets().to_vec()).await?;
                match assignment.targets().iter().find(|id| found.iter().all(|row| row.entity.id != **id)) {
                    None => Ok(found.iter().map(|row| Value::Link(row.entity)).collect()),
                    Some(id) => {
                        let fault = format!(
                            "has a default value, {id}, that was not found in \"{}\".",
                            schema[link.target].name
                        );
                        Err(refusal(schema, field, code::ENTITY_NOT_FOUND, &fault))
                    }
                }
            }
        }
    }
}

fn refusal(schema: &Schema, field: &Field, code: code::Code, fault: &str) -> Error {
    let holder = schema[field.holder].name.as_str();
    Error::new(code, format!("\"{}\" field of \"{holder}\" database {fault}", field.name))
        .with_data("type", holder)
        .with_data("field", vec![field.name.as_str()])
}
