//! Tokens, sessions, rate limits and other origins.

use base64::prelude::*;
use chrono::{TimeDelta, Utc};
use ramie_engine::SecretKey;
use reqwest::Method;

use crate::support::*;

const PASSWORD: &str = "correct-trowel-handle";
const SECRET_KEY: &str = "the-secret-key-of-the-credentials-tests";

fn new_token(client: &Client, options: Value) -> (Client, Value) {
    let made = client.post("/api/tokens", &options).expect(200).json();
    (client.with_token(made["token"].as_str().unwrap()), made)
}

fn revoke(client: &Client, token: &Value) -> Reply {
    Reply::to(client.request(Method::DELETE, &format!("/api/tokens/{}", token["id"].as_str().unwrap())))
}

fn user_with_password(server: &Server) -> User {
    let user = server.user("member", "member");
    server.run(command("ramie.user/update", json!({"user": user.id, "password": PASSWORD})));
    user
}

fn sign_in(server: &Server, password: &str) -> Reply {
    server.anonymous().post("/api/sessions", &json!({"email": "Member@example.com", "password": password}))
}

fn new_session(server: &Server) -> String {
    sign_in(server, PASSWORD).expect(200).json()["token"].as_str().unwrap().to_owned()
}

on_both_databases!(
    fn a_token_is_shown_once_and_ends_when_revoked(db: Database) {
        let server = Server::start(db);
        let (member, other) = (server.user("member", "member"), server.user("other", "member"));
        member.post_bytes("/api/tokens", Vec::new()).expect(200);
        let (client, made) = new_token(&member, json!({"name": "reports"}));
        assert_eq!(made["lastUsedAt"], Value::Null);

        let listed = client.get("/api/tokens").expect(200).json()[2].clone();
        assert!(made["token"].as_str().unwrap().starts_with(listed["prefix"].as_str().unwrap()));
        assert!(listed["lastUsedAt"].is_string() && listed["name"] == "reports" && listed.get("token").is_none());

        other.post("/api/tokens", &json!({"user": member.id})).error(403);
        revoke(&other, &made).error(404);
        revoke(&member, &made).expect(200);
        client.get("/api/tokens").error(401);
    }

    fn no_check_that_is_under_way_lets_a_revoked_token_in(db: Database) {
        let server = Server::start(db);
        for _ in 0..5 {
            let (client, made) = new_token(&server, json!({}));
            std::thread::scope(|scope| {
                for _ in 0..8 {
                    scope.spawn(|| wait_until("the token is refused", || client.get("/api/tokens").status == 401));
                }
                client.get("/api/tokens").expect(200);
                revoke(&server, &made).expect(200);
                client.get("/api/tokens").error(401);
            });
        }
    }

    fn a_token_makes_none_with_more_rights_or_a_longer_life(db: Database) {
        let server = yard::bare(db);
        let tomorrow = (Utc::now() + TimeDelta::days(1)).to_rfc3339();
        let (limited, made) = new_token(&server, json!({"readOnly": true, "expiresAt": tomorrow}));
        limited.post("/api/tokens", &json!({"readOnly": false})).error(403);
        limited.post("/api/tokens", &json!({"expiresAt": "2999-01-01"})).error(403);
        let (_, child) = new_token(&limited, json!({}));
        assert_eq!((&child["readOnly"], &child["expiresAt"]), (&json!(true), &made["expiresAt"]));
        revoke(&limited, &child).error(403);

        let (expiring, _) = new_token(&server, json!({"expiresAt": tomorrow}));
        expiring
            .fail(command("ramie.user/update", json!({"user": server.my_id(), "password": PASSWORD})))
            .mentions("outlive");
        let heir = json!({"email": "heir@example.com", "name": "Heir", "role": "admin", "password": PASSWORD});
        expiring.fail(command("ramie.user/create", heir)).mentions("outlive");
        server.post("/api/tokens", &json!({"expiresAt": "2001-01-01"})).error(400);
    }

    fn a_token_ends_at_its_expiry(db: Database) {
        let server = Server::start(db);
        let expiry = Utc::now() + TimeDelta::seconds(3);
        let (client, _) = new_token(&server, json!({"expiresAt": expiry.to_rfc3339()}));
        wait_until("the token has expired", || client.get("/api/schema").status == 401);
        assert!(Utc::now() >= expiry - TimeDelta::milliseconds(1));
    }

    fn a_session_lasts_until_sign_out_or_a_new_password(db: Database) {
        let server = Server::start(db);
        let user = user_with_password(&server);
        let [first, second] = [(); 2].map(|()| server.with_token(&new_session(&server)));
        assert_eq!(first.my_id(), user.id);
        Reply::to(first.request(Method::DELETE, "/api/sessions")).expect(200);
        first.get("/api/schema").error(401);

        second.run(command("ramie.user/update", json!({"user": user.id, "password": "another password"})));
        second.get("/api/schema").error(401);
        sign_in(&server, PASSWORD).error(401);
        sign_in(&server, "another password").expect(200);
    }

    fn the_cookie_counts_only_for_our_own_pages(db: Database) {
        let server = Server::start(db);
        user_with_password(&server);
        let reply = sign_in(&server, PASSWORD);
        let (cookie, attributes) = reply.header("Set-Cookie").unwrap().split_once(';').unwrap();
        assert!(attributes.contains("HttpOnly") && attributes.contains("SameSite=Lax"));
        for (header, value, status) in [
            ("Sec-Fetch-Site", "same-origin", 200),
            ("Origin", server.url(), 200),
            ("Referer", &format!("{}/Yard/Plant", server.url()), 200),
            ("Referer", "https://elsewhere.example/", 401),
            ("Accept", "text/html,*/*", 401),
            ("Sec-Fetch-Site", "same-site", 401),
            ("Origin", "https://elsewhere.example", 401),
        ] {
            let request = server.anonymous().request(Method::GET, "/api/schema");
            Reply::to(request.header("Cookie", cookie).header(header, value)).expect(status);

            let post = || server.anonymous().request(Method::POST, "/api/commands").header(header, value).body("[]");
            Reply::to(post().header("Cookie", cookie).header("X-Ramie-Console", "1")).expect(status);
            Reply::to(post().header("Cookie", cookie)).expect(401);

            let sign_in = server.anonymous().request(Method::POST, "/api/sessions").header(header, value);
            let reply = Reply::to(sign_in.json(&json!({"token": ADMIN_TOKEN}))).expect(200);
            assert_eq!(reply.header("Set-Cookie").is_some(), status == 200, "{header}: {value}");
        }
    }

    fn expired_altered_unsigned_and_wrongly_signed_jwts_are_refused(db: Database) {
        let server = Launch::new(db).env("RAMIE_SECRET_KEY", SECRET_KEY).start();
        user_with_password(&server);
        let jwt = new_session(&server);
        let [header, payload, signature] = jwt.split('.').collect::<Vec<_>>()[..] else { panic!("{jwt} is no JWT") };
        let claims: Value = serde_json::from_slice(&BASE64_URL_SAFE_NO_PAD.decode(payload).unwrap()).unwrap();
        let encode = |json: Value| BASE64_URL_SAFE_NO_PAD.encode(json.to_string());
        let sign =
            |key: &str, purpose, claims| SecretKey::new(&key.into()).unwrap().sign_jwt(purpose, &claims).unwrap();

        server.with_token(&sign(SECRET_KEY, "session", claims.clone())).get("/api/schema").expect(200);
        for forged in [
            sign(SECRET_KEY, "session", with(claims.clone(), json!({"exp": Utc::now().timestamp() - 5}))),
            format!("{header}.{}.{signature}", encode(with(claims.clone(), json!({"sub": server.my_id()})))),
            format!("{}.{payload}.", encode(json!({"alg": "none", "typ": "JWT"}))),
            sign(&SECRET_KEY.to_uppercase(), "session", claims.clone()),
            sign(SECRET_KEY, "another purpose", claims.clone()),
        ] {
            server.with_token(&forged).get("/api/schema").error(401);
        }
    }

    fn guessing_is_throttled_and_tells_nothing_of_who_exists(db: Database) {
        let server = Server::start(db);
        user_with_password(&server);
        let unknown =
            server.anonymous().post("/api/sessions", &json!({"email": "who@example.com", "password": PASSWORD}));
        for _ in 0..5 {
            assert_eq!(sign_in(&server, "wrong").expect(401).text(), unknown.text());
        }
        assert!(sign_in(&server, PASSWORD).expect(429).header("Retry-After").is_some());
    }

    fn a_deactivated_user_is_locked_out_of_every_node(db: Database) {
        let server = Server::start(db);
        let user = user_with_password(&server);
        let other_node = server.launch().postgres().map(|_| server.another_node());
        let credentials = [user.token.clone(), new_session(&server)];
        for (node, token) in
            other_node.iter().chain([&server]).flat_map(|node| credentials.iter().map(move |token| (node, token)))
        {
            node.with_token(token).get("/api/schema").expect(200);
        }

        server.run(command("ramie.user/update", json!({"user": user.id, "active": false})));
        sign_in(&server, PASSWORD).error(401);
        for token in &credentials {
            server.with_token(token).get("/api/schema").error(401);
            if let Some(node) = &other_node {
                wait_until("the other node refuses it", || node.with_token(token).get("/api/schema").status == 401);
            }
        }
    }

    fn no_credential_reaches_the_log_or_the_disk(db: Database) {
        let server = Launch::new(db).env("RAMIE_LOG", "trace").env("RAMIE_SECRET_KEY", SECRET_KEY).start();
        let user = user_with_password(&server);
        let jwt = new_session(&server);
        server.with_token(&jwt).schema();
        user.schema();
        sign_in(&server, "a-mistyped-password").error(401);
        server.with_token("a-mistyped-token").get("/api/schema").error(401);

        let files = std::fs::read_dir(server.launch().data_dir())
            .unwrap()
            .filter_map(|entry| std::fs::read(entry.unwrap().path()).ok());
        let kept = server.log() + &String::from_utf8_lossy(&files.collect::<Vec<_>>().concat());
        assert!(server.log().contains("/api/sessions"), "requests are logged at this level");
        let database_password = server.launch().postgres().map_or(PASSWORD, |database| database.password());
        for secret in [ADMIN_TOKEN, SECRET_KEY, PASSWORD, &user.token, &jwt, "a-mistyped", database_password] {
            assert!(!kept.contains(secret), "{secret} was kept");
        }
    }

    fn the_rate_limit_counts_for_each_token(db: Database) {
        let server = Server::start(db);
        let token = server.user("member", "member").token;
        let server = server.stop().flags(&["--rate-limit", "1"]).start();
        let member = server.with_token(&token);
        let refused = (0..100).map(|_| member.get("/api/tokens")).find(|reply| reply.status != 200).unwrap();
        assert_eq!(refused.header("Retry-After"), Some("1"));
        refused.error(429).mentions("1 request");
        server.get("/api/tokens").expect(200);
        wait_until("the allowance is back", || member.get("/api/tokens").status == 200);
    }

    fn other_origins_are_let_in_only_when_named(db: Database) {
        let allowed_origin = |server: &Server, origin: &str| {
            let preflight = server.anonymous().request(Method::OPTIONS, "/api/commands").header("Origin", origin);
            let preflight = preflight
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "authorization");
            let replies =
                [Reply::to(preflight), Reply::to(server.request(Method::GET, "/api/schema").header("Origin", origin))];
            assert!(replies.iter().all(|reply| reply.header("Access-Control-Allow-Credentials").is_none()));
            replies.map(|reply| reply.header("Access-Control-Allow-Origin") == Some(origin))
        };
        let server = Server::start(db);
        assert_eq!(allowed_origin(&server, "https://app.example"), [false; 2]);
        let server = server.stop().flags(&["--cors-origin", "https://app.example/"]).start();
        assert_eq!(allowed_origin(&server, "https://app.example"), [true; 2]);
        assert_eq!(allowed_origin(&server, "https://elsewhere.example"), [false; 2]);
    }
);
