//! JSON Web Tokens that only this workspace can make or check: HS256, with a key for each purpose.

use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use ramie_domain::{Error, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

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
        self.derive(&format!("JWT: {purpose}"))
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
