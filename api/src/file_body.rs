//! Reads a request's body as a file's bytes, piece by piece: a form's part, or the whole of it.

use std::fmt::Display;
use std::pin::pin;
use std::time::Duration;

use actix_multipart::{Field, Multipart};
use actix_web::http::header::{ContentDisposition, ContentLength};
use actix_web::{HttpMessage, HttpRequest, web};
use bytes::Bytes;
use futures_util::{Stream, TryStreamExt, stream};
use ramie_domain::file::file_too_large;
use ramie_domain::{Error, Result, code, limits};
use ramie_engine::NewFile;

const FORM: &str = "multipart/form-data";
const PART: &str = "file";
/// What a form may hold beside its file: boundaries, headers and other parts.
const FORM_BYTES: u64 = 1 << 20;
/// After this, a client that sends nothing is taken to have gone.
const SILENCE: Duration = Duration::from_secs(120);

/// The part `file` of a form.
pub(crate) async fn form_file(
    request: &HttpRequest,
    body: web::Payload,
) -> Result<(NewFile, impl Stream<Item = Result<Bytes>> + use<>)> {
    check_length(request, limits::FILE_BYTES + FORM_BYTES)?;
    let mut form = Multipart::new(request.headers(), body);
    let part = find_file(&mut form).await?;
    let name = part.content_disposition().and_then(file_name).unwrap_or_else(|| PART.to_owned());
    let new = NewFile { name, content_type: part.content_type().map(ToString::to_string), ..NewFile::default() };
    // A part can be read only while its form is there.
    let bytes = stream::try_unfold((part, form), async |(mut part, form)| {
        Ok(next(&mut part, FORM).await?.map(|bytes| (bytes, (part, form))))
    });
    Ok((new, bytes))
}

/// A body that is a file and nothing else.
pub(crate) fn pieces_of(
    request: &HttpRequest,
    body: web::Payload,
) -> Result<impl Stream<Item = Result<Bytes>> + use<>> {
    check_length(request, limits::FILE_BYTES)?;
    Ok(stream::try_unfold(body, async |mut body| Ok(next(&mut body, "a file").await?.map(|bytes| (bytes, body)))))
}

fn check_length(request: &HttpRequest, limit: u64) -> Result<()> {
    match request.get_header::<ContentLength>() {
        Some(length) if length.0 as u64 > limit => Err(file_too_large()),
        _ => Ok(()),
    }
}

async fn find_file(form: &mut Multipart) -> Result<Field> {
    const HEADER_BYTES: u64 = 1024;
    let mut skipped = 0;
    while let Some(mut part) = next(form, FORM).await? {
        if part.name() == Some(PART) {
            return Ok(part);
        }
        skipped += HEADER_BYTES;
        while skipped <= FORM_BYTES
            && let Some(bytes) = next(&mut part, FORM).await?
        {
            skipped += bytes.len() as u64;
        }
        if skipped > FORM_BYTES {
            break;
        }
    }
    Err(Error::new(code::REQUEST_INVALID, format!("The form has no part named \"{PART}\" in its first MiB.")))
}

async fn next<T, E: Display>(stream: &mut (impl Stream<Item = Result<T, E>> + Unpin), what: &str) -> Result<Option<T>> {
    let unreadable = |cause: &dyn Display| {
        Error::new(code::REQUEST_INVALID, format!("The body could not be read as {what}: {cause}."))
    };
    let next = tokio::time::timeout(SILENCE, pin!(stream).try_next()).await;
    next.map_err(|_| unreadable(&"the client fell silent"))?.map_err(|cause| unreadable(&cause))
}

fn file_name(disposition: &ContentDisposition) -> Option<String> {
    let extended = disposition.get_filename_ext().map(|name| String::from_utf8_lossy(&name.value).into_owned());
    extended.or_else(|| disposition.get_filename().map(str::to_owned)).filter(|name| !name.is_empty())
}
