//! Each command's summary, arguments and example.

use ramie_domain::Json;
use serde_json::json;

pub(super) struct CommandDoc {
    pub(super) name: &'static str,
    pub(super) summary: &'static str,
    pub(super) args: &'static [Arg],
    /// Of `args`.
    pub(super) example: Json,
}

pub(super) struct Arg {
    pub(super) name: &'static str,
    pub(super) shape: Shape,
    pub(super) is_required: bool,
    pub(super) description: &'static str,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Any,
    Bool,
    Count,
    Text,
    Uuid,
    Object,
    Words(&'static [&'static str]),
    /// A schema among the document's components.
    Named(&'static str),
    List(&'static Shape),
    Either(&'static [Shape]),
}

pub(super) const fn required(name: &'static str, shape: Shape, description: &'static str) -> Arg {
    Arg { name, shape, is_required: true, description }
}

pub(super) const fn optional(name: &'static str, shape: Shape, description: &'static str) -> Arg {
    Arg { name, shape, is_required: false, description }
}

/// `command!(name, summary, [args], example)`.
macro_rules! command {
    ($name:literal, $summary:literal, [$($arg:expr),* $(,)?], $example:tt $(,)?) => {
        CommandDoc { name: $name, summary: $summary, args: const { &[$($arg),*] }, example: json!($example) }
    };
}

pub(super) use command;

const TYPE: Arg = required("type", Shape::Text, "The type's name.");
const COLLECTION: Arg = required("field", Shape::Text, "The collection's name.");
const HOLDERS: Arg = required(
    "entity",
    Shape::Object,
    "The holder, as `{\"fibery/id\"}`; or each holder's id with an array of its items' ids.",
);
const ITEMS: Arg =
    optional("items", Shape::List(&Shape::Object), "With one holder: its items, each as `{\"fibery/id\"}`.");
const QUERY_ARG: Arg = required("query", Shape::Named("Query"), "What to read.");
const PARAMS: Arg = optional("params", Shape::Object, "The value of each `$name` in the query.");

const NEW_NAME: Arg = required("fibery/name", Shape::Text, "Of the form `Space/Name`.");
const NEW_ID: Arg = optional("fibery/id", Shape::Uuid, "Made by the server if left out.");
const META: Arg = optional("fibery/meta", Shape::Object, "Keys that Ramie doesn't act on are kept as given.");
const DESCRIPTION: Arg = optional("fibery/description", Shape::Text, "Returned with the schema on request.");
const FIELD_TYPE: Arg =
    required("fibery/type", Shape::Text, "A primitive such as `fibery/text`, or a type to link to.");
const NAME: Arg = required("name", Shape::Text, "Its present name.");
const HOLDER: Arg = required("holder-type", Shape::Text, "The name of the field's type.");
const FROM_NAME: Arg = required("from-name", Shape::Text, "Its present name.");
const TO_NAME: Arg = required("to-name", Shape::Text, "Its new name.");
const KEY: Arg = required("key", Shape::Text, "The meta key.");
const VALUE: Arg = required("value", Shape::Any, "Its new value.");

pub(super) const NEW_FIELD: &[Arg] = &[NEW_NAME, FIELD_TYPE, NEW_ID, META, DESCRIPTION];

pub(super) const QUERY: &[Arg] = &[
    required("q/from", Shape::Text, "The type's name."),
    required(
        "q/select",
        Shape::Either(&[Shape::List(&Shape::Any), Shape::Object]),
        "An array of fields, or an object of aliases.",
    ),
    optional("q/where", Shape::List(&Shape::Any), "A test, as `[operator, …operands]`."),
    optional("q/order-by", Shape::List(&Shape::List(&Shape::Any)), "Pairs of an expression and `q/asc` or `q/desc`."),
    required("q/limit", Shape::Either(&[Shape::Count, Shape::Words(&["q/no-limit"])]), "How many entities at most."),
    optional("q/offset", Shape::Count, "How many to pass over first."),
];

const PLANT: &str = "01960c2e-5b7a-7c11-9d3e-4f6a8b0c1d01";
const TASK: &str = "01960c2e-5b7a-7c11-9d3e-4f6a8b0c1d02";

pub(super) fn top_level() -> Vec<CommandDoc> {
    for_data().into_iter().chain(super::access_commands::all()).collect()
}

fn for_data() -> Vec<CommandDoc> {
    let items = json!({ "type": "Garden/Plant", "field": "Garden/Tasks", "entity": { "fibery/id": PLANT }, "items": [{ "fibery/id": TASK }] });
    let query = json!({
        "query": {
            "q/from": "Garden/Plant",
            "q/select": ["Garden/Name", { "Garden/Bed": ["Garden/Name"] }],
            "q/where": [">", ["Garden/Height"], "$least"],
            "q/limit": 10,
        },
        "params": { "$least": "0.5" },
    });
    vec![
        command!(
            "fibery.entity/query",
            "Reads entities. The result is an array of objects.",
            [QUERY_ARG, PARAMS],
            query
        ),
        command!(
            "fibery.entity/create",
            "Creates an entity. The result has every primitive and to-one field.",
            [TYPE, required("entity", Shape::Object, "Its values, by field name.")],
            { "type": "Garden/Plant", "entity": { "Garden/Name": "Lovage", "Garden/Height": "1.8" } },
        ),
        command!(
            "fibery.entity/update",
            "Sets primitive and to-one fields. The result has them all.",
            [TYPE, required("entity", Shape::Object, "Its `fibery/id`, and the values to set.")],
            { "type": "Garden/Plant", "entity": { "fibery/id": PLANT, "Garden/Height": "2" } },
        ),
        command!(
            "fibery.entity/delete",
            "Deletes an entity with its components, and clears the links to it.",
            [TYPE, required("entity", Shape::Object, "Its `fibery/id`.")],
            { "type": "Garden/Plant", "entity": { "fibery/id": PLANT } },
        ),
        command!(
            "ramie.entity/restore",
            "Brings a deleted entity back, with its ids, values, components and links.",
            [TYPE, required("entity", Shape::Object, "Its `fibery/id`.")],
            { "type": "Garden/Plant", "entity": { "fibery/id": PLANT } },
        ),
        command!(
            "fibery.entity/add-collection-items",
            "Adds items to a collection.",
            [TYPE, COLLECTION, HOLDERS, ITEMS],
            items
        ),
        command!(
            "fibery.entity/remove-collection-items",
            "Removes items from a collection.",
            [TYPE, COLLECTION, HOLDERS, ITEMS],
            items
        ),
        command!(
            "fibery.entity/set-collection-items",
            "Makes a collection hold exactly these items.",
            [TYPE, COLLECTION, HOLDERS, ITEMS],
            items
        ),
        command!(
            "fibery.entity/reset-collection-items",
            "Empties a collection.",
            [
                TYPE,
                COLLECTION,
                required("entity", Shape::Either(&[Shape::Uuid, Shape::List(&Shape::Uuid), Shape::Object]), "The holder or holders."),
            ],
            { "type": "Garden/Plant", "field": "Garden/Tasks", "entity": [PLANT] },
        ),
        command!(
            "fibery.entity.batch/create-or-update",
            "Creates each entity unless another has its value in one field. The result says what became of each.",
            [
                TYPE,
                required("entities", Shape::List(&Shape::Object), "Their values, by field name."),
                required("conflict-field", Shape::Text, "A text, int or date field to match on."),
                required("conflict-action", Shape::Words(&["skip-create", "update-latest"]), "What to do with a match."),
            ],
            {
                "type": "Garden/Plant",
                "entities": [{ "Garden/Name": "Lovage", "Garden/Height": "2.1" }],
                "conflict-field": "Garden/Name",
                "conflict-action": "update-latest",
            },
        ),
        command!(
            "fibery.command/batch",
            "Runs commands as one transaction. The result is an array of their envelopes.",
            [required("commands", Shape::List(&Shape::Named("Command")), "Each sees what came before.")],
            { "commands": [{ "command": "fibery.entity/create", "args": { "type": "Garden/Bed", "entity": { "Garden/Name": "East" } } }] },
        ),
        command!(
            "fibery.schema/query",
            "Reads every type, with its fields.",
            [optional("with-description?", Shape::Bool, "Adds each `fibery/description`.")],
            { "with-description?": true },
        ),
        command!(
            "fibery.schema/batch",
            "Changes the schema. The batch is checked at its end, so its commands may refer to one another in any order.",
            [required("commands", Shape::List(&Shape::Named("SchemaCommand")), "Applied as one change.")],
            { "commands": [{ "command": "schema.type/create", "args": { "fibery/name": "Garden/Tool" } }] },
        ),
        install_mixins(),
        command!(
            "ramie.query/explain",
            "Gives an admin a query's SQL and the database's plan for it.",
            [QUERY_ARG, PARAMS],
            query
        ),
    ]
}

fn install_mixins() -> CommandDoc {
    command!(
        "fibery.app/install-mixins",
        "Adds mixins' fields to types.",
        [required("types", Shape::Object, "Each type's name, with an array of mixins' names.")],
        { "types": { "Garden/Bed": ["fibery/rank-mixin"] } },
    )
}

pub(super) fn in_schema_batch() -> Vec<CommandDoc> {
    vec![
        command!(
            "schema.type/create",
            "Creates a type. The id, public id and date fields are added if left out.",
            [NEW_NAME, NEW_ID, META, DESCRIPTION, optional("fibery/fields", Shape::List(&Shape::Named("NewField")), "Its fields.")],
            {
                "fibery/name": "Garden/Tool",
                "fibery/meta": { "fibery/domain?": true },
                "fibery/fields": [{ "fibery/name": "Garden/Name", "fibery/type": "fibery/text", "fibery/meta": { "ui/title?": true } }],
            },
        ),
        command!("schema.type/rename", "Renames a type.", [FROM_NAME, TO_NAME], { "from-name": "Garden/Tool", "to-name": "Shed/Tool" }),
        command!(
            "schema.type/delete",
            "Deletes a type.",
            [
                NAME,
                optional("delete-entities?", Shape::Bool, "Without it, any entity blocks the delete."),
                optional("delete-related-fields?", Shape::Bool, "Without it, any field that points at the type blocks the delete."),
            ],
            { "name": "Shed/Tool", "delete-entities?": true },
        ),
        command!("schema.type/set-meta", "Sets a meta key of a type.", [NAME, KEY, VALUE], { "name": "Garden/Bed", "key": "ui/color", "value": "#4a7c3a" }),
        command!("schema.type/delete-meta", "Removes a meta key of a type.", [NAME, KEY], { "name": "Garden/Bed", "key": "ui/color" }),
        command!(
            "schema.enum/create",
            "Creates a type whose entities are the options of a select field.",
            [NEW_NAME, NEW_ID, META, DESCRIPTION],
            { "fibery/name": "Garden/Soil_Garden/Bed" },
        ),
        command!(
            "schema.field/create",
            "Creates a field. Two link fields with the same `fibery/relation` in their meta are the ends of one relation.",
            [required("fibery/holder-type", Shape::Text, "The type that gets the field."), NEW_NAME, FIELD_TYPE, NEW_ID, META, DESCRIPTION],
            { "fibery/holder-type": "Garden/Bed", "fibery/name": "Garden/Dug", "fibery/type": "fibery/date" },
        ),
        command!(
            "schema.field/rename",
            "Renames a field.",
            [HOLDER, FROM_NAME, TO_NAME],
            { "holder-type": "Garden/Bed", "from-name": "Garden/Dug", "to-name": "Garden/Last dug" },
        ),
        command!(
            "schema.field/delete",
            "Deletes a field.",
            [HOLDER, NAME, optional("delete-values?", Shape::Bool, "Without it, any value or link blocks the delete.")],
            { "holder-type": "Garden/Bed", "name": "Garden/Last dug", "delete-values?": true },
        ),
        command!(
            "schema.field/set-meta",
            "Sets a meta key of a field.",
            [HOLDER, NAME, KEY, VALUE],
            { "holder-type": "Garden/Bed", "name": "Garden/Name", "key": "fibery/unique?", "value": true },
        ),
        command!(
            "schema.field/delete-meta",
            "Removes a meta key of a field.",
            [HOLDER, NAME, KEY],
            { "holder-type": "Garden/Bed", "name": "Garden/Name", "key": "fibery/unique?" },
        ),
        install_mixins(),
        command!(
            "ramie.schema/set-description",
            "Sets the description of a type or of a field, or without one removes it.",
            [TYPE, optional("field", Shape::Text, "The name of one of its fields."), DESCRIPTION],
            { "type": "Garden/Bed", "fibery/description": "A strip of ground that is watered as one." },
        ),
        command!(
            "ramie.schema/expect-version",
            "Fails the batch if the schema has changed since it was read.",
            [required("version", Shape::Count, "The schema's `fibery/version`, as it was read.")],
            { "version": 7 },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use ramie_domain::command::{Command, SchemaCommand};
    use ramie_domain::json::FromJson;

    use super::*;

    fn check<C: FromJson>(docs: Vec<CommandDoc>, names: impl Iterator<Item = &'static str>) {
        assert_eq!(docs.iter().map(|doc| doc.name).collect::<BTreeSet<_>>(), names.collect::<BTreeSet<_>>());
        for doc in docs {
            let read = |args: &Json| C::from_json(json!({ "command": doc.name, "args": args })).map(drop);
            assert!(read(&doc.example).is_ok(), "the example of {} is not valid", doc.name);
            for arg in doc.args.iter().filter(|arg| arg.is_required) {
                let mut args = doc.example.clone();
                args.as_object_mut().unwrap().remove(arg.name);
                assert!(read(&args).is_err(), "{} doesn't need {}", doc.name, arg.name);
            }
        }
    }

    #[test]
    fn every_command_is_described_as_it_is_read() {
        check::<Command>(top_level(), Command::names());
        check::<SchemaCommand>(in_schema_batch(), SchemaCommand::names());
    }
}
