//! OAuth flows from the consent URL to a run, and the refreshing of tokens.

use std::sync::{Arc, Mutex};

use super::harbour::*;
use super::mock::{Answer, Mock};
use crate::support::*;

pub(crate) fn with_oauth() -> Mock {
    let mock = harbour();
    mock.state().manifest["authentication"] = json!([{"id": "oauth2", "name": "Two"}, {"id": "oauth", "name": "One"}]);
    mock.on("oauth2/v1/authorize", |call| {
        Answer::Json(
            200,
            json!({"redirect_uri": format!("https://consent.example/?state={}", call.body["state"].as_str().unwrap())}),
        )
    });
    mock.on("oauth2/v1/access_token", |_| {
        Answer::Json(200, json!({"access_token": "access-0", "refresh_token": "refresh-0"}))
    });
    mock.on("validate", |_| Answer::Json(200, json!({"name": "Pilot"})));
    mock
}

/// Begins an OAuth 2 flow, and returns the path to which the service would send the user back.
fn consent(server: &Server, mock: &Mock) -> String {
    let body = json!({"auth": "oauth2", "fields": {"region": "west"}});
    let flow = server.post(&format!("{}/oauth", server.add_connector(mock)), &body).expect(200).json();
    format!("/api/oauth/callback?{}", flow["redirect_uri"].as_str().unwrap().split_once('?').unwrap().1)
}

pub(crate) fn signed_in(server: &Server, mock: &Mock) -> String {
    server.anonymous().get(&format!("{}&code=granted", consent(server, mock))).expect(200);
    format!("/api/accounts/{}", server.get("/api/accounts").json()[0]["id"].as_str().unwrap())
}

/// Makes each validation spend the refresh token and issue the next. Returns how many were spent.
pub(crate) fn rotate_tokens(mock: &Mock) -> Arc<Mutex<usize>> {
    let spent = Arc::new(Mutex::new(0));
    let counter = spent.clone();
    mock.on("validate", move |call| {
        let mut number = counter.lock().unwrap();
        if call.body["fields"]["refresh_token"] != format!("refresh-{number}") {
            return Answer::Json(401, json!({"message": "That refresh token is spent"}));
        }
        *number += 1;
        Answer::Json(
            200,
            json!({
                "name": "Pilot",
                "access_token": format!("access-{number}"),
                "refresh_token": format!("refresh-{number}"),
            }),
        )
    });
    spent
}

on_both_databases!(
    fn oauth_2_ends_in_an_account_once_for_each_state(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        let callback = format!("{}&code=granted&realm=9", consent(&server, &mock));
        let callback_uri = json!(format!("{}/api/oauth/callback", server.url()));
        assert_eq!(mock.last("oauth2/v1/authorize")["callback_uri"], callback_uri);
        let browser = server.anonymous();
        browser.get("/api/oauth/callback?state=someone-elses&code=granted").error(400);
        browser.get("/api/oauth/callback?code=granted").error(400);

        let mut statuses = at_once(4, |_| browser.get(&callback).status);
        statuses.sort_unstable();
        assert_eq!(statuses, [200, 400, 400, 400]);
        assert_eq!(mock.calls("oauth2/v1/access_token").len(), 1);
        let traded = mock.last("oauth2/v1/access_token");
        assert_eq!(
            (&traded["code"], &traded["realm"], &traded["fields"]["callback_uri"]),
            (&json!("granted"), &json!("9"), &callback_uri)
        );
        let fields = mock.last("validate")["fields"].take();
        assert_eq!((&fields["access_token"], &fields["region"]), (&json!("access-0"), &json!("west")));
        assert_eq!(pluck(&server.get("/api/accounts").json(), "name"), json!(["Pilot"]));
    }

    fn oauth_1_carries_its_request_token_to_the_end(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        let authorized =
            json!({"redirect_uri": "https://consent.example/", "token": "request-token", "secret": "request-secret"});
        mock.on("oauth1/v1/authorize", move |_| Answer::Json(200, authorized.clone()));
        mock.on("oauth1/v1/access_token", |_| Answer::Json(200, json!({"access_token": "lasting-token"})));
        let flow =
            server.post(&format!("{}/oauth", server.add_connector(&mock)), &json!({"auth": "oauth"})).expect(200);
        assert!(!flow.text().contains("request-secret"));

        let callback = mock.last("oauth1/v1/authorize")["callback_uri"].as_str().unwrap().replace(server.url(), "");
        server.anonymous().get(&format!("{callback}&oauth_token=request-token&oauth_verifier=seen")).expect(200);
        let traded = mock.last("oauth1/v1/access_token");
        assert_eq!(traded["oauth_verifier"], "seen");
        assert_eq!(
            (&traded["fields"]["access_token"], &traded["fields"]["access_secret"]),
            (&json!("request-token"), &json!("request-secret"))
        );
        assert_eq!(mock.last("validate")["fields"]["access_token"], "lasting-token");
    }

    fn a_flow_that_goes_wrong_makes_no_account(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        server
            .anonymous()
            .get(&format!("{}&error=access_denied", consent(&server, &mock)))
            .error(400)
            .mentions("access_denied");
        mock.on("oauth2/v1/authorize", |_| Answer::Json(200, json!({"redirect_uri": "javascript:void(0)"})));
        server
            .post(&format!("{}/oauth", server.add_connector(&mock)), &json!({"auth": "oauth2"}))
            .error(400)
            .mentions("redirect_uri");
        assert_eq!(server.get("/api/accounts").json(), json!([]));
    }

    fn a_refreshed_token_is_saved_although_the_run_then_fails(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        let spent = rotate_tokens(&mock);
        let sync = path_of("syncs", server.try_sync(&signed_in(&server, &mock), json!({})));
        mock.on("data", |_| Answer::Json(500, json!({"message": "The tide is out"})));
        assert!(server.failed_sync(&sync).contains("The tide is out"));

        mock.mend("data");
        server.kill().start().sync(&sync);
        assert_eq!(mock.last("data")["account"]["access_token"], format!("access-{}", spent.lock().unwrap()));
    }

    fn syncs_of_one_account_never_spend_a_refresh_token_twice(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        rotate_tokens(&mock);
        let account = signed_in(&server, &mock);
        let syncs: Vec<_> = (0..4).map(|_| path_of("syncs", server.try_sync(&account, json!({})))).collect();
        let admin: &Client = &server;
        at_once(syncs.len(), |n| admin.sync(&syncs[n]));
    }

    fn a_token_that_expires_during_a_run_is_refreshed(db: Database) {
        let (server, mock) = (launch(db).start(), with_oauth());
        let spent = rotate_tokens(&mock);
        let sync = path_of("syncs", server.try_sync(&signed_in(&server, &mock), json!({})));
        mock.set("boat", named(&["Auk", "Brant", "Coot"]));
        let expiring = format!("access-{}", *spent.lock().unwrap() + 1);
        mock.on("data", move |call| match call.page() {
            2 if call.body["account"]["access_token"] == expiring => Answer::Json(401, json!({"message": "Expired"})),
            _ => Answer::Usual,
        });
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 3, created 3");
    }
);
