//! Fetches the file that a value names: from the web, or through the connector when the file needs its credentials.

use actix_web::http::header::{ContentDisposition, HeaderValue};
use futures_util::{StreamExt, TryStreamExt};
use percent_encoding::percent_decode_str;
use ramie_outbound::{Response, Url, header};
use serde_json::json;

use super::AccountClient;
use crate::client::call::CallKind;
use crate::client::failure::Failure;
use crate::limits;
use crate::protocol::Object;
use crate::source::{Download, FailureKind, Selection, SourceError};

pub(super) async fn start(
    session: &AccountClient,
    selection: &Selection,
    url: &str,
    limit: u64,
) -> Result<Download, SourceError> {
    let (response, fallback_name) = match Url::parse(url) {
        Ok(url) if url.scheme() == "app" => from_connector(session, selection, &url).await?,
        _ => from_web(session, url).await?,
    };
    let name = response.header(header::CONTENT_DISPOSITION).and_then(attachment_name).or(fallback_name);
    Ok(Download {
        name: name.filter(|name| !name.is_empty()).unwrap_or_else(|| "file".into()),
        content_type: response.header(header::CONTENT_TYPE).map(str::to_owned),
        body: response.stream(limit).map_err(explain)?.map_err(explain).boxed(),
    })
}

async fn from_connector(
    session: &AccountClient,
    selection: &Selection,
    url: &Url,
) -> Result<(Response, Option<String>), SourceError> {
    let params: Object = url.query_pairs().map(|(key, value)| (key.into_owned(), value.into())).collect();
    let name = ["filename", "name"].iter().find_map(|key| params.get(*key)?.as_str()).map(str::to_owned);
    let body = json!({"types": selection.types, "filter": selection.filter, "params": params});
    Ok((session.call("/api/v1/synchronizer/resource", body, CallKind::File).response().await?, name))
}

async fn from_web(session: &AccountClient, url: &str) -> Result<(Response, Option<String>), SourceError> {
    let url = ramie_outbound::parse_url(url).map_err(explain)?;
    let name = url.path_segments().and_then(|mut segments| segments.next_back()).map(decode);
    let request = session.connector.http.get(url).timeout(limits::FILE_TIME).follow_redirects();
    let response = request.send().await.map_err(explain)?;
    match response.status() {
        status if status.is_success() => Ok((response, name)),
        status => Err(SourceError::new(
            FailureKind::Rejected(status.as_u16()),
            format!("the file's server answered {status}"),
        )),
    }
}

/// The name in a `Content-Disposition` header; the encoded form wins, since the plain one can't hold Unicode.
fn attachment_name(disposition: &str) -> Option<String> {
    let disposition = ContentDisposition::from_raw(&HeaderValue::from_str(disposition).ok()?).ok()?;
    let encoded = disposition.get_filename_ext().map(|name| String::from_utf8_lossy(&name.value).into_owned());
    encoded.or_else(|| disposition.get_filename().map(str::to_owned))
}

fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn explain(error: ramie_outbound::Error) -> SourceError {
    let failure = Failure::from(error);
    SourceError::new(if failure.is_transient { failure.cause } else { FailureKind::Malformed }, failure.detail)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_read_from_each_form_of_the_header() {
        for (header, name) in [
            ("attachment; filename=tide.csv; size=3", Some("tide.csv")),
            ("attachment; filename=\"high; low.csv\"", Some("high; low.csv")),
            ("attachment; filename=\"maree.csv\"; filename*=UTF-8''mar%C3%A9e.csv", Some("marée.csv")),
            (r#"attachment; FILENAME="6\" \"pot\".csv""#, Some(r#"6" "pot".csv"#)),
            ("inline", None),
        ] {
            assert_eq!(attachment_name(header).as_deref(), name);
        }
    }
}
