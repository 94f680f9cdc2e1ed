//! Gives `sslmode` and `sslrootcert` the meaning that they have in libpq. sqlx by itself checks no certificate under
//! `require`, and trusts the public authorities beside a given root: `patches/webpki-roots` takes those from it.

use std::{env, fs};

use ramie_outbound::Url;
use sea_orm::sqlx;
use sea_orm::sqlx::postgres::{PgConnectOptions, PgSslMode};

/// The value of `sslrootcert` that stands for the public authorities.
const SYSTEM: &str = "system";

#[derive(Debug, thiserror::Error)]
pub enum TlsError {
    #[error("sslrootcert=system needs sslmode=verify-full, since anyone can get a certificate for some other name")]
    WeakMode,
    #[error("could not read the root certificate {0}: {1}")]
    Unreadable(String, std::io::Error),
    #[error("sslcrl and sslcrldir are not supported, so a revoked certificate would pass")]
    Revocation,
    #[error(
        "the server's certificate is of X.509 version 1, which can't be used in any sslmode; sign it again with an \
         extension, as in `openssl x509 -req … -extfile <(echo subjectAltName=DNS:HOST)`"
    )]
    Version1,
    #[error(
        "the server's certificate is an authority's (CA:TRUE), and so can't be checked as a server's; make it with \
         `openssl req -x509 … -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:HOST`"
    )]
    Authority,
}

impl TlsError {
    /// For the certificates that PostgreSQL's manual makes and libpq takes. rustls tells their fault only by a name.
    pub fn behind(error: &sqlx::Error) -> Option<Self> {
        let (sqlx::Error::Io(_) | sqlx::Error::Tls(_)) = error else { return None };
        let (words, faults) =
            (error.to_string(), [("UnsupportedCertVersion", Self::Version1), ("CaUsedAsEndEntity", Self::Authority)]);
        faults.into_iter().find(|(name, _)| words.contains(name)).map(|(_, fault)| fault)
    }
}

/// Who may have signed a PostgreSQL server's certificate.
pub enum TrustedRoots {
    Unnamed,
    Public,
    Pem(Vec<u8>),
}

impl TrustedRoots {
    /// `None` if this value of `sslrootcert` names a file.
    pub fn given_by(value: &str) -> Option<Self> {
        match value.trim() {
            "" => Some(Self::Unnamed),
            SYSTEM => Some(Self::Public),
            pem if pem.starts_with("-----BEGIN") => Some(Self::Pem(pem.into())),
            _ => None,
        }
    }

    /// Has the server's certificate checked as far as `mode`, if one was given, asks.
    pub fn apply(self, mode: Option<PgSslMode>, options: PgConnectOptions) -> Result<PgConnectOptions, TlsError> {
        use PgSslMode::{Prefer, Require, VerifyCa, VerifyFull};
        let (mode, pem) = match (self, mode) {
            (Self::Pem(pem), Some(Require)) => (VerifyCa, pem),
            (Self::Pem(pem), mode) => (mode.unwrap_or(Prefer), pem),
            // A public authority vouches for nothing but a name.
            (Self::Public, None | Some(VerifyFull)) | (Self::Unnamed, Some(VerifyCa | VerifyFull)) => {
                (VerifyFull, ramie_outbound::public_roots_as_pem().into_bytes())
            }
            (Self::Public, Some(_)) => return Err(TlsError::WeakMode),
            (Self::Unnamed, mode) => (mode.unwrap_or(Prefer), Vec::new()),
        };
        Ok(options.ssl_mode(mode).ssl_root_cert_from_pem(pem))
    }
}

/// For the operator's own URL, from which `options` were read. Variables and files count too.
pub(super) fn verify_as_configured(url: &Url, options: PgConnectOptions) -> Result<PgConnectOptions, TlsError> {
    let setting = |keys: &[&str], variable| {
        let in_url = url.query_pairs().filter(|(key, _)| keys.contains(&key.as_ref())).last();
        in_url.map(|(_, value)| value.into_owned()).or_else(|| env::var(variable).ok()).filter(|it| !it.is_empty())
    };
    let mode = setting(&["sslmode", "ssl-mode"], "PGSSLMODE").map(|_| options.get_ssl_mode());
    let root = setting(&["sslrootcert", "ssl-root-cert", "ssl-ca"], "PGSSLROOTCERT").or_else(default_root);
    let is_checked = matches!(mode, Some(PgSslMode::Require | PgSslMode::VerifyCa | PgSslMode::VerifyFull));
    if is_checked && setting(&["sslcrl"], "PGSSLCRL").or_else(|| setting(&["sslcrldir"], "PGSSLCRLDIR")).is_some() {
        return Err(TlsError::Revocation);
    }

    let root = root.unwrap_or_default();
    let roots = match TrustedRoots::given_by(&root) {
        Some(roots) => roots,
        None if is_checked => TrustedRoots::Pem(fs::read(&root).map_err(|cause| TlsError::Unreadable(root, cause))?),
        None => TrustedRoots::Unnamed,
    };
    roots.apply(mode, options)
}

fn default_root() -> Option<String> {
    let file = env::home_dir()?.join(".postgresql/root.crt");
    file.exists().then(|| file.display().to_string())
}

#[cfg(test)]
mod tests {
    /// No test can get a certificate that a public authority has signed, to see it refused.
    #[test]
    fn sqlx_has_no_roots_of_its_own() {
        assert_eq!(webpki_roots::TLS_SERVER_ROOTS.len(), 0);
    }
}
