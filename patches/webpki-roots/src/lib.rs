//! sqlx trusts this crate's roots beside any `sslrootcert`, and has no setting against that. Under `verify-ca`, which
//! checks no name, a public certificate for any host would then pass for the database's. So here it gets none, and
//! `ramie-store` hands it the public roots where they are wanted. Those come from `webpki-root-certs`.

pub const TLS_SERVER_ROOTS: &[rustls_pki_types::TrustAnchor<'static>] = &[];
