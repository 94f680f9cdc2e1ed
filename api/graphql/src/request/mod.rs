//! From a request's body to the fields that it selects, with its fragments spread and its variables put in.

mod selection;
mod size;
mod text;
mod variables;

use async_graphql::parser::types::{ExecutableDocument, OperationDefinition, OperationType};
use async_graphql::parser::{self, parse_query};
use ramie_domain::error::shortened;
use ramie_domain::json::{self, Args, FromJson};
use ramie_domain::{Json, JsonObject, Locate, Result, code};

pub(crate) use self::selection::Selected;
use crate::error::{invalid, located};

#[derive(Debug)]
pub struct Request {
    pub(crate) query: String,
    operation_name: Option<String>,
    variables: JsonObject,
    /// Whether to refuse what Fibery is known to refuse.
    pub is_strict: bool,
}

impl FromJson for Request {
    fn from_json(body: Json) -> Result<Self> {
        if !body.is_object() {
            return Err(json::expected(code::REQUEST_INVALID, "an object with \"query\" as the body", &body));
        }
        let mut body = Args::from_json(body)?;
        // Older clients send the variables as JSON in a string.
        let variables = match body.optional("variables")? {
            Some(Json::String(text)) if text.trim().is_empty() => None,
            Some(Json::String(text)) => Some(json::parse(text.as_bytes()).at("variables")?),
            variables => variables,
        };
        Ok(Self {
            query: body.required("query")?,
            operation_name: body.optional::<String>("operationName")?.filter(|name| !name.is_empty()),
            variables: variables.map(JsonObject::from_json).transpose().at("variables")?.unwrap_or_default(),
            is_strict: false,
        })
    }
}

/// A document that is within the limits. It has yet to be validated.
pub(crate) fn parse(text: &str) -> Result<ExecutableDocument> {
    let document = parse_query(text::prepared(text)?).map_err(|cause| {
        let reason = match &cause {
            // The rest of the message draws the line, which may be all of the query.
            parser::Error::Syntax { message, .. } => message.rsplit("= ").next().unwrap_or_default().to_owned(),
            other => other.to_string(),
        };
        located(invalid(format!("Syntax error: {}.", shortened(&reason))), cause.positions())
    })?;
    size::check_document(&document)?;
    Ok(document)
}

/// The operation that a request picks from its document.
pub(crate) struct Operation {
    pub(crate) kind: OperationType,
    pub(crate) name: Option<String>,
    /// Those that have a value.
    pub(crate) variables: JsonObject,
    pub(crate) fields: Vec<Selected>,
}

impl Operation {
    /// `document` must be valid.
    pub(crate) fn new(document: &ExecutableDocument, request: &Request) -> Result<Self> {
        let definition = pick(document, request.operation_name.as_deref())?;
        let variables = variables::resolve(definition, &request.variables)?;
        let fields = selection::collect(document, &variables, &definition.selection_set.node)?;
        size::check_introspection(&fields)?;
        Ok(Self { kind: definition.ty, name: request.operation_name.clone(), variables, fields })
    }
}

fn pick<'a>(document: &'a ExecutableDocument, wanted: Option<&str>) -> Result<&'a OperationDefinition> {
    let operations = document.operations.iter();
    let mut candidates = operations.filter(|(name, _)| wanted.is_none() || name.map(|name| name.as_str()) == wanted);
    match (candidates.next(), candidates.next()) {
        (Some((_, only)), None) => Ok(&only.node),
        (Some(_), Some(_)) => Err(invalid("The query has several operations, so \"operationName\" must name one.")),
        (None, _) => Err(invalid(format!("There is no operation \"{}\".", shortened(wanted.unwrap_or_default())))),
    }
}
