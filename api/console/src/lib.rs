//! The web console: pages that are rendered here, for the user whom the API's gate has let in.
//!
//! Pages only read, through the same calls as the API. A form that writes describes a call of the API
//! (`ui::call`), which a script sends. So the console has no route that writes, and no rule of its own.

mod address;
mod assets;
mod pages;
mod problem;
mod response;
mod ui;
mod values;
mod visit;

use actix_web::{HttpRequest, HttpResponse, ResponseError, web};
use ramie_domain::Error;
use ramie_domain::error::Class;

use self::problem::Problem;

/// Add these last: the path of a database fits any two segments.
pub fn configure(routes: &mut web::ServiceConfig) {
    pages::configure(routes);
}

/// What a browser gets when the gate turns it away from a page.
pub fn refusal(request: &HttpRequest, error: Error) -> HttpResponse {
    match error.class() {
        Class::Unauthorized => {
            let wanted = request.uri().path_and_query().map_or("/", |wanted| wanted.as_str());
            response::redirect(&address::with_query(address::SIGN_IN, (wanted != "/").then_some(("next", wanted))))
        }
        _ => Problem::from(error).error_response(),
    }
}
