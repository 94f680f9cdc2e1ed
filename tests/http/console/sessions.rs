//! Getting into the console.

use reqwest::Method;

use super::between;
use crate::support::*;

fn sign_in(client: &Client, proof: Value) -> Reply {
    client.anonymous().post("/api/sessions", &proof)
}

fn session(client: &Client, proof: Value) -> Client {
    client.with_token(sign_in(client, proof).expect(200).json()["token"].as_str().unwrap())
}

fn printed_link(server: &Server) -> String {
    wait_until("the server prints a link", || server.stdout().contains("curl "));
    between(&server.stdout(), "/console/sign-in#link=", "\n")[0].to_owned()
}

on_both_databases!(
    fn the_printed_link_signs_in_once_on_any_node_and_is_kept_nowhere(db: Database) {
        let server = Launch::new(db).without_env("RAMIE_ADMIN_TOKEN").env("RAMIE_LOG", "trace").start();
        let link = printed_link(&server);
        let other_node = server.launch().postgres().map(|_| server.another_node());
        let nodes = Vec::from_iter(other_node.iter().chain([&server]).map(|node| Client::clone(node)));
        server.with_token(&link).get("/api/schema").error(401);
        sign_in(&server, json!({"link": "guessed"})).error(401);

        let replies = at_once(8, |turn| sign_in(&nodes[turn % nodes.len()], json!({"link": link})));
        let (admitted, refused): (Vec<_>, Vec<_>) = replies.into_iter().partition(|reply| reply.status == 200);
        assert_eq!(admitted.len(), 1);
        for reply in refused {
            reply.error(401).mentions("has been used");
        }
        let admin = server.with_token(admitted[0].json()["token"].as_str().unwrap());
        admin.run(command("ramie.user/query", json!({})));
        assert!(other_node.iter().chain([&server]).all(|node| !node.log().contains(&link)));

        let server = server.restart();
        assert!(!server.stdout().contains("#link="));
        let server = server.stop().flags(&["--new-admin-token"]).start();
        sign_in(&server, json!({"link": link})).error(401);
        session(&server, json!({"link": printed_link(&server)})).get("/").expect(200);
    }

    fn a_session_from_a_token_may_do_only_what_the_token_may_and_ends_with_it(db: Database) {
        let server = yard::bare(db);
        let new_token = |options| server.post("/api/tokens", &options).expect(200).json();
        let read_only = new_token(json!({"readOnly": true}));
        let reader = session(&server, json!({"token": read_only["token"]}));
        reader.get("/Yard/Plant").expect(200);
        reader.fail(add(PLANT, "Moss", json!({}))).mentions("read-only");
        server.delete(&format!("/api/tokens/{}", read_only["id"].as_str().unwrap())).expect(200);
        reader.get("/api/schema").error(401);

        let expiring = new_token(json!({"expiresAt": "2999-01-01"}));
        let brief = session(&server, json!({"token": expiring["token"]}));
        brief.post("/api/tokens", &json!({"expiresAt": "3000-01-01"})).error(403);
        brief.delete("/api/sessions").expect(200);
        brief.get("/api/schema").error(401);
        server.with_token(expiring["token"].as_str().unwrap()).get("/api/schema").expect(200);

        let jwt = sign_in(&server, json!({"token": ADMIN_TOKEN})).expect(200).json()["token"].take();
        sign_in(&server, json!({"token": jwt})).error(401).mentions("another");
        sign_in(&server, json!({"token": "a-mistyped-token"})).error(401);
        let server = server.stop().env("RAMIE_ADMIN_TOKEN", "the-token-that-replaces-it").start();
        server.with_token(jwt.as_str().unwrap()).get("/api/schema").error(401);
    }

    fn a_page_leads_to_the_sign_in_and_that_only_back_to_our_own_pages(db: Database) {
        let server = Server::start(db);
        let nobody = server.anonymous();
        for path in ["/", "/console/people", "/console/connectors/1/logo", "/Yard/Plant", "/Yard/Plant/choices"] {
            assert!(nobody.get(path).expect(303).header("Location").unwrap().starts_with("/console/sign-in"), "{path}");
        }
        let to_sign_in = nobody.get("/Yard/Plant/3?q=a").header("Location").unwrap().to_owned();
        let leads_to = |path: &str| between(&nobody.get(path).text(), "open&quot;:&quot;", "&quot;")[0].to_owned();
        assert_eq!(leads_to(&to_sign_in), "/Yard/Plant/3?q=a");
        for elsewhere in ["//far.example", "/%5Cfar.example", "/%09/far.example", "https://far.example", "javascript:0"]
        {
            assert_eq!(leads_to(&format!("/console/sign-in?next={elsewhere}")), "/", "{elsewhere}");
        }

        // A link from another site opens a page, which it can't frame.
        let reply = sign_in(&server, json!({"token": ADMIN_TOKEN}));
        let cookie = reply.header("Set-Cookie").unwrap().split(';').next().unwrap();
        let followed = nobody.request(Method::GET, "/").header("Cookie", cookie).header("Sec-Fetch-Site", "cross-site");
        let reply = Reply::to(followed).expect(200);
        let policy = reply.header("Content-Security-Policy").unwrap();
        assert!(policy.contains("frame-ancestors 'none'") && !policy.contains("unsafe"), "{policy}");
    }
);
