//! Uploads from a URL, through the guarded client.

use std::time::Duration;

use bytes::Bytes;
use futures_util::{Stream, TryStreamExt};
use percent_encoding::percent_decode_str;
use ramie_domain::access::{Permission, forbidden};
use ramie_domain::file::{FileFromUrl, file_too_large};
use ramie_domain::{Actor, Error, Locate, Result, code, limits};
use ramie_outbound::{Method, Url, header};

use super::{NewFile, StoredFile};
use crate::Engine;

/// For the whole download. The client gives up sooner on a server that falls silent.
const FETCH_TIME: Duration = Duration::from_secs(30 * 60);

impl Engine {
    pub async fn fetch_file(&self, actor: &Actor, source: FileFromUrl) -> Result<StoredFile> {
        let (new, body) = self.open_url(actor, source).await?;
        self.upload_file(actor, new, body).await
    }

    pub(super) async fn open_url(
        &self,
        actor: &Actor,
        source: FileFromUrl,
    ) -> Result<(NewFile, impl Stream<Item = Result<Bytes>> + use<>)> {
        self.check_may_upload(actor)?;
        if !actor.may_call_out(Permission::Edit) {
            return Err(forbidden("A guest who may edit nothing can't have a file fetched. Upload it instead."));
        }
        let url = ramie_outbound::parse_url(&source.url).map_err(failed).at("url")?;
        let name = source.name.filter(|name| !name.is_empty()).unwrap_or_else(|| name_in(&url));
        let request = self.settings().outbound.request(read_method(source.method.as_deref()).at("method")?, url);
        let request = source.headers.iter().fold(request, |request, (name, value)| request.header(name, value));

        let response = request.timeout(FETCH_TIME).follow_redirects().send().await.map_err(failed)?;
        let status = response.status();
        if !status.is_success() {
            let message = format!("The file could not be fetched: the answer was {status}.");
            return Err(Error::new(code::FETCH_FAILED, message).with_data("status", status.as_u16()));
        }
        let content_type = response.header(header::CONTENT_TYPE).map(str::to_owned);
        let body = response.stream(limits::FILE_BYTES).map_err(failed)?.map_err(failed);
        Ok((NewFile { name, content_type, id: source.id, ..NewFile::default() }, body))
    }
}

fn read_method(name: Option<&str>) -> Result<Method> {
    let name = name.unwrap_or("GET");
    let known = [Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE];
    let method = known.into_iter().find(|method| method.as_str().eq_ignore_ascii_case(name));
    method.ok_or_else(|| Error::new(code::ARGS_INVALID, "The method must be GET, POST, PUT, PATCH or DELETE."))
}

fn name_in(url: &Url) -> String {
    let last = url.path_segments().and_then(|mut segments| segments.rfind(|segment| !segment.is_empty()));
    let name = percent_decode_str(last.unwrap_or("file")).decode_utf8_lossy().replace('\0', "");
    name[..name.floor_char_boundary(limits::NAME_BYTES)].to_owned()
}

fn failed(cause: ramie_outbound::Error) -> Error {
    match cause {
        ramie_outbound::Error::TooLarge { .. } => file_too_large(),
        cause => Error::new(code::FETCH_FAILED, format!("The file could not be fetched: {cause}.")),
    }
}
