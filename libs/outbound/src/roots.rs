//! The public certificate authorities: the system's (or `SSL_CERT_FILE`), and Mozilla's too, for a bare container.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use rustls::RootCertStore;
use rustls::pki_types::CertificateDer;

pub(crate) fn public_roots() -> impl Iterator<Item = CertificateDer<'static>> {
    webpki_root_certs::TLS_SERVER_ROOT_CERTS.iter().cloned().chain(rustls_native_certs::load_native_certs().certs)
}

/// For a client of another protocol. Those that rustls can't read are left out.
pub fn public_roots_as_pem() -> String {
    let readable = public_roots().filter(|root| RootCertStore::empty().add(root.clone()).is_ok());
    let encoded = readable.map(|root| BASE64_STANDARD.encode(root));
    encoded.map(|root| format!("-----BEGIN CERTIFICATE-----\n{root}\n-----END CERTIFICATE-----\n")).collect()
}
