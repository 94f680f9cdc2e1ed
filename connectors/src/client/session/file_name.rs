//! Names a downloaded file: as its reply says, or else after its URL and its content type.

use actix_web::http::header::{ContentDisposition, HeaderValue};
use percent_encoding::percent_decode_str;
use ramie_outbound::Url;

use crate::protocol::FILE_KEY;

pub(super) fn choose(url: &Url, disposition: Option<&str>, content_type: Option<&str>) -> String {
    disposition.and_then(attachment_name).filter(|name| !name.is_empty()).unwrap_or_else(|| {
        let name = name_in(url).unwrap_or_else(|| "file".into());
        match content_type.and_then(extension).filter(|_| !has_extension(&name)) {
            Some(extension) => format!("{name}.{extension}"),
            None => name,
        }
    })
}

/// The encoded form wins, since the plain one can't hold Unicode.
fn attachment_name(disposition: &str) -> Option<String> {
    let disposition = ContentDisposition::from_raw(&HeaderValue::from_str(disposition).ok()?).ok()?;
    let encoded = disposition.get_filename_ext().map(|name| String::from_utf8_lossy(&name.value).into_owned());
    encoded.or_else(|| disposition.get_filename().map(str::to_owned))
}

/// Only parameters whose own names speak of a file are looked at, since any other may be a secret.
fn name_in(url: &Url) -> Option<String> {
    let param = |fits: fn(&str) -> bool| {
        let found = url.query_pairs().find(|(key, value)| fits(&key.to_ascii_lowercase()) && !value.is_empty());
        found.map(|(_, value)| value.into_owned())
    };
    let given = || param(|key| matches!(key, "filename" | "file_name" | "name"));
    let in_path = || last_segment(&param(|key| key == "file" || key.contains("path") || key.ends_with("url"))?);
    let id = || param(|key| key == FILE_KEY).or_else(|| param(|key| key == "id" || key.ends_with("fileid")));
    let own = last_segment(url.path());
    own.clone().filter(|name| has_extension(name)).or_else(given).or_else(in_path).or(own).or_else(id)
}

fn last_segment(path: &str) -> Option<String> {
    let segment = path.split(['?', '#']).next()?.rsplit('/').next().filter(|segment| !segment.is_empty())?;
    Some(percent_decode_str(segment).decode_utf8_lossy().into_owned())
}

fn has_extension(name: &str) -> bool {
    !mime_guess::from_path(name).is_empty()
}

/// A type's extensions are listed by the alphabet, so the first is seldom the usual one.
fn extension(content_type: &str) -> Option<&'static str> {
    let mime: mime_guess::Mime = content_type.parse().ok()?;
    match (mime.essence_str(), mime_guess::get_mime_extensions(&mime)?) {
        ("text/plain", _) => Some("txt"),
        ("audio/mpeg", _) => Some("mp3"),
        (_, [only]) => Some(only),
        (_, several) => several.iter().copied().find(|extension| mime.subtype() == *extension),
    }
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

    #[test]
    fn without_the_header_a_name_comes_from_the_url_and_the_type() {
        for (url, content_type, name) in [
            ("https://port.test/a/tide%20table.csv?name=other", "text/plain", "tide table.csv"),
            ("https://port.test/crew/7", "image/jpeg", "7.jpeg"),
            ("app://resource?id=7&pathname=%2Fi%2Fsea%2520chart.png", "image/png", "sea chart.png"),
            ("app://resource?url=https%3A%2F%2Fport.test%2Fdeed.pdf%3Fsig%3Da%2Fb", "", "deed.pdf"),
            ("app://resource?fileName=Log&id=7", "text/plain; charset=utf-8", "Log.txt"),
            ("app://resource?token=secret.pdf&id=7", "application/pdf", "7.pdf"),
            ("app://resource?token=secret", "application/octet-stream", "file"),
        ] {
            assert_eq!(choose(&url.parse().unwrap(), None, Some(content_type)), name);
        }
    }
}
