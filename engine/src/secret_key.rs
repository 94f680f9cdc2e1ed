//! The server's one secret, and the keys that come from it.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305};
use ramie_domain::{Error, Result};
use secrecy::{ExposeSecret, SecretBox, SecretString};
use sha2::{Digest, Sha256};

const NONCE_BYTES: usize = 24;

pub struct SecretKey(SecretBox<[u8; 32]>);

impl SecretKey {
    pub const SHORTEST: usize = 32;

    /// `None` if it has fewer than [`Self::SHORTEST`] characters.
    pub fn new(secret: &SecretString) -> Option<Self> {
        let secret = secret.expose_secret();
        (secret.chars().count() >= Self::SHORTEST)
            .then(|| Self(SecretBox::new(Box::new(Sha256::digest(secret).into()))))
    }

    /// A new secret, as text.
    pub fn generate() -> SecretString {
        hex::encode(rand::random::<[u8; 32]>()).into()
    }

    /// A key that tells nothing of the secret, or of the keys for other purposes.
    pub fn derive(&self, purpose: &str) -> [u8; 32] {
        let mut key = [0; 32];
        // Expanding fails only for a key of more than 8,160 bytes.
        let _ = hkdf::Hkdf::<Sha256>::new(None, self.0.expose_secret()).expand(purpose.as_bytes(), &mut key);
        key
    }

    /// Stored with the workspace, to recognise the secret by.
    pub fn check_value(&self) -> String {
        hex::encode(self.derive("check value"))
    }

    /// Encrypts something for storage. It opens only with the same `context`, such as the id of its row.
    pub fn seal(&self, context: &str, plain: &[u8]) -> Result<String> {
        let nonce: [u8; NONCE_BYTES] = rand::random();
        let sealed = self.cipher().encrypt(&nonce.into(), Payload { msg: plain, aad: context.as_bytes() });
        Ok(BASE64_STANDARD.encode([&nonce[..], &sealed.map_err(Error::internal)?].concat()))
    }

    pub fn open(&self, context: &str, sealed: &str) -> Result<Vec<u8>> {
        let damaged = || Error::internal(format_args!("the secret of {context} can't be decrypted"));
        let sealed = BASE64_STANDARD.decode(sealed).map_err(|_| damaged())?;
        let (nonce, sealed) = sealed.split_first_chunk::<NONCE_BYTES>().ok_or_else(damaged)?;
        self.cipher().decrypt(&(*nonce).into(), Payload { msg: sealed, aad: context.as_bytes() }).map_err(|_| damaged())
    }

    fn cipher(&self) -> XChaCha20Poly1305 {
        XChaCha20Poly1305::new(&self.derive("storage").into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sealed_secret_opens_only_with_its_key_and_context() {
        let [key, other] = [(); 2].map(|()| SecretKey::new(&SecretKey::generate()).unwrap());
        let sealed = key.seal("row 1", b"plain").unwrap();
        assert_eq!(key.open("row 1", &sealed).unwrap(), b"plain");
        assert!(key.open("row 2", &sealed).is_err());
        assert!(other.open("row 1", &sealed).is_err());
    }
}
