//! What the routes work on. A reset puts another in its place.

use std::rc::Rc;

use actix_web::dev::{Extensions, ServiceRequest};
use actix_web::web;
use ramie_connectors::host::Host;
use ramie_domain::Result;
use ramie_engine::Engine;
use tokio::sync::{mpsc, oneshot};

/// Asks for a reset, with the place for its outcome.
pub type Resets = mpsc::Sender<oneshot::Sender<Result<()>>>;

/// Cheap to clone.
#[derive(Clone)]
pub struct Workspace {
    pub engine: Engine,
    pub connectors: Host,
}

impl Workspace {
    /// Has the request's handler use this one, in place of the one that the server started with.
    pub(crate) fn attach_to(&self, request: &mut ServiceRequest) {
        let mut data = Extensions::new();
        data.insert(web::Data::new(self.engine.clone()));
        data.insert(web::Data::new(self.connectors.clone()));
        request.add_data_container(Rc::new(data));
    }
}
