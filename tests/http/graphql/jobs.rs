//! Mutations that run in the background.

use std::net::TcpListener;

use super::garden;
use crate::support::*;

const STATE: &str =
    "query($id: ID) { job(id: $id) { status message actions { actionName result { message entities { id } } } } }";

impl Client {
    /// Returns the job's id.
    #[track_caller]
    fn start_job(&self, actions: &str) -> Value {
        let job = format!("executeAsBackgroundJob {{ jobId actions {{ {actions} }} }}");
        let mut started = self.ask(&format!(r#"mutation {{ plants(name: {{is: "Moss"}}) {{ {job} }} }}"#));
        let started = &mut started["plants"]["executeAsBackgroundJob"];
        assert_eq!(started.get("actions"), Some(&Value::Null));
        started["jobId"].take()
    }

    #[track_caller]
    fn job(&self, id: &Value) -> Value {
        self.ask_with(STATE, json!({"id": id}))["job"].take()
    }

    #[track_caller]
    fn ended_job(&self, id: &Value) -> Value {
        wait_until("the job has ended", || self.job(id)["status"] != "EXECUTING");
        self.job(id)
    }
}

on_both_databases! {
    fn a_job_completes_with_all_its_actions_or_fails_with_none(db: Database) {
        let server = garden(db);
        let completed = server.start_job("grow: update(height: 2) { message }");
        let result = json!({"message": "Update: 1 Plant updated", "entities": [{"id": id("Moss")}]});
        let actions = json!([{"actionName": "update", "result": result}]);
        let expected = json!({"status": "COMPLETED", "message": "Completed successfully", "actions": actions});
        assert_eq!(server.ended_job(&completed), expected);

        let failed = server.start_job(r#"a: update(height: 3) { message } b: update(sown: "soon") { message }"#);
        let failed = server.ended_job(&failed);
        assert_eq!((&failed["status"], &failed["actions"]), (&json!("FAILED"), &Value::Null));
        assert!(failed["message"].as_str().unwrap().contains("Yard/Sown"), "{failed}");
        assert_eq!(server.read(PLANT, "Moss", &["Yard/Height"]), 2);

        let other = server.user("other", "admin");
        error_of(&other.graphql("Yard", STATE, json!({"id": completed}))).named("graphql.error/job-not-found");
        let server = if db == Database::Postgres { server.another_node() } else { server.restart() };
        assert_eq!(server.job(&completed), expected);
    }
}

#[test]
fn a_job_that_was_cut_off_is_reported_as_failed() {
    let server = garden(Database::Sqlite);
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let job =
        server.start_job(&format!(r#"addFileFromUrl(url: "http://{}/") {{ message }}"#, silent.local_addr().unwrap()));
    assert_eq!(server.job(&job)["status"], "EXECUTING");
    assert_eq!(server.kill().start().job(&job)["status"], "FAILED");
}
