//! Turns the table of commands into OpenAPI schemas.

use ramie_domain::Json;
use serde_json::json;
use utoipa::openapi::schema::{AnyOfBuilder, ArrayBuilder, ObjectBuilder, OneOfBuilder, SchemaType};
use utoipa::openapi::{KnownFormat, Ref, RefOr, Schema, SchemaFormat, Type};
use utoipa::{PartialSchema, ToSchema};

use super::commands::{self, Arg, CommandDoc, Shape};

/// The body of `/api/commands`.
pub(crate) enum Commands {}

impl PartialSchema for Commands {
    fn schema() -> RefOr<Schema> {
        schema(Shape::Either(&[Shape::Named("Command"), Shape::List(&Shape::Named("Command"))]))
    }
}

impl ToSchema for Commands {}

pub(super) fn all() -> Vec<(String, RefOr<Schema>)> {
    let (top_level, in_schema_batch) = (commands::top_level(), commands::in_schema_batch());
    let envelope = ObjectBuilder::new()
        .property("success", schema(Shape::Bool))
        .required("success")
        .property("result", described(Shape::Any, "The command's result, or if it failed, an `Error`."))
        .required("result")
        .property("effects", described(Shape::List(&Shape::Object), "Of a dry run: what it would have done."));

    let shared: [(&str, RefOr<Schema>); 6] = [
        ("Command", one_of(&top_level)),
        ("SchemaCommand", one_of(&in_schema_batch)),
        ("Envelopes", schema(Shape::Either(&[Shape::Named("Envelope"), Shape::List(&Shape::Named("Envelope"))]))),
        ("Envelope", envelope.into()),
        ("Query", object(commands::QUERY).into()),
        ("NewField", object(commands::NEW_FIELD).into()),
    ];
    let sub_commands = in_schema_batch.iter().map(|doc| (component_name(doc), command(doc).into()));
    let with_options = |doc| {
        command(doc)
            .property("correlationId", described(Shape::Text, "Comes back in the change that the command makes."))
            .property("dryRun", described(Shape::Bool, "Runs the command and returns its effects, but keeps nothing."))
    };
    let top_level = top_level.iter().map(|doc| (component_name(doc), with_options(doc).into()));
    shared.into_iter().map(|(name, schema)| (name.to_owned(), schema)).chain(sub_commands).chain(top_level).collect()
}

/// A component's name can't hold a slash.
fn component_name(doc: &CommandDoc) -> String {
    doc.name.replace('/', ".")
}

fn one_of(docs: &[CommandDoc]) -> RefOr<Schema> {
    let one_of =
        docs.iter().fold(OneOfBuilder::new(), |one_of, doc| one_of.item(Ref::from_schema_name(component_name(doc))));
    Schema::OneOf(one_of.build()).into()
}

fn command(doc: &CommandDoc) -> ObjectBuilder {
    let command = ObjectBuilder::new()
        .title(Some(doc.name))
        .description(Some(doc.summary))
        .property("command", ObjectBuilder::new().schema_type(Type::String).enum_values(Some([doc.name])))
        .required("command")
        .property("args", object(doc.args))
        .examples([json!({ "command": doc.name, "args": doc.example })]);
    if doc.args.iter().any(|arg| arg.is_required) { command.required("args") } else { command }
}

fn object(args: &[Arg]) -> ObjectBuilder {
    args.iter().fold(ObjectBuilder::new(), |object, arg| {
        let object = object.property(arg.name, described(arg.shape, arg.description));
        if arg.is_required { object.required(arg.name) } else { object }
    })
}

fn described(shape: Shape, description: &str) -> RefOr<Schema> {
    let mut schema = schema(shape);
    match &mut schema {
        RefOr::Ref(reference) => description.clone_into(&mut reference.description),
        RefOr::T(Schema::Object(object)) => object.description = Some(description.to_owned()),
        RefOr::T(Schema::Array(array)) => array.description = Some(description.to_owned()),
        RefOr::T(Schema::AnyOf(any_of)) => any_of.description = Some(description.to_owned()),
        RefOr::T(_) => {}
    }
    schema
}

fn schema(shape: Shape) -> RefOr<Schema> {
    let of_type = |schema_type: Type| ObjectBuilder::new().schema_type(schema_type);
    match shape {
        Shape::Any => ObjectBuilder::new().schema_type(SchemaType::AnyValue).into(),
        Shape::Bool => of_type(Type::Boolean).into(),
        Shape::Count => of_type(Type::Integer).minimum(Some(0)).into(),
        Shape::Text => of_type(Type::String).into(),
        Shape::Uuid => of_type(Type::String).format(Some(SchemaFormat::KnownFormat(KnownFormat::Uuid))).into(),
        Shape::Object => of_type(Type::Object).into(),
        Shape::Words(words) => of_type(Type::String).enum_values(Some(words.iter().copied().map(Json::from))).into(),
        Shape::Named(name) => Ref::from_schema_name(name).into(),
        Shape::List(item) => ArrayBuilder::new().items(schema(*item)).into(),
        Shape::Either(shapes) => {
            Schema::AnyOf(shapes.iter().fold(AnyOfBuilder::new(), |any_of, shape| any_of.item(schema(*shape))).build())
                .into()
        }
    }
}
