//! JSON Web Tokens that only this workspace can make or check: HS256, with a key for each purpose.

use hmac::{Hmac, KeyInit, Mac};
use jsonwebtoken::crypto::{CryptoProvider, JwtSigner, JwtVerifier, KeyUtils};
use jsonwebtoken::errors::ErrorKind;
use jsonwebtoken::signature::{self, Signer, Verifier};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use ramie_domain::{Error, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::Sha256;

use crate::SecretKey;

impl SecretKey {
    /// `claims` must have `exp`, in seconds since 1970.
    pub fn sign_jwt(&self, purpose: &str, claims: &impl Serialize) -> Result<String> {
        let key = EncodingKey::from_secret(&self.jwt_key(purpose)).map_err(Error::internal)?;
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), claims, &key).map_err(Error::internal)
    }

    /// The claims of a token that was signed for this purpose and has not expired.
    pub(crate) fn verify_jwt<T: DeserializeOwned>(&self, purpose: &str, token: &str) -> Option<T> {
        let key = DecodingKey::from_secret(&self.jwt_key(purpose)).ok()?;
        let mut validation = Validation::new(Algorithm::HS256);
        validation.leeway = 0;
        jsonwebtoken::decode(token, &key, &validation).ok().map(|token| token.claims)
    }

    fn jwt_key(&self, purpose: &str) -> [u8; 32] {
        // Fails only if it is installed already.
        let _ = HS256_ONLY.install_default();
        self.derive(&format!("JWT: {purpose}"))
    }
}

/// jsonwebtoken's own providers would bring RSA and three elliptic curves that nothing here uses.
static HS256_ONLY: CryptoProvider = CryptoProvider {
    signer_factory: |algorithm, key| Ok(Box::new(Hs256::new(*algorithm, key.as_bytes())?)),
    verifier_factory: |algorithm, key| Ok(Box::new(Hs256::new(*algorithm, key.try_get_as_bytes()?)?)),
    key_utils: KeyUtils::new_unimplemented(),
};

struct Hs256(Hmac<Sha256>);

impl Hs256 {
    fn new(algorithm: Algorithm, key: &[u8]) -> Result<Self, ErrorKind> {
        match algorithm {
            Algorithm::HS256 => Hmac::new_from_slice(key).map(Self).map_err(|_| ErrorKind::InvalidKeyFormat),
            _ => Err(ErrorKind::InvalidAlgorithm),
        }
    }
}

impl Signer<Vec<u8>> for Hs256 {
    fn try_sign(&self, message: &[u8]) -> Result<Vec<u8>, signature::Error> {
        Ok(self.0.clone().chain_update(message).finalize().into_bytes().to_vec())
    }
}

impl Verifier<Vec<u8>> for Hs256 {
    fn verify(&self, message: &[u8], signature: &Vec<u8>) -> Result<(), signature::Error> {
        self.0.clone().chain_update(message).verify_slice(signature).map_err(|_| signature::Error::new())
    }
}

impl JwtSigner for Hs256 {
    fn algorithm(&self) -> Algorithm {
        Algorithm::HS256
    }
}

impl JwtVerifier for Hs256 {
    fn algorithm(&self) -> Algorithm {
        Algorithm::HS256
    }
}

#[cfg(test)]
mod tests {
    use base64::Engine;
    use base64::prelude::BASE64_URL_SAFE_NO_PAD;
    use ramie_domain::Json;
    use serde_json::json;

    use super::*;

    #[test]
    fn a_token_holds_only_with_its_key_and_purpose_and_until_it_expires() {
        let [key, other] = [(); 2].map(|()| SecretKey::new(&SecretKey::generate()).unwrap());
        let now = jsonwebtoken::get_current_timestamp();
        let sign = |claims: Json| key.sign_jwt("links", &claims).unwrap();
        let token = sign(json!({"exp": now + 600}));
        assert_eq!(key.verify_jwt("links", &token), Some(json!({"exp": now + 600})));
        assert_eq!(key.verify_jwt::<Json>("sessions", &token), None);
        assert_eq!(other.verify_jwt::<Json>("links", &token), None);

        let claims = token.split('.').nth(1).unwrap();
        let unsigned = format!("{}.{claims}.", BASE64_URL_SAFE_NO_PAD.encode(r#"{"alg":"none"}"#));
        let altered = token.replace(claims, &BASE64_URL_SAFE_NO_PAD.encode(json!({"exp": now + 601}).to_string()));
        for refused in [sign(json!({"exp": now - 1})), sign(json!({})), unsigned, altered] {
            assert_eq!(key.verify_jwt::<Json>("links", &refused), None, "{refused}");
        }
    }
}
