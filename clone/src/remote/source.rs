//! Reads the workspace that is copied, in the forms that Fibery documents.

use std::collections::HashMap;

use anyhow::{Context, Result};
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::schema::listing::Listing;
use ramie_domain::schema::names;
use ramie_outbound::{Method, Response};
use serde_json::json;
use uuid::Uuid;

use super::api::Api;
use super::{Address, Outcome, Refusal, Row};
use crate::limits;

pub(crate) struct Source(Api);

pub(crate) struct Page {
    pub(crate) rows: Vec<Row>,
    /// Whether it has as many as were asked for.
    pub(crate) is_full: bool,
}

impl Source {
    pub(crate) fn new(address: Address) -> Result<Self> {
        Api::new("the source", address).map(Self)
    }

    pub(crate) async fn schema(&self) -> Result<Listing> {
        self.0.schema().await
    }

    /// Those that it will tell, by the type's name.
    pub(crate) async fn counts(&self, types: &[&str]) -> Result<HashMap<String, u64>> {
        super::counts(&self.0, types).await
    }

    /// The entities that follow `after`, in the order of their ids.
    pub(crate) async fn page(&self, type_name: &str, select: &[Json], after: Option<Uuid>) -> Result<Outcome<Page>> {
        let select = [&[json!(names::ID)], select].concat();
        let mut args =
            json!({ "query": { "q/from": type_name, "q/select": select, "q/order-by": [[[names::ID], "q/asc"]] } });
        if let Some(after) = after {
            args["query"]["q/where"] = json!([">", [names::ID], "$after"]);
            args["params"] = json!({ "$after": after });
        }
        let mut sizes = limits::PAGE_SIZES.into_iter().peekable();
        loop {
            let size = sizes.next().context("there is no size of a page")?;
            args["query"]["q/limit"] = size.into();
            match self.0.run(command("fibery.entity/query", args.clone())).await? {
                Ok(result) => return Row::all_in(result).map(|rows| Ok(Page { is_full: rows.len() >= size, rows })),
                Err(_) if sizes.peek().is_some() => {}
                Err(refusal) => return self.unless_down(Err(refusal)).await,
            }
        }
    }

    /// By their secrets.
    pub(crate) async fn documents(&self, secrets: &[&str], format: &str) -> Result<Outcome<HashMap<String, Json>>> {
        let args = Vec::from_iter(secrets.iter().map(|secret| json!({ "secret": secret })));
        let path = format!("/api/documents/commands?format={format}");
        let reply = self.unless_down(self.0.post(&path, &command("get-documents", args.into())).await?).await?;
        let entry = |item: &mut Json| Some((item["secret"].as_str()?.to_owned(), item.get_mut("content")?.take()));
        Ok(reply.and_then(|mut reply| match reply.as_array_mut() {
            Some(items) => Ok(items.iter_mut().filter_map(entry).collect()),
            None => Err(Refusal::saying("the reply is not a list of documents")),
        }))
    }

    /// `method` is `query-views` or `query-folders`.
    pub(crate) async fn views(&self, method: &str) -> Result<Outcome<Vec<Row>>> {
        match self.0.call_views(method, json!({})).await? {
            Ok(result) => Row::all_in(result).map(Ok),
            Err(refusal) => Ok(Err(refusal)),
        }
    }

    /// Fibery redirects to its storage, which doesn't get the token.
    pub(crate) async fn download(&self, secret: Uuid) -> Result<Outcome<Response>> {
        let path = format!("/api/files/{secret}");
        let request =
            async || Ok(Ok(self.0.request(Method::GET, &path)?.follow_redirects().timeout(limits::FILE_TIME)));
        self.0.send(request, async |response| Ok(response)).await
    }

    /// A source that is down is a reason to stop and go on later. One that fails only at this read is not.
    async fn unless_down<T>(&self, outcome: Outcome<T>) -> Result<Outcome<T>> {
        if outcome.as_ref().is_err_and(|refusal| refusal.may_pass) {
            self.schema().await.context("the source keeps failing")?;
        }
        Ok(outcome)
    }
}
