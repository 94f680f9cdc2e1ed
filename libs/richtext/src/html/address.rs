//! Which addresses a link or an image may have: none that can run a script.

use ammonia::url::{ParseError, Url};

pub(super) const LINK_SCHEMES: [&str; 14] =
    ["ftp", "ftps", "geo", "http", "https", "irc", "ircs", "magnet", "mailto", "sftp", "sms", "ssh", "tel", "xmpp"];

/// Formats that hold only pixels, unlike SVG.
const EMBEDDED_IMAGES: [&str; 5] =
    ["data:image/avif;", "data:image/gif;", "data:image/jpeg;", "data:image/png;", "data:image/webp;"];

pub(crate) fn is_safe_link(address: &str) -> bool {
    // Trimmed as the tree will hold it, so that no space can hide a scheme from this check.
    match Url::parse(address.trim()) {
        Ok(url) => LINK_SCHEMES.contains(&url.scheme()),
        Err(error) => error == ParseError::RelativeUrlWithoutBase,
    }
}

pub(crate) fn is_safe_image(address: &str) -> bool {
    EMBEDDED_IMAGES.iter().any(|prefix| address.starts_with(prefix)) || (!address.is_empty() && is_safe_link(address))
}
