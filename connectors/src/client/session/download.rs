//! Fetches the file that a value names: from the web, or through the connector when the file needs its credentials.

use futures_util::{StreamExt, TryStreamExt};
use ramie_outbound::{Response, Url, header};
use serde_json::json;

use super::{About, AccountClient, file_name};
use crate::client::call::CallKind;
use crate::client::failure::Failure;
use crate::limits;
use crate::protocol::{FILE_KEY, Object};
use crate::source::{Download, FailureKind, Selection, SourceError};

pub(super) async fn start(
    session: &AccountClient,
    selection: &Selection,
    url: &str,
    limit: u64,
) -> Result<Download, SourceError> {
    let resource = Url::parse(url).ok().filter(|url| url.scheme() == "app");
    let url = resource.map_or_else(|| ramie_outbound::parse_url(url), Ok).map_err(explain)?;
    let response = match url.scheme() {
        "app" => from_connector(session, selection, &url).await?,
        _ => from_web(session, url.clone()).await?,
    };
    let content_type = response.header(header::CONTENT_TYPE);
    Ok(Download {
        name: file_name::choose(&url, response.header(header::CONTENT_DISPOSITION), content_type),
        content_type: content_type.map(str::to_owned),
        body: response.stream(limit).map_err(explain)?.map_err(explain).boxed(),
    })
}

async fn from_connector(session: &AccountClient, selection: &Selection, url: &Url) -> Result<Response, SourceError> {
    let params: Object = url.query_pairs().map(|(key, value)| (key.into_owned(), value.into())).collect();
    let body = About { selection, rest: json!({"params": params}) };
    session.call("/api/v1/synchronizer/resource", body, CallKind::File).response().await
}

async fn from_web(session: &AccountClient, mut url: Url) -> Result<Response, SourceError> {
    // The key is meant for us. A signed URL works only with the very query that was signed.
    if let Some(query) = url.query() {
        let rest = Vec::from_iter(query.split('&').filter(|pair| pair.split('=').next() != Some(FILE_KEY))).join("&");
        url.set_query(Some(rest.as_str()).filter(|rest| !rest.is_empty()));
    }
    let request = session.connector.http.get(url).timeout(limits::FILE_TIME).follow_redirects();
    let response = request.send().await.map_err(explain)?;
    match response.status() {
        status if status.is_success() => Ok(response),
        status => Err(SourceError::new(
            FailureKind::Rejected(status.as_u16()),
            format!("the file's server answered {status}"),
        )),
    }
}

fn explain(error: ramie_outbound::Error) -> SourceError {
    let failure = Failure::from(error);
    SourceError::new(if failure.is_transient { failure.cause } else { FailureKind::Malformed }, failure.detail)
}
