//! GraphQL requests.

use super::{Client, Failure, Value, json};

impl Client {
    /// The whole response.
    #[track_caller]
    pub(crate) fn graphql(&self, space: &str, query: &str, variables: Value) -> Value {
        let body = json!({"query": query, "variables": variables});
        self.post(&format!("/api/graphql/space/{space}"), &body).expect(200).json()
    }
}

/// The data of a response that has no errors.
#[track_caller]
pub(crate) fn data_of(mut response: Value) -> Value {
    assert!(response.get("errors").is_none(), "{:.2000}", response.to_string());
    response["data"].take()
}

/// The first error of a response.
#[track_caller]
pub(crate) fn error_of(response: &Value) -> Failure {
    let error = &response["errors"][0];
    assert!(error.is_object(), "this succeeded: {:.2000}", response.to_string());
    let data = json!({"hint": error["extensions"]["hint"]});
    Failure::new(json!({"name": error["extensions"]["code"], "message": error["message"], "data": data}))
}
