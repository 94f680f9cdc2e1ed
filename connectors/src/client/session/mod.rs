//! A connector together with an account: the synchronizer calls, and so a [`Source`].

mod download;
mod file_name;

use async_trait::async_trait;
use ramie_outbound::Method;
use serde::Serialize;
use serde_json::{Value, json};

use super::Connector;
use super::call::{Call, CallKind};
use crate::limits;
use crate::protocol::{Choice, Config, Credentials, Datalist, Object, Page, SourceSchema, Transformed};
use crate::source::{Download, PageRequest, Selection, Source, SourceError};

const WEBHOOKS: &str = "/api/v1/synchronizer/webhooks";

pub struct AccountClient {
    pub(super) connector: Connector,
    pub(super) account: Credentials,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Body<'a, T> {
    account: &'a Credentials,
    /// Fibery sends this with each call of a run, and some connectors group their work by it.
    operation_id: uuid::Uuid,
    #[serde(flatten)]
    rest: T,
}

/// The part of a body that a sync's selection begins.
#[derive(Serialize)]
struct About<'a> {
    #[serde(flatten)]
    selection: &'a Selection,
    #[serde(flatten)]
    rest: Value,
}

impl AccountClient {
    pub fn account(&self) -> &Credentials {
        &self.account
    }

    /// Subscribes to the outside service's events. `previous` is the last reply, or null. A connector of the older
    /// protocol has them sent to `url`.
    pub(crate) async fn install_webhook(
        &self,
        selection: &Selection,
        previous: &Value,
        url: &str,
    ) -> Result<Object, SourceError> {
        let body = About { selection, rest: json!({"webhook": previous, "url": url}) };
        self.call(WEBHOOKS, body, CallKind::Setup).json().await
    }

    /// Only the older protocol has this call.
    pub(crate) async fn remove_webhook(&self, webhook: &Value) -> Result<(), SourceError> {
        let call = self.call(WEBHOOKS, json!({"webhook": webhook}), CallKind::Once);
        call.with_method(Method::DELETE).response().await.map(drop)
    }

    /// Turns an outside service's event into items.
    pub(crate) async fn transform(
        &self,
        selection: &Selection,
        headers: &Object,
        payload: &Value,
    ) -> Result<Transformed, SourceError> {
        let body = About { selection, rest: json!({"params": headers, "payload": payload}) };
        self.call("/api/v1/synchronizer/webhooks/transform", body, CallKind::Page).json().await
    }

    pub(super) fn call<'a>(&'a self, path: &'a str, rest: impl Serialize, kind: CallKind) -> Call<'a> {
        let body = Body { account: &self.account, operation_id: self.connector.correlation_id, rest };
        Call::post(&self.connector, path, &body, kind).hiding(&self.account)
    }
}

#[async_trait]
impl Source for AccountClient {
    async fn config(&self) -> Result<Config, SourceError> {
        self.call("/api/v1/synchronizer/config", (), CallKind::Setup).json().await
    }

    async fn schema(&self, selection: &Selection) -> Result<SourceSchema, SourceError> {
        self.call("/api/v1/synchronizer/schema", selection, CallKind::Setup).json().await
    }

    async fn page(&self, request: PageRequest<'_>) -> Result<Page, SourceError> {
        self.call("/api/v1/synchronizer/data", request, CallKind::Page).json().await
    }

    async fn datalist(&self, types: &[String], field: &str, depends_on: &Object) -> Result<Vec<Choice>, SourceError> {
        let body = json!({"types": types, "field": field, "dependsOn": depends_on});
        Ok(self.call("/api/v1/synchronizer/datalist", body, CallKind::Setup).json::<Datalist>().await?.items)
    }

    async fn check_filter(&self, selection: &Selection) -> Result<(), SourceError> {
        match self
            .call("/api/v1/synchronizer/filter/validate", selection, CallKind::Setup)
            .bytes(limits::REPLY_BYTES)
            .await
        {
            Err(error) if !error.is_unsupported() => Err(error),
            _ => Ok(()),
        }
    }

    async fn download(&self, selection: &Selection, url: &str, limit: u64) -> Result<Download, SourceError> {
        download::start(self, selection, url, limit).await
    }
}
