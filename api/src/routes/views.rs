//! `/api/views/json-rpc`.

use actix_web::{HttpResponse, post, web};
use ramie_domain::error::Class;
use ramie_domain::view::Method;
use ramie_domain::{Actor, Error, Json, Locate, Result, code, json, limits};
use ramie_engine::Engine;
use serde_json::json;

use crate::auth::Caller;
use crate::body::JsonBody;
use crate::error::ApiResult;
use crate::openapi::content as schemas;

/// Query and change views and folders
///
/// JSON-RPC 2.0: one call, or an array of them. A call without an `id` is answered too. Each call is one change.
#[utoipa::path(
    tag = "Views",
    request_body = schemas::ViewsCalls,
    responses((status = OK, description = "Also when a call fails.", body = schemas::ViewsReplies)),
)]
#[post("/api/views/json-rpc")]
pub(super) async fn call_views(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    JsonBody(body): JsonBody,
) -> ApiResult {
    let reply = match body {
        Json::Array(calls) if (1..=limits::COMMANDS).contains(&calls.len()) => {
            let mut replies = Vec::with_capacity(calls.len());
            for mut call in calls {
                let outcome = run(&engine, &actor, &mut call).await;
                replies.push(reply_to(&call, outcome));
            }
            replies.into()
        }
        mut call => match run(&engine, &actor, &mut call).await {
            Err(error) if error.is_transient() => return Err(error.into()),
            outcome => reply_to(&call, outcome),
        },
    };
    Ok(HttpResponse::Ok().json(reply))
}

async fn run(engine: &Engine, actor: &Actor, call: &mut Json) -> Result<Vec<Json>> {
    let params = call.get_mut("params").map(Json::take).unwrap_or_default();
    let Some(name) = call["method"].as_str() else {
        let what = format!("a call with a \"method\", or an array of 1 to {} calls", limits::COMMANDS);
        return Err(json::expected(code::REQUEST_INVALID, &what, call));
    };
    let (item, method) = Method::read(name, params)?;
    engine.call_views(actor, item, method).await.at("params")
}

fn reply_to(call: &Json, outcome: Result<Vec<Json>>) -> Json {
    match outcome {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": call["id"], "result": result }),
        Err(error) => {
            let error = json!({ "code": error_code(&error), "message": error.message(), "data": error });
            json!({ "jsonrpc": "2.0", "id": call["id"], "error": error })
        }
    }
}

/// JSON-RPC's own numbers.
fn error_code(error: &Error) -> i32 {
    match (error.code(), error.class()) {
        (code::REQUEST_INVALID, _) => -32600,
        (code::COMMAND_NOT_FOUND, _) => -32601,
        (_, Class::Invalid | Class::NotFound | Class::Conflict) => -32602,
        (_, Class::Internal) => -32603,
        _ => -32000,
    }
}
