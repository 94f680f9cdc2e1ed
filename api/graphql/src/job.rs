//! `job(id:)`, which tells what became of a mutation that ran in the background.

use ramie_domain::value::parse_uuid;
use ramie_domain::{Actor, Json, Result};
use ramie_engine::{Engine, JobState, Reply};
use serde_json::json;

use crate::error::expected;
use crate::request::Selected;
use crate::reserved::{JOB, TYPENAME};
use crate::response;

pub(crate) async fn write_state(engine: &Engine, actor: &Actor, field: &Selected, reply: &mut Reply) -> Result<()> {
    let given = field.arguments.get("id").unwrap_or(&Json::Null);
    let id = given.as_str().and_then(parse_uuid).ok_or_else(|| expected("a job's id", given))?;
    let (status, message, actions) = match engine.job_state(actor, id).await? {
        JobState::Executing => ("EXECUTING", "Executing".to_owned(), Json::Null),
        JobState::Completed(actions) => ("COMPLETED", "Completed successfully".to_owned(), actions),
        JobState::Failed(reason) => ("FAILED", reason, Json::Null),
    };
    let mut job = json!({ TYPENAME: JOB, "id": id, "status": status, "message": message });
    job["actions"] = actions;
    response::write_selected(reply, &job, &field.fields).await
}
